package dev.reelmend.measure;

import java.util.List;
import java.util.stream.IntStream;

/**
 * S-CIELAB, a perceptual colour difference at every pixel: CIELAB ΔE*ab after blurring each opponent channel as the eye
 * does.
 *
 * <p>Zhang and Wandell, "A spatial extension of CIELAB for digital color image reproduction" (1996). The constants and
 * the way filters are sampled are those of the authors' Matlab release ({@code cmatrix.m}, {@code separableFilters.m},
 * {@code gauss.m}). Pictures are taken to be shown on an sRGB display.
 */
final class SpatialCielab {
    /** Linear sRGB to CIE XYZ, from IEC 61966-2-1. */
    private static final ColourMatrix TO_XYZ = new ColourMatrix(
            new double[][] {{0.4124, 0.3576, 0.1805}, {0.2126, 0.7152, 0.0722}, {0.0193, 0.1192, 0.9505}});

    private static final float[][] WHITE = TO_XYZ.apply(new float[] {1}, new float[] {1}, new float[] {1});

    /** XYZ to light-dark, red-green and blue-yellow. */
    private static final ColourMatrix TO_OPPONENT = new ColourMatrix(new double[][] {
        {0.2787336, 0.7218031, -0.1065520}, {-0.4487736, 0.2898056, 0.0771569}, {0.0859513, -0.5899859, 0.5011089}
    });

    private static final ColourMatrix FROM_OPPONENT = TO_OPPONENT.inverse();

    private static final List<Lobe> LOBES = List.of(
            new Lobe(0, 0.05, 1.00327f),
            new Lobe(0, 0.225, 0.114416f),
            new Lobe(0, 7.0, -0.117686f),
            new Lobe(1, 0.0685, 0.616725f),
            new Lobe(1, 0.826, 0.383275f),
            new Lobe(2, 0.0920, 0.567885f),
            new Lobe(2, 0.6451, 0.432115f));

    /** The narrowest lobe can be less than a pixel wide, so lobes are drawn at this many samples a degree or more. */
    private static final double FINE_GRID = 224;

    /** Interpolating between this many steps of the sRGB curve is as exact as a float, and far quicker than pow. */
    private static final int CURVE_STEPS = 4096;

    private static final double[] CURVE = IntStream.rangeClosed(0, CURVE_STEPS + 1)
            .mapToDouble(step -> srgbToLight(step / (double) CURVE_STEPS))
            .toArray();

    /** Where CIELAB's cube root gives way to a straight line (CIE 15). */
    private static final double KNEE = 6.0 / 29;

    /** One Gaussian of an opponent channel's filter; {@code degrees} is its full width at half its height. */
    private record Lobe(int channel, double degrees, float weight) {}

    private final List<Blur> blurs;

    SpatialCielab(double samplesPerDegree) {
        blurs = LOBES.stream().map(lobe -> sampled(lobe, samplesPerDegree)).toList();
    }

    /** Samples a lobe, truncated to one degree across, as it acts on linearly interpolated pixels. */
    private static Blur sampled(Lobe lobe, double samplesPerDegree) {
        int perPixel = (int) Math.ceil(FINE_GRID / samplesPerDegree);
        double perDegree = samplesPerDegree * perPixel;
        int radius = (int) Math.ceil(perDegree / 2) - 1;
        double halfHeightAt = (lobe.degrees() * perDegree - 1) / 2;
        double[] weights = new double[radius / perPixel + 1];
        for (int fine = -radius; fine <= radius; fine++) {
            double height = Math.pow(0.5, Math.pow(fine / halfHeightAt, 2));
            for (int pixel = 0; pixel < weights.length; pixel++) {
                weights[pixel] += height * Math.max(0, 1 - Math.abs(fine / (double) perPixel - pixel));
            }
        }
        return new Blur(weights);
    }

    /** ΔE, row by row. */
    float[][] map(NormalisedPicture first, NormalisedPicture second) {
        float[][][] a = opponent(first);
        float[][][] b = opponent(second);
        return Blur.rows(first.height(), y -> distances(filteredRow(a, y), filteredRow(b, y)));
    }

    /** By channel, row and column. */
    private static float[][][] opponent(NormalisedPicture normalised) {
        float[][][] channels = new float[3][normalised.height()][];
        IntStream.range(0, normalised.height()).parallel().forEach(y -> {
            float[][] rgb = normalised.rgb(y);
            for (float[] channel : rgb) {
                linearise(channel);
            }
            float[][] row = TO_OPPONENT.apply(TO_XYZ.apply(rgb));
            for (int channel = 0; channel < 3; channel++) {
                channels[channel][y] = row[channel];
            }
        });
        return channels;
    }

    /** What lies outside the display's range is clipped, as the display would. */
    private static void linearise(float[] values) {
        for (int x = 0; x < values.length; x++) {
            float position = Math.max(0, Math.min(1, values[x])) * CURVE_STEPS;
            int step = (int) position;
            values[x] = (float) (CURVE[step] + (position - step) * (CURVE[step + 1] - CURVE[step]));
        }
    }

    /** The decoding curve of IEC 61966-2-1. */
    private static double srgbToLight(double value) {
        return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
    }

    /** Returns one row in XYZ, after the spatial filters. */
    private float[][] filteredRow(float[][][] opponent, int y) {
        float[][] row = new float[3][opponent[0][y].length];
        for (int i = 0; i < LOBES.size(); i++) {
            Lobe lobe = LOBES.get(i);
            Blur.add(lobe.weight(), blurs.get(i).row(opponent[lobe.channel()], y), row[lobe.channel()]);
        }
        return FROM_OPPONENT.apply(row);
    }

    /** The 1976 colour difference between two rows of XYZ. */
    private static float[] distances(float[][] a, float[][] b) {
        float[] distances = new float[a[0].length];
        for (int x = 0; x < distances.length; x++) {
            double dx = step(a[0][x], b[0][x], WHITE[0][0]);
            double dy = step(a[1][x], b[1][x], WHITE[1][0]);
            double dz = step(a[2][x], b[2][x], WHITE[2][0]);
            double lightness = 116 * dy;
            double redGreen = 500 * (dx - dy);
            double yellowBlue = 200 * (dy - dz);
            distances[x] = (float) Math.sqrt(lightness * lightness + redGreen * redGreen + yellowBlue * yellowBlue);
        }
        return distances;
    }

    /**
     * Returns the difference after CIELAB's nonlinearity. Most of a restored frame is unchanged and skips the roots.
     */
    private static double step(float a, float b, double white) {
        return a == b ? 0 : compressed(a / white) - compressed(b / white);
    }

    private static double compressed(double ratio) {
        return ratio > KNEE * KNEE * KNEE ? Math.cbrt(ratio) : ratio / (3 * KNEE * KNEE) + 4.0 / 29;
    }
}
