package dev.reelmend.detect.logo;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.util.List;

/** One region through several frames, in luma units: channel 0 is brightness, and any others are colour, 0 for grey. */
final class RegionTimeSeries {
    private final Box region;
    private final Box held;

    /** By channel, frame and pixel. */
    private final float[][][] values;

    RegionTimeSeries(List<Picture> frames, Box region) {
        this.region = region;
        held = region.grown(1);
        values = new float[frames.get(0).layout().colourPlanes()][frames.size()][held.area()];
        for (int frame = 0; frame < frames.size(); frame++) {
            for (int y = held.y(); y < held.bottom(); y++) {
                for (int x = held.x(); x < held.right(); x++) {
                    take(frames.get(frame), frame, x, y);
                }
            }
        }
    }

    private void take(Picture picture, int frame, int x, int y) {
        PixelLayout layout = picture.layout();
        float unit = AnalysisLuma.LEVEL / (float) layout.greyLevel();
        int at = held.index(x, y);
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

    /** For each frame, the step across a pixel in a direction. */
    float[] steps(int channel, int x, int y, int dx, int dy) {
        float[] steps = new float[values[channel].length];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = values[channel][i][held.index(x + dx, y + dy)] - values[channel][i][held.index(x - dx, y - dy)];
        }
        return steps;
    }

    /** Means over some pixels. */
    final class Moments {
        private final double[] sums = new double[channels()];
        private double deviations;
        private int count;

        void add(int x, int y) {
            count++;
            for (int channel = 0; channel < sums.length; channel++) {
                double sum = 0;
                double squares = 0;
                for (float[] frame : values[channel]) {
                    float value = frame[held.index(x, y)];
                    sum += value;
                    squares += value * value;
                }
                double mean = sum / values[channel].length;
                sums[channel] += mean;
                deviations += channel > 0 ? 0 : Math.sqrt(Math.max(0, squares / values[channel].length - mean * mean));
            }
        }

        boolean isEmpty() {
            return count == 0;
        }

        float mean(int channel) {
            return (float) (sums[channel] / Math.max(1, count));
        }

        /** How much brightness varies over time. */
        float sigma() {
            return (float) (deviations / Math.max(1, count));
        }
    }
}
