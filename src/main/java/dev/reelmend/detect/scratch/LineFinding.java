package dev.reelmend.detect.scratch;

/** What the {@link ScratchDetector} concludes about a line, with the words that explain it. */
enum LineFinding {
    SCRATCH(true, "it does not move with the scene"),
    CONFIRMED(true, "nearby frames have a scratch at the same place"),
    WEAK(false, "it is too faint or too short to judge as a straight line"),
    NO_REFERENCES(false, "its shot has no other frame"),
    EDGE(false, "its two sides differ, like those of an edge"),
    MOVING_OBJECT(false, "the next frames have a like line further on"),
    SLANTED_AND_STATIC(false, "it leans and yet keeps its place, which a scratch on running film cannot"),
    CROSSES_NOTHING(false, "it crosses no detail, so it may be a stem or a drawn line"),
    PART_OF_CURVE(false, "it is part of a curve that was taken"),
    MOVES_WITH_SCENE(false, "it moves with the scene"),
    BROKEN(false, "it has gaps, so its pieces are judged one by one"),
    TOO_WIDE(false, "it is wider than scratches.max-width"),
    INVISIBLE(false, "its fitted strength is under half a grey level");

    final boolean isScratch;
    final String words;

    LineFinding(boolean isScratch, String words) {
        this.isScratch = isScratch;
        this.words = words;
    }
}
