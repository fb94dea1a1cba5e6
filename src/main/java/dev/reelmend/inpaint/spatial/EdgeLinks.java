package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Mask;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds the straight edges that enter a hole on one side and leave it on the other, to a fraction of a pixel. */
final class EdgeLinks {
    /** The gradient of the faintest edge that is followed, as a fraction of full scale a pixel. It is a step of about 20 levels. */
    private static final float MIN_GRADIENT = 8 / 255f;

    /** An edge is fitted to the known pixels within this many of the place where it meets the hole. */
    private static final int FIT_RADIUS = 8;

    /** So many pixels' worth of its length must be known there. */
    private static final float MIN_LENGTH = 5;

    /** The sine of the largest angle between an edge and the line that links it to another. */
    private static final float MAX_MISALIGNMENT = 0.19f;

    /** Other methods bridge a shorter gap as well. */
    private static final int SHORTEST_GAP = 14;

    private static final int LONGEST = 320;

    /** A place where an edge meets a hole. The normal points to the brighter side in the plane where the edge is strongest. */
    record End(float x, float y, float normalX, float normalY, float gradient) {}

    /**
     * Two ends of one edge.
     *
     * @param clearance how far it is from the nearest end of an edge that runs another way, in pixels
     */
    record Link(End from, End to, float misalignment, float clearance) {
        float length() {
            return (float) Math.sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
        }
    }

    private final WorkingCrop crop;
    private final int width;

    /** The gradient of each pixel whose neighbours are all known. It is computed on demand. */
    private final float[] across;

    private final float[] down;
    private final boolean[] measured;

    private EdgeLinks(WorkingCrop crop) {
        this.crop = crop;
        width = crop.width();
        across = new float[crop.area()];
        down = new float[crop.area()];
        measured = new boolean[crop.area()];
    }

    /** Returns the best link of each end, the surest first. */
    static List<Link> in(WorkingCrop crop) {
        EdgeLinks edges = new EdgeLinks(crop);
        List<End> ends = edges.ends();
        List<Link> links = new ArrayList<>();
        for (int i = 0; i < ends.size(); i++) {
            Link best = null;
            for (int j = i + 1; j < ends.size() && ends.get(j).y - ends.get(i).y <= LONGEST; j++) {
                Link link = edges.link(ends.get(i), ends.get(j), best == null ? Float.MAX_VALUE : best.misalignment);
                best = link == null ? best : link;
            }
            if (best != null) {
                links.add(edges.refined(new Link(best.from, best.to, best.misalignment, clearance(best, ends))));
            }
        }
        links.sort(Comparator.comparingDouble(Link::misalignment));
        return links;
    }

    private static float clearance(Link link, List<End> ends) {
        float least = Float.MAX_VALUE;
        for (End end : ends) {
            if (Math.abs(end.normalX * link.from.normalX + end.normalY * link.from.normalY) < 0.9f) {
                least = Math.min(
                        least, (float) Line2D.ptSegDist(link.from.x, link.from.y, link.to.x, link.to.y, end.x, end.y));
            }
        }
        return least;
    }

    /** Takes the strongest pixel across each edge on the second ring around the holes, the first that has gradients. */
    private List<End> ends() {
        Mask holes = crop.holeMask();
        Mask first = holes.grown(1.5, holes.box());
        boolean[] used = new boolean[crop.area()];
        List<End> ends = new ArrayList<>();
        first.grown(1.5, holes.box()).without(first).forEach((x, y) -> {
            if (!used[y * width + x] && isRidge(x, y)) {
                fitted(x, y, used).ifPresent(ends::add);
            }
        });
        ends.sort(Comparator.comparingDouble(End::y));
        return ends;
    }

    private boolean isRidge(int x, int y) {
        float square = square(x, y);
        if (square < MIN_GRADIENT * MIN_GRADIENT) {
            return false;
        }
        int dx = Math.abs(across[y * width + x]) > Math.abs(down[y * width + x]) ? 1 : 0;
        return square >= square(x - dx, y - 1 + dx) && square >= square(x + dx, y + 1 - dx);
    }

    /** The squared gradient by Scharr's operator, whose direction is nearly exact. It is 0 beside an unknown pixel. */
    private float square(int x, int y) {
        if (!crop.isKnown(x, y)) {
            return 0;
        }
        int at = y * width + x;
        if (!measured[at]) {
            measured[at] = true;
            boolean whole = hasGradient(x, y);
            for (int plane = 0; whole && plane < crop.planes().length; plane++) {
                float dx = scharr(crop.planes()[plane], at, 1, width);
                float dy = scharr(crop.planes()[plane], at, width, 1);
                if (dx * dx + dy * dy > 1.2f * (across[at] * across[at] + down[at] * down[at])) {
                    across[at] = dx;
                    down[at] = dy;
                }
            }
        }
        return across[at] * across[at] + down[at] * down[at];
    }

    private static float scharr(float[] plane, int at, int step, int aside) {
        return (10 * (plane[at + step] - plane[at - step])
                        + 3
                                * (plane[at + step + aside]
                                        - plane[at - step + aside]
                                        + plane[at + step - aside]
                                        - plane[at - step - aside]))
                / 32;
    }

    /** Averages the positions and the gradients along the edge through a pixel. The second round follows the direction that the first found. */
    private Optional<End> fitted(int x, int y, boolean[] used) {
        float strength = (float) Math.sqrt(square(x, y));
        End end = new End(x, y, across[y * width + x] / strength, down[y * width + x] / strength, strength);
        for (int round = 0; round < 2; round++) {
            float[] sums = new float[5];
            for (int along = -FIT_RADIUS; along <= FIT_RADIUS; along++) {
                addCrossSection(end, along, x, y, sums, round == 1 && Math.abs(along) <= 2 ? used : null);
            }
            float length = (float) Math.sqrt(sums[3] * sums[3] + sums[4] * sums[4]);
            if (length < MIN_LENGTH * strength) {
                return Optional.empty();
            }
            end = new End(sums[1] / sums[0], sums[2] / sums[0], sums[3] / length, sums[4] / length, strength);
        }
        return Optional.of(end);
    }

    /** Adds five pixels of a row or a column across the edge. */
    private void addCrossSection(End edge, int along, int seedX, int seedY, float[] sums, boolean @Nullable [] used) {
        boolean steep = Math.abs(edge.normalX) > Math.abs(edge.normalY);
        int centreX =
                steep ? Math.round(edge.x - (seedY + along - edge.y) * edge.normalY / edge.normalX) : seedX + along;
        int centreY =
                steep ? seedY + along : Math.round(edge.y - (seedX + along - edge.x) * edge.normalX / edge.normalY);
        int dx = steep ? 1 : 0;
        int dy = 1 - dx;
        if (square(centreX, centreY) == 0) {
            return;
        }
        for (int k = -2; k <= 2; k++) {
            int x = centreX + k * dx;
            int y = centreY + k * dy;
            float square = square(x, y);
            int at = y * width + x;
            float weight = square == 0 ? 0 : across[at] * edge.normalX + down[at] * edge.normalY;
            if (weight > 0 && weight * weight > 0.6f * square) {
                sums[0] += weight;
                sums[1] += weight * x;
                sums[2] += weight * y;
                sums[3] += across[at];
                sums[4] += down[at];
                if (used != null) {
                    used[at] = true;
                }
            }
        }
    }

    /**
     * Fits a line to the edge on both sides of the hole, and moves the ends onto it. An edge that meets the hole at a shallow
     * angle is seen whole only some way from it.
     */
    private Link refined(Link link) {
        float dx = link.to.x - link.from.x;
        float dy = link.to.y - link.from.y;
        boolean steep = Math.abs(dy) > Math.abs(dx);
        float slope = steep ? dx / dy : dy / dx;
        float[] offsets = new float[2];
        float[] places = new float[2];
        for (int side = 0; side < 2; side++) {
            End end = side == 0 ? link.from : link.to;
            float start = steep ? end.y : end.x;
            int outwards = (side == 0 ? -1 : 1) * (int) Math.signum(steep ? dy : dx);
            int count = 0;
            for (int step = -FIT_RADIUS / 2;
                    step < FIT_RADIUS + link.length() / 4 && count < FIT_RADIUS + link.length() / 10;
                    step++) {
                int along = Math.round(start) + outwards * step;
                float expected = (steep ? end.x : end.y) + slope * (along - start);
                float offset = crossing(steep, along, Math.round(expected), end) - expected;
                if (Math.abs(offset) < 1.5f) {
                    offsets[side] += offset;
                    places[side] += along;
                    count++;
                }
            }
            offsets[side] /= Math.max(1, count);
            places[side] = count == 0 ? start : places[side] / count;
        }
        if (Math.abs(places[1] - places[0]) < 4) {
            return link;
        }
        UnaryOperator<End> move = end -> {
            float by = offsets[0]
                    + (offsets[1] - offsets[0]) * ((steep ? end.y : end.x) - places[0]) / (places[1] - places[0]);
            return new End(
                    Math.max(0, Math.min(width - 1, end.x + (steep ? by : 0))),
                    Math.max(0, Math.min(crop.height() - 1, end.y + (steep ? 0 : by))),
                    end.normalX,
                    end.normalY,
                    end.gradient);
        };
        return new Link(move.apply(link.from), move.apply(link.to), link.misalignment, link.clearance);
    }

    /** Where an edge crosses a row or a column, as the centroid of five gradients. It is NaN unless all are measured and the edge is there. */
    private float crossing(boolean row, int line, int centre, End edge) {
        float total = 0;
        float moment = 0;
        for (int k = centre - 2; k <= centre + 2; k++) {
            int x = row ? k : line;
            int y = row ? line : k;
            if (!hasGradient(x, y)) {
                return Float.NaN;
            }
            float weight = square(x, y) == 0
                    ? 0
                    : Math.max(0, across[y * width + x] * edge.normalX + down[y * width + x] * edge.normalY);
            total += weight;
            moment += weight * k;
        }
        return total < edge.gradient ? Float.NaN : moment / total;
    }

    private boolean hasGradient(int x, int y) {
        for (int k = 0; k < 9; k++) {
            if (!crop.isKnown(x + k % 3 - 1, y + k / 3 - 1)) {
                return false;
            }
        }
        return true;
    }

    /** Returns null unless the ends line up across a hole, better than a given misalignment. A long link counts as less sure. */
    private @Nullable Link link(End from, End to, float toBeat) {
        float dx = to.x - from.x;
        float dy = to.y - from.y;
        if (Math.abs(dx) > LONGEST || from.normalX * to.normalX + from.normalY * to.normalY < 0.95f) {
            return null;
        }
        float length = (float) Math.sqrt(dx * dx + dy * dy);
        float sine =
                Math.max(Math.abs(dx * from.normalX + dy * from.normalY), Math.abs(dx * to.normalX + dy * to.normalY))
                        / length;
        float misalignment = sine + 0.3f * length / LONGEST;
        if (length < SHORTEST_GAP || sine > MAX_MISALIGNMENT || misalignment >= toBeat) {
            return null;
        }
        int gap = 0;
        int run = 0;
        for (int step = 0; step < length; step++) {
            int x = Math.round(from.x + dx * step / length);
            int y = Math.round(from.y + dy * step / length);
            run = crop.unknown()[y * width + x] ? run + 1 : 0;
            gap = Math.max(gap, run);
            // Where the line is in view, the edge must be there.
            float square = square(x, y);
            if (square > 0
                    && square < 0.04f * Math.min(from.gradient, to.gradient) * Math.min(from.gradient, to.gradient)) {
                return null;
            }
        }
        return gap >= SHORTEST_GAP ? new Link(from, to, misalignment, 0) : null;
    }
}
