package dev.reelmend.correct.flicker;

import dev.reelmend.correct.RowKernels;
import dev.reelmend.correct.Samples;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.Arrays;

/**
 * Takes a {@link LightChange} off a plane. Black and clipped white stay as they are, so that bars and perforations do not begin to flicker.
 * Rounding is dithered, since a change of less than a level would otherwise be lost on plain areas.
 */
final class FlickerRemoval {
    /** Bayer's ordered pattern of four by four. */
    private static final int[] DITHER = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};

    /** The change varies so slowly down the picture that it is worked out for only about so many bands of rows. */
    private static final int BANDS = 256;

    private FlickerRemoval() {}

    /** Takes the level of black in 8-bit levels. */
    static void apply(LightChange flicker, Picture picture, int index, float black, Plane result) {
        PixelLayout layout = picture.layout();
        Plane plane = picture.plane(index);
        if (Arrays.stream(flicker.terms()).allMatch(term -> term == 0)) {
            System.arraycopy(plane.samples(), 0, result.samples(), 0, plane.samples().length);
            return;
        }
        int width = plane.width();
        float step = layout.greyLevel();
        int padded = (width + FloatKernels.STEP - 1) / FloatKernels.STEP * FloatKernels.STEP;
        float[][] offsets = nodeRows(flicker, 0, width, padded, step);
        float[][] gains = nodeRows(flicker, 1, width, padded, step);
        float[][] dither = new float[4][width];
        for (int row = 0; row < dither.length; row++) {
            for (int x = 0; x < width; x++) {
                dither[row][x] = (DITHER[4 * row + (x & 3)] - 7.5f) / 16;
            }
        }
        RowKernels.Lighting light = new RowKernels.Lighting(
                new float[padded],
                new float[padded],
                (float) flicker.terms()[LightChange.SATURATION] / LightChange.VIVID,
                (float) flicker.terms()[LightChange.CURVE] * step,
                1 / (step * LightChange.MID_GREY),
                black / LightChange.MID_GREY,
                (255 - black) / LightChange.MID_GREY,
                LightChange.MID_GREY / LightMeasurement.CLIPPED);
        int together = 1 + plane.height() / BANDS;
        float[] values = new float[width];
        float[] levels = layout.isChroma(index) ? new float[width] : values;
        for (int y = 0; y < plane.height(); y++) {
            Samples.load(plane, plane.bounds(), 0, y, values);
            if (layout.isChroma(index)) {
                Plane luma = picture.plane(0);
                load(luma.samples(), luma.index(0, y << layout.shiftY(index)), layout.shiftX(index), levels);
            }
            if (y % together == 0) {
                float v = Math.min(plane.height() - 0.5f, y + together / 2f) / plane.height() * (LightChange.ROWS - 1);
                interpolate(offsets, v, -128 * step * light.saturation(), light.offsets());
                interpolate(gains, v, 0, light.gains());
            }
            RowKernels.BEST.relight(light, levels, dither[y % 4], values, 0, width);
            Samples.store(values, width, layout, result, 0, y);
        }
    }

    private static void interpolate(float[][] rows, float place, float offset, float[] to) {
        int row = (int) place;
        FloatKernels.BEST.combine(
                rows[row], 0, row + 1 - place, rows[row + 1], 0, place - row, offset, to, 0, to.length);
    }

    /** Takes the first sample of each {@code 1 << shift}. */
    private static void load(short[] samples, int start, int shift, float[] levels) {
        for (int x = 0; x < levels.length; x++) {
            levels[x] = samples[start + (x << shift)] & 0xFFFF;
        }
    }

    /** For each row of nodes, the offset (0) or the gain (1) at every column, with that of the whole picture. */
    private static float[][] nodeRows(LightChange change, int which, int width, int padded, float step) {
        float[][] rows = new float[LightChange.ROWS][padded];
        for (int row = 0; row < rows.length; row++) {
            for (int x = 0; x < width; x++) {
                double u = (x + 0.5) / width * (LightChange.COLUMNS - 1);
                int left = LightChange.term(row * LightChange.COLUMNS + (int) u) + which;
                rows[row][x] = (float) (step
                        * (change.terms()[which]
                                + change.terms()[left]
                                + (u - (int) u) * (change.terms()[left + 2] - change.terms()[left])));
            }
        }
        return rows;
    }
}
