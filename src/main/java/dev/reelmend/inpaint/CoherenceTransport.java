package dev.reelmend.inpaint;

import java.util.Arrays;

/**
 * Fills a hole in one pass from its edge inwards, carrying colour along the picture's own lines.
 *
 * <p>Bornemann and März, "Fast image inpainting based on coherence transport" (2007). Equation numbers are the paper's.
 * Unlike the paper, weights are scaled by the largest, so a sharp κ cannot underflow, and the grey level of (20) is
 * always that of 8 bits, so that deeper pictures are filled alike. Every value is a weighted mean of known ones, which
 * gives the comparison principle.
 *
 * @param radius ε
 * @param sharpness κ
 * @param smoothing σ
 * @param integration ρ
 */
public record CoherenceTransport(int radius, double sharpness, double smoothing, double integration)
        implements SpatialMethod {
    private static final double GREY_LEVEL_TO_THE_FOURTH = Math.pow(255, -4);

    /** exp(-x) for x up to 12, in steps of a sixty-fourth. Smaller weights are dropped. */
    private static final int STEPS = 64;

    private static final float[] DECAY = new float[12 * STEPS];

    static {
        for (int i = 0; i < DECAY.length; i++) {
            DECAY[i] = (float) StrictMath.exp(-(i + 0.5) / STEPS);
        }
    }

    @Override
    public int margin() {
        return Math.max(radius, StructureTensor.margin(smoothing, integration));
    }

    @Override
    public void fill(Canvas canvas) {
        boolean[] unknown = canvas.unknown().clone();
        StructureTensor tensor = new StructureTensor(canvas, smoothing, integration);
        Disc disc = new Disc(radius, canvas.width());
        int[] known = new int[disc.size];
        float[] exponents = new float[disc.size];
        float[] sums = new float[canvas.planes().length];
        for (int pixel : new FastMarching(canvas).inwards()) {
            int y = pixel / canvas.width();
            int x = pixel - y * canvas.width();
            tensor.evaluate(x, y);
            float scale = strength(tensor.coherence()) / radius * (float) Math.sqrt(STEPS / 2.0);
            float acrossX = scale * tensor.acrossX();
            float acrossY = scale * tensor.acrossY();
            boolean inside = disc.fits(x, y, canvas);
            int count = 0;
            float least = Float.MAX_VALUE;
            for (int k = 0; k < disc.size; k++) {
                if ((inside || disc.reaches(k, x, y, canvas)) && !unknown[pixel + disc.offsets[k]]) {
                    float off = acrossX * disc.dx[k] + acrossY * disc.dy[k];
                    exponents[count] = off * off;
                    least = Math.min(least, off * off);
                    known[count++] = k;
                }
            }
            float total = 0;
            Arrays.fill(sums, 0);
            for (int i = 0; i < count; i++) {
                if (exponents[i] - least < DECAY.length) {
                    // Equation 11.
                    float weight = DECAY[(int) (exponents[i] - least)] * disc.nearness[known[i]];
                    total += weight;
                    for (int p = 0; p < sums.length; p++) {
                        sums[p] += weight * canvas.planes()[p][pixel + disc.offsets[known[i]]];
                    }
                }
            }
            for (int p = 0; p < sums.length; p++) {
                canvas.planes()[p][pixel] = sums[p] / total;
            }
            unknown[pixel] = false;
            tensor.add(x, y);
        }
    }

    /** μ of equation 20, from the difference of the tensor's eigenvalues. */
    private float strength(float coherence) {
        double exponent = STEPS * GREY_LEVEL_TO_THE_FOURTH / ((double) coherence * coherence);
        return exponent < DECAY.length ? 1 + (float) sharpness * DECAY[(int) exponent] : 1;
    }
}
