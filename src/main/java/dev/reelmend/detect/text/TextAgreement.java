package dev.reelmend.detect.text;

import dev.reelmend.picture.Box;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Makes the verdicts on text that stays in one place agree over time, so that it is not removed in some frames and left in others. */
final class TextAgreement {
    /** A verdict is compared with those up to this many frames away. */
    static final int REACH = 8;

    /** Text that has behaved as an overlay counts as one for this many frames more. Few cues are longer. */
    static final int MEMORY = 120;

    /** It must have done so in this many sightings, since one may be wrong. A cue's start shows in so many. */
    private static final int FEWEST_PROOFS = 4;

    /** Two sightings are in one place if they share this fraction of the box around both. */
    private static final float SAME_PLACE = 0.7f;

    private TextAgreement() {}

    /** Takes the verdicts in the frames from {@code -MEMORY} to {@code REACH}, by their distance. */
    static TextJudgement of(TextJudgement own, IntFunction<List<TextJudgement>> verdicts) {
        if (own.speed() > 0) {
            return own;
        }
        List<TextJudgement> peers = peers(own, verdicts, -REACH, REACH);
        double support = peers.stream()
                .mapToDouble(peer -> Math.max(-2, Math.min(2, peer.margin())))
                .sum();
        if (support < 0 && own.margin() > Float.NEGATIVE_INFINITY) {
            List<TextJudgement> proofs = peers(own, verdicts, -MEMORY, -1).stream()
                    .filter(peer -> peer.evident() && peer.margin() > 1)
                    .toList();
            if (proofs.size() >= FEWEST_PROOFS) {
                return changed(own, proofs.get(proofs.size() - 1).kind(), "it behaved as an overlay shortly before");
            }
        }
        long burnIns = peers.stream()
                .filter(peer -> peer.kind() == TextJudgement.Kind.BURN_IN)
                .count();
        long captions = peers.stream()
                .filter(peer -> peer.kind() == TextJudgement.Kind.CAPTION)
                .count();
        TextJudgement.Kind agreed = support < 0
                ? TextJudgement.Kind.SCENE
                : burnIns >= captions ? TextJudgement.Kind.BURN_IN : TextJudgement.Kind.CAPTION;
        return peers.size() <= 2 ? own : changed(own, agreed, "it is judged as in the frames around it");
    }

    private static TextJudgement changed(TextJudgement own, TextJudgement.Kind kind, String reason) {
        return kind == own.kind()
                ? own
                : new TextJudgement(own.sighting(), kind, Math.max(0, own.margin()), 0, own.evident(), reason);
    }

    private static List<TextJudgement> peers(
            TextJudgement own, IntFunction<List<TextJudgement>> verdicts, int from, int to) {
        Box place = own.sighting().ink().box();
        return IntStream.rangeClosed(from, to)
                .mapToObj(verdicts)
                .flatMap(List::stream)
                .filter(other -> {
                    Box box = other.sighting().ink().box();
                    return other.speed() == 0
                            && box.clippedTo(place).area()
                                    >= SAME_PLACE * box.around(place).area();
                })
                .toList();
    }
}
