package dev.reelmend.detect.logo;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.util.List;

/**
 * The samples of one region over several frames, in {@link AnalysisLuma} units. Channel 0 is brightness. Any others are
 * colour differences, which are 0 for grey.
 */
final class RegionTimeSeries {
    private final Box region;
    private final Box padded;

    /** Indexed by channel, frame and pixel. */
    private final float[][][] values;

    RegionTimeSeries(List<Picture> frames, Box region) {
        this.region = region;
        padded = region.grown(1);
        values = new float[frames.get(0).layout().colourPlanes()][frames.size()][padded.area()];
        for (int frame = 0; frame < frames.size(); frame++) {
            for (int y = padded.y(); y < padded.bottom(); y++) {
                for (int x = padded.x(); x < padded.right(); x++) {
                    load(frames.get(frame), frame, x, y);
                }
            }
        }
    }

    private void load(Picture picture, int frame, int x, int y) {
        PixelLayout layout = picture.layout();
        float unit = AnalysisLuma.LEVEL / (float) layout.greyLevel();
        int at = padded.index(x, y);
        float lead = picture.plane(layout.leadPlane()).nearest(x, y);
        values[0][frame][at] = lead * unit;
        for (int channel = 1; channel < values.length; channel++) {
            float colour = layout.model() == PixelLayout.Model.RGB
                    ? (picture.plane(2 * (channel - 1)).nearest(x, y) - lead) / 2
                    : picture.plane(channel).nearest(x >> layout.chromaShiftX(), y >> layout.chromaShiftY())
                            - 128 * layout.greyLevel();
            values[channel][frame][at] = colour * unit;
        }
    }

    Box region() {
        return region;
    }

    int channels() {
        return values.length;
    }

    /** The central difference at a pixel in one direction, for each frame. */
    float[] gradients(int channel, int x, int y, int dx, int dy) {
        float[] gradients = new float[values[channel].length];
        for (int i = 0; i < gradients.length; i++) {
            gradients[i] =
                    values[channel][i][padded.index(x + dx, y + dy)] - values[channel][i][padded.index(x - dx, y - dy)];
        }
        return gradients;
    }

    /** Accumulates the temporal mean and σ of pixels, and averages them over those pixels. */
    final class Moments {
        private final double[] sums = new double[channels()];
        private double sigmaSum;
        private int count;

        void add(int x, int y) {
            count++;
            for (int channel = 0; channel < sums.length; channel++) {
                double sum = 0;
                double squares = 0;
                for (float[] frame : values[channel]) {
                    float value = frame[padded.index(x, y)];
                    sum += value;
                    squares += value * value;
                }
                double mean = sum / values[channel].length;
                sums[channel] += mean;
                sigmaSum += channel > 0 ? 0 : Math.sqrt(Math.max(0, squares / values[channel].length - mean * mean));
            }
        }

        boolean isEmpty() {
            return count == 0;
        }

        float mean(int channel) {
            return (float) (sums[channel] / Math.max(1, count));
        }

        /** The standard deviation of brightness over time. */
        float sigma() {
            return (float) (sigmaSum / Math.max(1, count));
        }
    }
}
