package dev.reelmend.detect.text;

import dev.reelmend.defect.AlphaMatte;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.List;
import java.util.Optional;

/**
 * The dark, often translucent box that some players put behind a row of text.
 *
 * @param uniform the part that the next row's box cannot overlap, so that its opacity is uniform
 */
record CaptionBox(Box box, Box uniform, float opacity) {
    private static final float MIN_OPACITY = 0.25f;

    /** The most by which the opacities found at its edges may differ. */
    private static final float OPACITY_TOLERANCE = 0.2f;

    /** A background this close to black gives no evidence of a box. */
    private static final float MIN_BACKGROUND = 12 * AnalysisLuma.LEVEL;

    private record Edge(int position, float opacity) {}

    /**
     * Looks for four straight edges that darken the picture equally.
     *
     * @param row the bounds of the text, with its outline
     * @param block the bounds of all rows of the cue, since there is no edge between their boxes
     */
    static Optional<CaptionBox> behind(Box row, Box block, Plane luma) {
        int range = row.height();
        Edge top = edge(luma, false, block.y() + 2, -1, range, row.x(), row.right());
        Edge bottom = edge(luma, false, block.bottom() - 3, 1, range, row.x(), row.right());
        Edge left = edge(luma, true, row.x() + 2, -1, 2 * range, row.y(), row.bottom());
        Edge right = edge(luma, true, row.right() - 3, 1, 2 * range, row.y(), row.bottom());
        float opacity = (left.opacity() + right.opacity()) / 2;
        boolean closed = Math.abs(Math.max(top.opacity(), bottom.opacity()) - opacity) < OPACITY_TOLERANCE;
        if (Math.min(left.opacity(), right.opacity()) < MIN_OPACITY || !closed) {
            return Optional.empty();
        }
        boolean first = row.y() - block.y() < range / 2;
        boolean last = block.bottom() - row.bottom() < range / 2;
        int from = first ? top.position() : row.y() + range / 8;
        int to = last ? bottom.position() + 1 : row.bottom() - range / 8;
        Box uniform = Box.between(left.position(), from, right.position() + 1, to);
        Box box = Box.between(
                uniform.x(), first ? from : from - 2 * range / 3, uniform.right(), last ? to : to + 2 * range / 3);
        return Optional.of(
                new CaptionBox(box.clippedTo(luma.bounds()), uniform, Math.max(top.opacity(), bottom.opacity())));
    }

    /**
     * Finds the box's edge on one side: the row or column in which nearly all pixels are darker than those just
     * outside.
     */
    private static Edge edge(Plane luma, boolean vertical, int start, int outwards, int range, int from, int to) {
        Edge best = new Edge(start, 0);
        float bestScore = 0;
        float[] opacities = new float[to - from];
        for (int at = start; Math.abs(at - start) <= range; at += outwards) {
            int count = 0;
            for (int along = from; along < to; along++) {
                float inside = vertical ? luma.nearest(at, along) : luma.nearest(along, at);
                float outside = vertical ? luma.nearest(at + outwards, along) : luma.nearest(along, at + outwards);
                opacities[count] = (outside - inside) / (outside - StrokeFilter.BLACK);
                count += outside > StrokeFilter.BLACK + MIN_BACKGROUND ? 1 : 0;
            }
            float score = 3 * count < opacities.length ? 0 : Quantiles.of(opacities, count, 0.15);
            if (score > bestScore) {
                bestScore = score;
                best = new Edge(at, score < MIN_OPACITY / 2 ? 0 : opacity(luma, vertical, at, outwards, from, to));
            }
        }
        return best;
    }

    /** Measures the opacity one pixel further to each side, clear of the blur at the edge. */
    private static float opacity(Plane luma, boolean vertical, int at, int outwards, int from, int to) {
        float inside = 0;
        float outside = 0;
        for (int along = from; along < to; along++) {
            inside += (vertical ? luma.nearest(at - outwards, along) : luma.nearest(along, at - outwards))
                    - StrokeFilter.BLACK;
            outside += (vertical ? luma.nearest(at + 2 * outwards, along) : luma.nearest(along, at + 2 * outwards))
                    - StrokeFilter.BLACK;
        }
        return Math.min(1, 1 - inside / Math.max(1, outside));
    }

    /** Combines text and boxes into one layer, in which the text and the boxes' blurred edges are opaque. */
    static TranslucentLayer layer(Mask text, List<CaptionBox> boxes, Picture picture) {
        float[] opacities = new float[boxes.size()];
        for (int i = 0; i < opacities.length; i++) {
            opacities[i] = boxes.get(i).opacity();
        }
        float opacity = Quantiles.median(opacities, opacities.length);
        Box all = boxes.stream()
                .map(CaptionBox::box)
                .reduce(text.box(), Box::around)
                .grown(1)
                .clippedTo(picture.bounds());
        Mask near = new Mask(all);
        Mask uniform = new Mask(all);
        for (CaptionBox each : boxes) {
            near.add(each.box().grown(1));
            uniform.add(each.uniform().grown(-1));
        }
        return TranslucentLayer.neutral(
                AlphaMatte.over(
                        all, (x, y) -> text.has(x, y) ? 1 : uniform.has(x, y) ? opacity : near.has(x, y) ? 1 : 0),
                StrokeFilter.BLACK,
                picture);
    }
}
