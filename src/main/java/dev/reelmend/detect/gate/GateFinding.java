package dev.reelmend.detect.gate;

/** What the {@link GateDetector} concludes about a mark, with the words that explain it. */
enum GateFinding {
    IN_GATE("the picture moves behind it"),
    TOO_BRIEF("too few frames around it agree"),
    IN_GROUP("it is one of a group, as letters are"),
    ATTACHED("something beside it stays too"),
    MOVES_WITH_SCENE("it is also found where the scene has moved to"),
    UNMATCHED("the picture around it is not found in other frames");

    final String words;

    GateFinding(String words) {
        this.words = words;
    }
}
