package dev.reelmend.detect.text;

import dev.reelmend.picture.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * Decides what a block of lettering is. The networks judge its look. The amounts that its behaviour and its place add to
 * their log-odds are chosen, not fitted.
 *
 * @param margin by how much the log-odds that it is laid over the picture exceed the threshold
 * @param speed how far it moves in a frame, in pixels
 * @param evident whether it was seen to behave as an overlay does
 */
record TextJudgement(TextSighting sighting, Kind kind, float margin, int speed, boolean evident, String reason) {
    enum Kind {
        /** Part of the scene, or no lettering at all. */
        SCENE,
        CAPTION,
        /** Other text that is laid over the picture: a stamp, a counter, a crawl or a roll. */
        BURN_IN
    }

    private static final float THRESHOLD = 3;

    /** The networks are surer than they should be of what they have never seen, so their log-odds count only up to this. */
    private static final float SUREST_LOOK = 5;

    /** Below these log-odds of being lettering, each unit less counts against it. */
    private static final float CLEARLY_LETTERING = 4;

    /** Ripples and glints are brief too, so brief text needs more. */
    private static final float BRIEF_LETTERING = 7;

    private static final float FOR_CHANGE_BEHIND = 4;
    private static final float FOR_COMING_OR_GOING = 3;
    private static final float FOR_USUAL_PLACE = 1.5f;
    private static final float FOR_SCROLLING = 1.5f;
    private static final float AGAINST_BREVITY = 1;
    private static final float AGAINST_JITTER = 3;
    private static final float AGAINST_SIZE = 3;

    /** Text that does nothing may be a sign before a camera that stands still. Its look must then reach these log-odds: anywhere, and where subtitles are. */
    private static final float UNMISTAKABLE = 8;

    private static final float LIKE_SUBTITLES = 5.5f;

    /** Jitter counts from this many pixels, and in full from twice as many. */
    private static final float CLEAR_JITTER = 0.1f;

    /** Text that is seen in fewer frames has no behaviour to judge. */
    private static final int BRIEF = 3;

    /** This fraction of change behind the letters counts in full. */
    private static final float CLEAR_CHANGE = 0.25f;

    /** A block beside an accepted one in the same row needs this much less. */
    private static final float FOR_NEIGHBOUR = 4;

    /** Judges the blocks of one frame. {@code bonus} is added to the log-odds. Text in a region that the user gave is a caption wherever it is. */
    static List<TextJudgement> of(
            List<TextSighting> sightings,
            Function<TextSighting, TextTrack> tracker,
            Box frame,
            boolean inRegion,
            float bonus) {
        List<TextJudgement> alone = new ArrayList<>();
        for (TextSighting each : sightings) {
            Box row = sightings.stream()
                    .filter(other -> other.isInLineWith(each) && other.lettering() > CLEARLY_LETTERING)
                    .map(other -> other.ink().box())
                    .reduce(each.ink().box(), Box::around);
            alone.add(of(each, row, tracker.apply(each), frame, inRegion, bonus));
        }
        return alone.stream().map(each -> each.beside(alone)).toList();
    }

    private TextJudgement beside(List<TextJudgement> others) {
        return others.stream()
                .filter(other -> kind == Kind.SCENE
                        && margin > -FOR_NEIGHBOUR
                        && other.kind != Kind.SCENE
                        && other.sighting.isInLineWith(sighting))
                .findFirst()
                .map(other ->
                        new TextJudgement(sighting, other.kind, 0, other.speed, false, "it continues a row of text"))
                .orElse(this);
    }

    private static TextJudgement of(
            TextSighting sighting, Box text, TextTrack track, Box frame, boolean inRegion, float bonus) {
        boolean brief = track.frames() <= BRIEF + 1;
        boolean scrolls = track.isScrolling() && !track.movesWithScene();
        if (!track.isFixed() && !scrolls && !(brief && !track.movesWithScene())) {
            return new TextJudgement(
                    sighting, Kind.SCENE, Float.NEGATIVE_INFINITY, 0, false, "it moves as a part of the scene does");
        }
        float jitterPixels = track.jitter();
        float jitter = brief ? 0 : Math.max(0, Math.min(1, jitterPixels / CLEAR_JITTER - 1));
        float behind = Math.min(1, track.changeBehind() / CLEAR_CHANGE);
        boolean stated = inRegion || isWhereStampsAre(text, frame);
        boolean low = isWhereSubtitlesAre(text, frame);
        float margin = look(sighting)
                + bonus
                - THRESHOLD
                + (brief
                        ? -AGAINST_BREVITY - 2 * Math.max(0, BRIEF_LETTERING - sighting.lettering())
                        : FOR_CHANGE_BEHIND * behind)
                + (track.comesOrGoes() ? FOR_COMING_OR_GOING : 0)
                + (scrolls ? FOR_SCROLLING : -AGAINST_JITTER * jitter - (fillsPicture(text, frame) ? AGAINST_SIZE : 0))
                + (stated || low ? FOR_USUAL_PLACE : 0);
        boolean evident = track.comesOrGoes() || behind > 0.5f;
        if (!brief && !scrolls && !stated && !evident) {
            margin = Math.min(margin, sighting.overlaid() + bonus - (low ? LIKE_SUBTITLES : UNMISTAKABLE));
        }
        boolean stamp = !inRegion && isInCorner(text, frame) && !track.ends();
        boolean counts = !inRegion && track.isCounting();
        String reason = String.format(
                Locale.ROOT,
                "%s; log-odds of lettering %.1f, of an overlay by its look %.1f; seen in %d frames, with a jitter of %.2f pixels%s%s",
                margin < 0
                        ? "it may be part of the scene"
                        : scrolls
                                ? "a crawl or a roll"
                                : counts ? "a counter" : stamp ? "a stamp in a corner" : "a caption",
                sighting.lettering(),
                sighting.overlaid(),
                track.frames(),
                jitterPixels,
                behind > 0.5f ? "; the picture changes behind it" : "",
                track.comesOrGoes() ? "; it comes or goes" : "");
        return new TextJudgement(
                sighting,
                margin < 0 ? Kind.SCENE : scrolls || stamp || counts ? Kind.BURN_IN : Kind.CAPTION,
                margin,
                scrolls ? track.speed() : 0,
                evident && !brief,
                reason);
    }

    /** The log-odds of an overlay from one frame alone. */
    static float look(TextSighting sighting) {
        return Math.max(-SUREST_LOOK, Math.min(SUREST_LOOK, sighting.overlaid()))
                - 2 * Math.max(0, CLEARLY_LETTERING - sighting.lettering());
    }

    private static boolean isWhereSubtitlesAre(Box text, Box frame) {
        return Math.abs(text.x() + text.right() - frame.width()) < frame.width() / 10
                && text.bottom() > 3 * frame.height() / 4;
    }

    /** Cameras and recorders write close to two edges of the picture. */
    private static boolean isWhereStampsAre(Box text, Box frame) {
        return 10 * Math.min(text.x(), frame.width() - text.right()) < frame.width()
                && 7 * Math.min(text.bottom(), frame.height() - text.y()) < frame.height();
    }

    /** As a title card or a signboard in close-up does. */
    private static boolean fillsPicture(Box text, Box frame) {
        return 5 * text.height() > 2 * frame.height() && 5 * text.width() > 2 * frame.width();
    }

    /** Captions are seldom at the top, so the corners there reach further in. */
    private static boolean isInCorner(Box text, Box frame) {
        double side = text.bottom() < frame.height() / 4 ? 0.45 : text.y() > 2 * frame.height() / 3 ? 0.34 : 0;
        return text.right() < side * frame.width() || text.x() > (1 - side) * frame.width();
    }
}
