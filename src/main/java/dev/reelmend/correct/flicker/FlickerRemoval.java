package dev.reelmend.correct.flicker;

import dev.reelmend.correct.RowKernels;
import dev.reelmend.correct.Samples;
import dev.reelmend.picture.Kernels;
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

    private FlickerRemoval() {}

    /** Takes the level of black in 8-bit levels. */
    static void apply(LightChange flicker, Picture picture, int index, float black, Plane result) {
        PixelLayout layout = picture.layout();
        Plane plane = picture.plane(index);
        int width = plane.width();
        float step = layout.greyLevel();
        float[][] offsets = nodeRows(flicker, 0, width, step);
        float[][] gains = nodeRows(flicker, 1, width, step);
        float[][] dither = new float[4][width];
        for (int i = 0; i < 4 * width; i++) {
            dither[i / width][i % width] = (DITHER[i / width * 4 + i % width % 4] - 7.5f) / 16;
        }
        float curve = (float) flicker.terms()[LightChange.CURVE] * step;
        float saturation = (float) flicker.terms()[LightChange.SATURATION] / LightChange.VIVID;
        float[] values = new float[width];
        float[] levels = new float[width];
        float[] changes = new float[width];
        float[] factors = new float[width];
        float[] ones = new float[width];
        Arrays.fill(ones, 1);
        RowKernels kernels = RowKernels.BEST;
        for (int y = 0; y < plane.height(); y++) {
            Samples.load(plane, plane.bounds(), 0, y, values);
            loadLevels(picture, index, y, black, ones, levels);
            float v = (y + 0.5f) / plane.height() * (LightChange.ROWS - 1);
            int row = (int) v;
            kernels.combine(
                    offsets[row],
                    offsets[row + 1],
                    values,
                    ones,
                    new float[] {row + 1 - v, v - row, saturation, -128 * step * saturation},
                    changes,
                    0,
                    width);
            kernels.combine(
                    gains[row],
                    gains[row + 1],
                    levels,
                    ones,
                    new float[] {row + 1 - v, v - row, curve, 0},
                    factors,
                    0,
                    width);
            kernels.addProducts(factors, levels, 0, changes, 0, 0, width);
            kernels.subtractTapered(
                    changes,
                    levels,
                    (255 - black) / LightChange.MID_GREY,
                    LightChange.MID_GREY / LightMeasurement.CLIPPED,
                    values,
                    0,
                    width);
            Kernels.BEST.addScaled(dither[y % 4], 0, 1, values, 0, width);
            Samples.store(values, width, layout, result, 0, y);
        }
    }

    /** The brightness at each sample of a row, as {@link LightChange} takes it. */
    private static void loadLevels(Picture picture, int index, int y, float black, float[] ones, float[] levels) {
        PixelLayout layout = picture.layout();
        Plane lead = picture.plane(layout.isChroma(index) ? 0 : index);
        int start = lead.index(0, y << layout.shiftY(index));
        int shift = layout.shiftX(index);
        float gain = 1 / (layout.greyLevel() * LightChange.MID_GREY);
        if (shift == 0) {
            Kernels.BEST.toFloats(lead.samples(), start, levels, 0, levels.length);
        } else {
            for (int x = 0; x < levels.length; x++) {
                levels[x] = lead.samples()[start + (x << shift)] & 0xFFFF;
            }
        }
        RowKernels.BEST.combine(
                levels,
                ones,
                ones,
                ones,
                new float[] {gain, -black / LightChange.MID_GREY, 0, 0},
                levels,
                0,
                levels.length);
    }

    /** For each row of nodes, the offset (0) or the gain (1) at every column, with that of the whole picture. */
    private static float[][] nodeRows(LightChange change, int which, int width, float step) {
        float[][] rows = new float[LightChange.ROWS][width];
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
