package dev.reelmend.correct.fade;

import dev.reelmend.correct.Samples;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.Arrays;

/** Applies a {@link DyeLoss} to a picture, at its own depth. Subsampled chroma gets the mean of the pixels that it covers. */
final class DyeCurves {
    private static final int STEPS = 512;

    private final float[][] curves = new float[3][STEPS + 2];
    private final RgbConversion conversion;

    DyeCurves(DyeLoss loss, RgbConversion conversion) {
        this.conversion = conversion;
        for (int dye = 0; dye < curves.length; dye++) {
            for (int step = 0; step < curves[dye].length; step++) {
                curves[dye][step] = (float) loss.restored(dye, step / (double) STEPS);
            }
        }
    }

    /** Writes the colour planes. */
    void apply(Picture picture, Picture result) {
        PixelLayout layout = picture.layout();
        float[][] planes = RgbConversion.rows(picture.width());
        float[][] changed = RgbConversion.rows(picture.width());
        float[][] rgb = RgbConversion.rows(picture.width());
        float[][] sums = new float[3][picture.width()];
        for (int row = 0; row < picture.plane(1).height(); row++) {
            int top = row << layout.chromaShiftY();
            int rows = Math.min(1 << layout.chromaShiftY(), picture.height() - top);
            for (int index = 1; index < 3; index++) {
                loadChroma(picture.plane(index), row, layout.chromaShiftX(), planes[index]);
                Arrays.fill(sums[index], 0);
            }
            for (int y = top; y < top + rows; y++) {
                Samples.load(picture.plane(0), picture.bounds(), 0, y, planes[0]);
                conversion.toRgb(planes, rgb);
                for (int dye = 0; dye < curves.length; dye++) {
                    lookUp(curves[dye], rgb[dye]);
                }
                conversion.fromRgb(rgb, changed);
                Samples.store(changed[0], picture.width(), layout, result.plane(0), 0, y);
                Kernels.BEST.addScaled(changed[1], 0, 1f / rows, sums[1], 0, picture.width());
                Kernels.BEST.addScaled(changed[2], 0, 1f / rows, sums[2], 0, picture.width());
            }
            storeChroma(sums[1], layout, result.plane(1), row);
            storeChroma(sums[2], layout, result.plane(2), row);
        }
    }

    private static void loadChroma(Plane plane, int row, int shift, float[] line) {
        short[] samples = plane.samples();
        for (int x = 0, start = plane.index(0, row); x < line.length; x++) {
            line[x] = samples[start + (x >> shift)] & 0xFFFF;
        }
    }

    /** It narrows the line in place. */
    private static void storeChroma(float[] line, PixelLayout layout, Plane plane, int row) {
        int step = 1 << layout.chromaShiftX();
        for (int x = 0; x < plane.width() && step > 1; x++) {
            line[x] = (line[x * step] + line[Math.min(line.length - 1, x * step + step - 1)]) / 2;
        }
        Samples.store(line, plane.width(), layout, plane, 0, row);
    }

    private static void lookUp(float[] curve, float[] row) {
        for (int x = 0; x < row.length; x++) {
            float place = STEPS * row[x];
            int below = Math.max(0, Math.min(STEPS, (int) place));
            row[x] = curve[below] + (place - below) * (curve[below + 1] - curve[below]);
        }
    }
}
