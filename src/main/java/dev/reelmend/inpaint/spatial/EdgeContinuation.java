package dev.reelmend.inpaint.spatial;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Draws the straight edges that cross a hole, and leaves the rest to another method.
 *
 * <p>Each pixel near an edge is interpolated between the known pixels in line with it, as in the edge-based concealment of
 * Suh and Ho, "Error concealment based on directional interpolation" (1997). Unlike there, each edge has a direction of its
 * own, taken from both its ends, and it is drawn only if the picture across it is alike at both.
 */
public record EdgeContinuation(SpatialMethod rest) implements SpatialMethod {
    /** Pixels within the first distance of an edge are always drawn. Up to the second, they are drawn where the picture is plain. */
    private static final int CORRIDOR = 3;

    private static final int WIDEST = 24;

    /** An edge that is nearer to one that runs another way would cut through it, and is left. */
    private static final int MIN_CLEARANCE = 10;

    /** The picture is plain where its samples along the edge differ by less than this fraction of the edge's gradient. */
    private static final float PLAIN = 0.1f;

    /** The edge is dropped if the samples along it differ by more than this fraction of its gradient. Both are chosen. */
    private static final float UNLIKE = 0.4f;

    /** At least so many known pixels are averaged on each side. A long edge takes more, which evens out its steps. */
    private static final int FEWEST_SAMPLES = 4;

    @Override
    public int margin() {
        return Math.max(rest.margin(), 32);
    }

    @Override
    public void fill(WorkingCrop crop) {
        boolean[] unknown = crop.unknown().clone();
        for (EdgeLinks.Link link : EdgeLinks.in(crop)) {
            if (link.clearance() >= MIN_CLEARANCE) {
                new Edge(crop, link).draw(unknown);
            }
        }
        WorkingCrop remaining = crop.withHoles(unknown);
        if (remaining.holes().length > 0) {
            rest.fill(remaining);
        }
    }

    private static final class Edge {
        private final WorkingCrop crop;
        private final EdgeLinks.Link link;
        private final float length;
        private final float alongX;
        private final float alongY;
        private final float gradient;

        /** The mean of each plane's known samples on each side, after {@link #look}. */
        private final float[][] sides;

        private final int[] distances = {1, 1};

        Edge(WorkingCrop crop, EdgeLinks.Link link) {
            this.crop = crop;
            this.link = link;
            length = link.length();
            alongX = (link.to().x() - link.from().x()) / length;
            alongY = (link.to().y() - link.from().y()) / length;
            gradient = Math.max(link.from().gradient(), link.to().gradient());
            sides = new float[2][crop.planes().length];
        }

        /** Writes the pixels that are still unknown, and marks them as known. */
        void draw(boolean[] unknown) {
            int middle = hiddenMiddle();
            float x = link.from().x() + middle * alongX;
            float y = link.from().y() + middle * alongY;
            if (!unknown[Math.round(y) * crop.width() + Math.round(x)]) {
                return;
            }
            float squares = 0;
            for (int offset = -CORRIDOR; offset <= CORRIDOR; offset++) {
                float difference = difference(x - offset * alongY, y + offset * alongX);
                squares += difference * difference / (2 * CORRIDOR + 1);
            }
            if (squares <= UNLIKE * UNLIKE * gradient * gradient) {
                draw(unknown, -plainUpTo(x, y, -1), plainUpTo(x, y, 1));
            }
        }

        /** How far along the link the middle one of its hidden pixels lies. */
        private int hiddenMiddle() {
            int[] hidden = IntStream.range(0, (int) Math.ceil(length))
                    .filter(step -> crop.unknown()[
                            Math.round(link.from().y() + step * alongY) * crop.width()
                                    + Math.round(link.from().x() + step * alongX)])
                    .toArray();
            return hidden.length == 0 ? 0 : hidden[hidden.length / 2];
        }

        private int plainUpTo(float x, float y, int side) {
            int offset = CORRIDOR + 1;
            // Grain may spoil one line, but seldom two in a row.
            for (int spoilt = 0; offset <= Math.min(WIDEST, link.clearance() / 3); offset++) {
                spoilt = difference(x - side * offset * alongY, y + side * offset * alongX) < PLAIN * gradient
                        ? 0
                        : spoilt + 1;
                if (spoilt == 2) {
                    return offset - 2;
                }
            }
            return offset - 1;
        }

        private void draw(boolean[] unknown, int least, int most) {
            // Beside an edge that crosses at a shallow angle, the hole goes on well past the ends.
            float beyond = Math.min(
                    link.clearance() / 2, Math.max(most, -least) == WIDEST ? Math.max(WIDEST, length) : WIDEST);
            for (float along = -beyond; along <= length + beyond; along += 0.5f) {
                for (float offset = least; offset <= most; offset += 0.5f) {
                    int x = Math.round(link.from().x() + along * alongX - offset * alongY);
                    int y = Math.round(link.from().y() + along * alongY + offset * alongX);
                    boolean between = along >= 0 && along <= length;
                    if (x >= 0
                            && y >= 0
                            && x < crop.width()
                            && y < crop.height()
                            && unknown[y * crop.width() + x]
                            && difference(x, y)
                                    < (between && Math.abs(offset) <= CORRIDOR ? 4 * UNLIKE : 2 * PLAIN) * gradient) {
                        for (int plane = 0; plane < sides[0].length; plane++) {
                            crop.planes()[plane][y * crop.width() + x] = (sides[0][plane] * distances[1]
                                            + sides[1][plane] * distances[0])
                                    / (distances[0] + distances[1]);
                        }
                        unknown[y * crop.width() + x] = false;
                    }
                }
            }
        }

        /** Looks both ways along the edge from a place, and returns by how much the two sides differ. If one is out of view, the other stands for it. */
        private float difference(float x, float y) {
            boolean before = look(x, y, 0);
            if (!look(x, y, 1)) {
                System.arraycopy(sides[0], 0, sides[1], 0, sides[0].length);
                return before ? 0 : Float.POSITIVE_INFINITY;
            }
            if (!before) {
                System.arraycopy(sides[1], 0, sides[0], 0, sides[0].length);
            }
            float most = 0;
            for (int plane = 0; plane < sides[0].length; plane++) {
                most = Math.max(most, Math.abs(sides[0][plane] - sides[1][plane]));
            }
            return most;
        }

        private boolean look(float x, float y, int side) {
            Arrays.fill(sides[side], 0);
            int found = 0;
            for (int step = 1; found < Math.max(FEWEST_SAMPLES, length / 12) && step < 2 * length + WIDEST; step++) {
                float u = x + (2 * side - 1) * step * alongX;
                float v = y + (2 * side - 1) * step * alongY;
                if (addSample(u, v, sides[side])) {
                    distances[side] = found++ == 0 ? step : distances[side];
                } else if (found > 0) {
                    break;
                }
            }
            for (int plane = 0; plane < sides[side].length; plane++) {
                sides[side][plane] /= Math.max(1, found);
            }
            return found > 0;
        }

        /** Interpolates along the nearest row or column that crosses the edge, which blurs it least. */
        private boolean addSample(float u, float v, float[] sums) {
            boolean steep = Math.abs(alongY) > Math.abs(alongX);
            float place = steep ? u + (Math.round(v) - v) * alongX / alongY : v + (Math.round(u) - u) * alongY / alongX;
            int first = (int) Math.floor(place);
            int x = steep ? first : Math.round(u);
            int y = steep ? Math.round(v) : first;
            if (!crop.isKnown(x, y) || !crop.isKnown(steep ? x + 1 : x, steep ? y : y + 1)) {
                return false;
            }
            for (int plane = 0, at = y * crop.width() + x; plane < sums.length; plane++) {
                float[] samples = crop.planes()[plane];
                sums[plane] += samples[at] + (place - first) * (samples[at + (steep ? 1 : crop.width())] - samples[at]);
            }
            return true;
        }
    }
}
