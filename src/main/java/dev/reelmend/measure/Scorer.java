package dev.reelmend.measure;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures one frame against its reference, which has the same size.
 *
 * <p>MSE and SSIM work on the reference's own samples, with the result converted to them if need be. S-CIELAB sees
 * each picture as it would be shown. Sums run in a fixed order, so the figures do not depend on the threads.
 */
final class Scorer {
    private final ColourEncoding referenceEncoding;
    private final ColourEncoding resultEncoding;
    private final SpatialCielab scielab;

    @FunctionalInterface
    private interface PixelMap {
        double at(int x, int y);
    }

    Scorer(ColourEncoding reference, ColourEncoding result, double samplesPerDegree) {
        referenceEncoding = reference.completedBy(result);
        resultEncoding = result.completedBy(reference).sitedAs(reference);
        scielab = new SpatialCielab(samplesPerDegree);
    }

    boolean converts() {
        return !resultEncoding.hasSamplesOf(referenceEncoding);
    }

    RegionScores score(Picture reference, Picture result, Mask mask) {
        PixelLayout layout = referenceEncoding.layout();
        int peak = layout.maxSample();
        NormalisedPicture normalised = new NormalisedPicture(result, resultEncoding);
        Picture converted = normalised.storedAs(referenceEncoding);
        List<Score.Channel> whole = new ArrayList<>();
        List<Score.Channel> masked = new ArrayList<>();
        for (int index = 0; index < layout.colourPlanes(); index++) {
            Plane a = reference.plane(index);
            Plane b = converted.plane(index);
            PixelMap error = (x, y) -> square(a.get(x, y) - b.get(x, y));
            PixelMap ssim = pixelMap(Ssim.map(a, b, peak));
            Mask touched = mask.subsampled(layout.shiftX(index), layout.shiftY(index));
            whole.add(new Score.Channel(peak, mean(error, a.bounds()), mean(ssim, Ssim.interior(a))));
            masked.add(new Score.Channel(peak, mean(error, touched), mean(ssim, touched)));
        }
        PixelMap distance = pixelMap(scielab.map(new NormalisedPicture(reference, referenceEncoding), normalised));
        return new RegionScores(
                new Score(whole, mean(distance, reference.bounds())),
                mask.isEmpty() ? null : new Score(masked, mean(distance, mask)));
    }

    private static double square(double value) {
        return value * value;
    }

    private static PixelMap pixelMap(float[][] rows) {
        return (x, y) -> rows[y][x];
    }

    private static Mean mean(PixelMap pixelMap, Box box) {
        double sum = 0;
        for (int y = box.y(); y < box.bottom(); y++) {
            for (int x = box.x(); x < box.right(); x++) {
                sum += pixelMap.at(x, y);
            }
        }
        return new Mean(sum, box.area());
    }

    private static Mean mean(PixelMap pixelMap, Mask mask) {
        double[] sum = {0};
        mask.forEach((x, y) -> sum[0] += pixelMap.at(x, y));
        return new Mean(sum[0], mask.area());
    }
}
