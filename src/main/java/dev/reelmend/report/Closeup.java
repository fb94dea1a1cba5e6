package dev.reelmend.report;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.review.DefectTrack;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An enlarged view of one repair, as four tiles: the previous frame, the damage, the repair and the next frame.
 *
 * @param outline a line around the defect as an SVG path, in pixels of the window
 */
record Closeup(int frame, Box window, BufferedImage strip, String outline) {
    /** The smallest side of a window, in pixels at standard definition: for a speck, and for a scratch or text. */
    private static final int AROUND_DUST = 40;

    private static final int ALONG_OTHERS = 96;
    private static final int LARGEST_TILE = 200;

    /** The outline stands off by the window's side divided by this, or it would hide a thin scratch. */
    private static final double OUTLINE_CLEARANCE = 32;

    /** The pictures are in the strip's order. */
    static Closeup of(DefectTrack track, List<Picture> pictures, PreviewImages images) {
        Box window = window(track, pictures.get(1), pictures.get(2));
        Box frame = pictures.get(1).bounds();
        Orientation turn = images.orientation();
        int shrink = (Math.max(window.width(), window.height()) + LARGEST_TILE - 1) / LARGEST_TILE;
        return new Closeup(
                track.last(),
                window,
                PreviewImages.strip(pictures.stream()
                        .map(picture -> images.of(picture, window, shrink))
                        .toList()),
                OutlinePath.of(
                        turn.shown(track.latest().grown(window.width() / OUTLINE_CLEARANCE, frame), frame),
                        turn.shown(window, frame)));
    }

    /** Chooses the window: all of a speck, but only the most changed part of a scratch, a splice or a row of text. */
    private static Box window(DefectTrack track, Picture before, Picture after) {
        Box box = track.latest().box();
        Box frame = before.bounds();
        boolean whole = !track.kind().isLong();
        int least = (int) ((whole ? AROUND_DUST : ALONG_OTHERS) * AnalysisLuma.scale(frame.height()));
        int needed = whole ? Math.max(box.width(), box.height()) : Math.min(box.width(), box.height());
        int side = Math.min(Math.min(frame.width(), frame.height()), (Math.max(least, needed * 3 / 2) + 15) / 16 * 16);
        Box centre = whole ? box : mostChanged(track.latest(), before, after, side);
        return new Box(
                Math.max(0, Math.min(frame.width() - side, centre.x() + (centre.width() - side) / 2)),
                Math.max(0, Math.min(frame.height() - side, centre.y() + (centre.height() - side) / 2)),
                side,
                side);
    }

    private static Box mostChanged(Mask shape, Picture before, Picture after, int side) {
        Box box = shape.box();
        boolean upright = box.height() > box.width();
        long[] change = new long[Math.max(box.width(), box.height()) / side + 1];
        int lead = before.layout().leadPlane();
        shape.forEach((x, y) -> change[(upright ? y - box.y() : x - box.x()) / side] +=
                1 + Math.abs(before.plane(lead).get(x, y) - after.plane(lead).get(x, y)));
        int start = side
                * IntStream.range(0, change.length)
                        .boxed()
                        .max(Comparator.comparingLong(i -> change[i]))
                        .orElseThrow();
        return shape.within(
                        upright
                                ? new Box(box.x(), box.y() + start, box.width(), side)
                                : new Box(box.x() + start, box.y(), side, box.height()))
                .box();
    }
}
