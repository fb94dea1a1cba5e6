package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Quantiles;

/**
 * Fills a hole in one pass from its edge inwards, transporting colour along the picture's level lines.
 *
 * <p>Bornemann and März, "Fast image inpainting based on coherence transport" (2007). Equation numbers are the paper's.
 * Unlike the paper, weights are scaled by the largest, so a sharp κ cannot underflow, and the grey level of (20) is
 * always that of 8 bits, so that deeper pictures are filled alike. Every value is a weighted mean of known ones, which
 * gives the comparison principle.
 *
 * <p>The paper gives one set of parameters for most pictures, and another for a wide gap (figure 11). A radius, σ or ρ of 0, or a
 * negative κ, goes from the first set to the second with the width of the holes. The wide set
 * has twice the paper's ε, which follows a shallow line better.
 *
 * @param radius ε
 * @param sharpness κ
 * @param smoothing σ
 * @param integration ρ
 * @param direction the angle of the lines, in degrees clockwise from horizontal, prescribed as in figure 8; negative to
 *     take it from the picture
 */
public record CoherenceTransport(int radius, double sharpness, double smoothing, double integration, double direction)
        implements SpatialMethod {
    private static final double GREY_LEVEL_TO_THE_FOURTH = Math.pow(255, -4);

    /** {@link #DECAY} tabulates exp(-x) for x up to 12, with this many steps per unit. Smaller weights are dropped. */
    private static final int STEPS = 64;

    private static final float[] DECAY = new float[12 * STEPS];

    static {
        for (int i = 0; i < DECAY.length - 1; i++) {
            DECAY[i] = (float) StrictMath.exp(-(i + 0.5) / STEPS);
        }
    }

    /** Holes up to the first depth, in pixels, get the usual parameters. From the second on, they get those for a wide gap. */
    private static final float THIN = 5.5f;

    private static final float WIDE = 8.5f;

    @Override
    public int margin() {
        CoherenceTransport widest = forDepth(WIDE);
        return Math.max(widest.radius, StructureTensor.margin(widest.smoothing, widest.integration));
    }

    private CoherenceTransport forDepth(float depth) {
        double wide = Math.max(0, Math.min(1, (depth - THIN) / (WIDE - THIN)));
        return new CoherenceTransport(
                radius > 0 ? radius : (int) Math.round(5 + wide * (12 - 5)),
                sharpness >= 0 ? sharpness : 25 + wide * (125 - 25),
                smoothing > 0 ? Math.max(0.5, smoothing) : 1.4 + wide * (12 - 1.4),
                integration > 0 ? Math.max(1, integration) : 4 + wide * (18 - 4),
                direction);
    }

    @Override
    public void fill(WorkingCrop crop) {
        FastMarching front = new FastMarching(crop);
        int[] order = front.inwards();
        float[] depths = new float[order.length];
        for (int i = 0; i < order.length; i++) {
            depths[i] = front.distance()[order[i]];
        }
        // The very deepest pixels are left out, since they may only be where two thin holes cross.
        forDepth(Quantiles.of(depths, depths.length, 0.92)).fill(crop, order);
    }

    private void fill(WorkingCrop crop, int[] order) {
        boolean[] missing = crop.unknown().clone();
        StructureTensor tensor = new StructureTensor(crop, smoothing, integration);
        Disc disc = new Disc(radius, crop.width());
        int[] sources = new int[disc.size];
        int[] exponents = new int[disc.size];
        float prescribedX = (float) (-sharpness * StrictMath.sin(Math.toRadians(direction)));
        float prescribedY = (float) (sharpness * StrictMath.cos(Math.toRadians(direction)));
        for (int pixel : order) {
            int y = pixel / crop.width();
            int x = pixel - y * crop.width();

            int count = disc.available(x, y, crop, missing, sources);
            if (direction < 0) {
                tensor.evaluate(x, y);
                float strength = strength(tensor.coherence());
                weigh(strength * tensor.acrossX(), strength * tensor.acrossY(), disc, sources, count, exponents);
            } else {
                weigh(prescribedX, prescribedY, disc, sources, count, exponents);
            }
            average(crop.planes(), pixel, disc, sources, count, exponents);
            missing[pixel] = false;
            tensor.add(x, y);
        }
    }

    /**
     * Computes the exponents of equation 11 for a vector of length μ across the lines. They are stored as indices into
     * {@link #DECAY}, less the smallest.
     */
    private void weigh(float acrossX, float acrossY, Disc disc, int[] sources, int count, int[] exponents) {
        float scale = STEPS / 2f / (radius * radius);
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            float off = acrossX * disc.dx[sources[i]] + acrossY * disc.dy[sources[i]];
            exponents[i] = (int) (scale * off * off);
            least = Math.min(least, exponents[i]);
        }
        for (int i = 0; i < count; i++) {
            exponents[i] = Math.min(DECAY.length - 1, exponents[i] - least);
        }
    }

    private static void average(float[][] planes, int pixel, Disc disc, int[] sources, int count, int[] exponents) {
        float[] first = planes[0];
        float[] second = planes[Math.min(1, planes.length - 1)];
        float[] third = planes[planes.length - 1];
        float total = 0;
        float a = 0;
        float b = 0;
        float c = 0;
        for (int i = 0; i < count; i++) {
            int source = pixel + disc.offsets[sources[i]];
            float weight = DECAY[exponents[i]] * disc.inverseDistance[sources[i]];
            total += weight;
            a += weight * first[source];
            b += weight * second[source];
            c += weight * third[source];
        }
        first[pixel] = a / total;
        second[pixel] = b / total;
        third[pixel] = c / total;
    }

    /** Returns μ of equation 20, given the difference of the tensor's eigenvalues. */
    private float strength(float coherence) {
        double exponent = STEPS * GREY_LEVEL_TO_THE_FOURTH / ((double) coherence * coherence);
        return exponent < DECAY.length ? 1 + (float) sharpness * DECAY[(int) exponent] : 1;
    }
}
