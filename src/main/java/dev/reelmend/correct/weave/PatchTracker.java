package dev.reelmend.correct.weave;

import dev.reelmend.correct.RowKernels;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.List;

/**
 * Follows square patches of the reduced luma from one frame back to the one before, by the method of Lucas and Kanade. It allows for a
 * change of brightness and contrast, and says how sure it is in each direction.
 */
record PatchTracker(Plane earlier, Plane later) {
    static final int SIDE = Kernels.BLOCK;

    private static final int ROUNDS = 4;

    /** A direction is left out if its error would exceed the first number of pixels. None is taken as less than the second. */
    private static final double MOST_ERROR = 0.5;

    private static final double LEAST_ERROR = 0.03;

    /** The errors of so many neighbouring pixels go together, as grain is coarser than a pixel. */
    private static final double CORRELATED = 3;

    /** Tries every whole shift up to a range, for a patch that block matching cannot be trusted with. */
    void search(int x, int y, int range, List<MotionConstraint> found) {
        int best = Integer.MAX_VALUE;
        int bestX = 0;
        int bestY = 0;
        for (int dy = -range; dy <= range; dy++) {
            for (int dx = -range; dx <= range; dx++) {
                // The cost of distance settles the shift along a straight edge.
                int cost = Kernels.BEST.blockSad(
                                later.samples(),
                                later.index(x, y),
                                earlier.samples(),
                                earlier.index(x + dx, y + dy),
                                later.stride(),
                                0)
                        + SIDE * AnalysisLuma.LEVEL * (Math.abs(dx) + Math.abs(dy));
                if (cost < best) {
                    best = cost;
                    bestX = dx;
                    bestY = dy;
                }
            }
        }
        track(x, y, bestX, bestY, found);
    }

    /** The root mean square gradient of a patch, in grey levels. */
    double contrast(int x, int y) {
        Patch patch = new Patch(later, x, y);
        return Math.sqrt((patch.xx + patch.yy) / (SIDE * SIDE)) / AnalysisLuma.LEVEL;
    }

    /** Takes a patch of the later frame, and a guess at the shift that leads to it in the earlier. Adds its motion from there. */
    void track(int x, int y, float guessX, float guessY, List<MotionConstraint> found) {
        Patch patch = new Patch(later, x, y);
        double damping = 0.01 * (patch.xx + patch.yy) + 1;
        double determinant = (patch.xx + damping) * (patch.yy + damping) - patch.xy * patch.xy;
        float dx = guessX;
        float dy = guessY;
        double[] sums = new double[3];
        float[] room = new float[SIDE * SIDE + DetectionKernels.SLACK];
        for (int round = 0; round < ROUNDS; round++) {
            if (x + dx < 0 || y + dy < 0 || x + dx + SIDE > later.width() || y + dy + SIDE > later.height()) {
                return;
            }
            patch.compare(earlier.window(new Box(x, y, SIDE, SIDE), dx, dy, room), sums);
            double stepX = ((patch.yy + damping) * sums[0] - patch.xy * sums[1]) / determinant;
            double stepY = ((patch.xx + damping) * sums[1] - patch.xy * sums[0]) / determinant;
            dx += (float) Math.max(-1, Math.min(1, stepX));
            dy += (float) Math.max(-1, Math.min(1, stepY));
            if (Math.abs(stepX) + Math.abs(stepY) < LEAST_ERROR) {
                break;
            }
        }
        double noise = sums[2] / (SIDE * SIDE) + AnalysisLuma.LEVEL;
        double half = Math.sqrt((patch.xx - patch.yy) * (patch.xx - patch.yy) / 4 + patch.xy * patch.xy);
        double normalX = patch.xx >= patch.yy ? (patch.xx - patch.yy) / 2 + half + 1e-9 : patch.xy;
        double normalY = patch.xx >= patch.yy ? patch.xy : (patch.yy - patch.xx) / 2 + half;
        double length = Math.sqrt(normalX * normalX + normalY * normalY);
        for (int sign : new int[] {1, -1}) {
            // Grain has gradients too, which say nothing of motion.
            double structure = (patch.xx + patch.yy) / 2 + sign * half - sums[2] / 4 - (sign < 0 ? 2 * damping : 0);
            double unitX = (sign > 0 ? normalX : -normalY) / length;
            double unitY = (sign > 0 ? normalY : normalX) / length;
            if (CORRELATED * noise < MOST_ERROR * MOST_ERROR * structure) {
                found.add(new MotionConstraint(
                        x + (SIDE - later.width()) / 2.0,
                        y + (SIDE - later.height()) / 2.0,
                        unitX,
                        unitY,
                        -dx * unitX - dy * unitY,
                        CORRELATED * noise / structure + LEAST_ERROR * LEAST_ERROR));
            }
        }
    }

    /** A patch less its mean, with its gradients and their structure tensor. */
    private static final class Patch {
        private static final int AREA = SIDE * SIDE;
        private static final float[] ONES = new float[AREA];

        static {
            Arrays.fill(ONES, 1);
        }

        private final float[] parts = new float[RowKernels.PARTS];
        private final float[] values;
        private final float[] across = new float[AREA];
        private final float[] down = new float[AREA];
        private final float energy;
        private final double xx;
        private final double xy;
        private final double yy;

        Patch(Plane luma, int x, int y) {
            values = luma.window(new Box(x, y, SIDE, SIDE));
            energy = centre(values);
            short[] samples = luma.samples();
            for (int row = 0, stride = luma.stride(); row < SIDE; row++) {
                for (int i = 0, at = luma.index(x, y + row); i < SIDE; i++) {
                    across[row * SIDE + i] = (samples[at + i + 1] - samples[at + i - 1]) * 0.5f;
                    down[row * SIDE + i] = (samples[at + i + stride] - samples[at + i - stride]) * 0.5f;
                }
            }
            xx = centre(across);
            yy = centre(down);
            xy = dot(across, down);
        }

        private float dot(float[] a, float[] b) {
            return RowKernels.BEST.dot(a, b, AREA, parts);
        }

        /** Takes the mean off, and returns the sum of squares. */
        private float centre(float[] samples) {
            Kernels.BEST.addScaled(ONES, 0, -dot(samples, ONES) / AREA, samples, 0, AREA);
            return 1 + dot(samples, samples);
        }

        /** Writes the sums of the residual's products with each gradient, and with itself. It overwrites the other patch. */
        void compare(float[] other, double[] sums) {
            float gain = (float) Math.sqrt(energy / centre(other));
            Kernels.BEST.addScaled(values, 0, -1 / gain, other, 0, AREA);
            sums[0] = -gain * dot(other, across);
            sums[1] = -gain * dot(other, down);
            sums[2] = gain * gain * dot(other, other);
        }
    }
}
