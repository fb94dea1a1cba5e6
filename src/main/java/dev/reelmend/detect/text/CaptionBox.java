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
 * @param even the part of it that the next row's box cannot overlap
 */
record CaptionBox(Box box, Box even, float opacity) {
    private static final float FAINTEST = 0.25f;

    /** The most by which the opacities found at its edges may differ. */
    private static final float AGREED = 0.2f;

    /** Ground this close to black says nothing of a box. */
    private static final float DARK = 12 * AnalysisLuma.LEVEL;

    private record Edge(int position, float opacity) {}

    /**
     * Looks for four straight edges that darken alike.
     *
     * @param row the text, with its outline
     * @param block all rows of the cue, since there is no edge between their boxes
     */
    static Optional<CaptionBox> behind(Box row, Box block, Plane luma) {
        int reach = row.height();
        Edge top = edge(luma, false, block.y() + 2, -1, reach, row.x(), row.right());
        Edge bottom = edge(luma, false, block.bottom() - 3, 1, reach, row.x(), row.right());
        Edge left = edge(luma, true, row.x() + 2, -1, 2 * reach, row.y(), row.bottom());
        Edge right = edge(luma, true, row.right() - 3, 1, 2 * reach, row.y(), row.bottom());
        float opacity = (left.opacity() + right.opacity()) / 2;
        boolean closed = Math.abs(Math.max(top.opacity(), bottom.opacity()) - opacity) < AGREED;
        if (Math.min(left.opacity(), right.opacity()) < FAINTEST || !closed) {
            return Optional.empty();
        }
        boolean first = row.y() - block.y() < reach / 2;
        boolean last = block.bottom() - row.bottom() < reach / 2;
        int from = first ? top.position() : row.y() + reach / 8;
        int to = last ? bottom.position() + 1 : row.bottom() - reach / 8;
        Box even = Box.between(left.position(), from, right.position() + 1, to);
        Box box = Box.between(
                even.x(), first ? from : from - 2 * reach / 3, even.right(), last ? to : to + 2 * reach / 3);
        return Optional.of(
                new CaptionBox(box.clippedTo(luma.bounds()), even, Math.max(top.opacity(), bottom.opacity())));
    }

    /** The outermost line of the box on one side: where nearly all of a stretch is darker than what lies beyond. */
    private static Edge edge(Plane luma, boolean upright, int start, int outwards, int reach, int from, int to) {
        Edge best = new Edge(start, 0);
        float surest = 0;
        float[] opacities = new float[to - from];
        for (int at = start; Math.abs(at - start) <= reach; at += outwards) {
            int count = 0;
            for (int along = from; along < to; along++) {
                float inside = upright ? luma.nearest(at, along) : luma.nearest(along, at);
                float outside = upright ? luma.nearest(at + outwards, along) : luma.nearest(along, at + outwards);
                opacities[count] = (outside - inside) / (outside - StrokeFilter.BLACK);
                count += outside > StrokeFilter.BLACK + DARK ? 1 : 0;
            }
            float sure = 3 * count < opacities.length ? 0 : Quantiles.of(opacities, count, 0.15);
            if (sure > surest) {
                surest = sure;
                best = new Edge(at, sure < FAINTEST / 2 ? 0 : opacity(luma, upright, at, outwards, from, to));
            }
        }
        return best;
    }

    /** Measured a pixel further to each side, clear of the blur at the edge. */
    private static float opacity(Plane luma, boolean upright, int at, int outwards, int from, int to) {
        float inside = 0;
        float outside = 0;
        for (int along = from; along < to; along++) {
            inside += (upright ? luma.nearest(at - outwards, along) : luma.nearest(along, at - outwards))
                    - StrokeFilter.BLACK;
            outside += (upright ? luma.nearest(at + 2 * outwards, along) : luma.nearest(along, at + 2 * outwards))
                    - StrokeFilter.BLACK;
        }
        return Math.min(1, 1 - inside / Math.max(1, outside));
    }

    /** Text on boxes as one layer, in which the text and the boxes' blurred edges are lost. */
    static TranslucentLayer layer(Mask text, List<CaptionBox> backings, Picture picture) {
        float[] opacities = new float[backings.size()];
        for (int i = 0; i < opacities.length; i++) {
            opacities[i] = backings.get(i).opacity();
        }
        float opacity = Quantiles.median(opacities, opacities.length);
        Box all = backings.stream()
                .map(CaptionBox::box)
                .reduce(text.box(), Box::around)
                .grown(1)
                .clippedTo(picture.bounds());
        Mask near = new Mask(all);
        Mask even = new Mask(all);
        for (CaptionBox each : backings) {
            near.add(each.box().grown(1));
            even.add(each.even().grown(-1));
        }
        return TranslucentLayer.neutral(
                AlphaMatte.over(all, (x, y) -> text.has(x, y) ? 1 : even.has(x, y) ? opacity : near.has(x, y) ? 1 : 0),
                StrokeFilter.BLACK,
                picture);
    }
}
