package dev.reelmend.report;

import dev.reelmend.base.Json;
import dev.reelmend.correct.Adjustment;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Collects the shift and the brightness of the frames, before and after their correction. The bins double in length as the reel grows. */
final class CorrectionPlots {
    private static final int BINS = 600;
    private static final List<String> SERIES =
            List.of("xBefore", "xAfter", "yBefore", "yAfter", "brightnessBefore", "brightnessAfter");

    /** For each series, the lowest and then the highest value of each bin. */
    private final float[][] ranges = new float[SERIES.size()][2 * BINS];

    private Adjustment previous = Adjustment.NONE;
    private int binLength = 1;
    private int frames;

    /** The shift that is plotted is the one from the frame before, so a steady pan is a level line. */
    void add(Adjustment now, boolean cut) {
        if (frames == BINS * binLength) {
            binLength *= 2;
            for (float[] range : ranges) {
                for (int bin = 0; bin < BINS / 2; bin++) {
                    range[2 * bin] = Math.min(range[4 * bin], range[4 * bin + 2]);
                    range[2 * bin + 1] = Math.max(range[4 * bin + 1], range[4 * bin + 3]);
                }
            }
        }
        Adjustment before = cut || frames == 0 ? now : previous;
        float[] values = {
            now.motionX(),
            now.motionX() - now.shiftX() + before.shiftX(),
            now.motionY(),
            now.motionY() - now.shiftY() + before.shiftY(),
            now.brightness(),
            now.brightness() + now.brightnessChange()
        };
        int at = 2 * (frames / binLength);
        for (int i = 0; i < values.length; i++) {
            boolean first = frames % binLength == 0;
            ranges[i][at] = first ? values[i] : Math.min(ranges[i][at], values[i]);
            ranges[i][at + 1] = first ? values[i] : Math.max(ranges[i][at + 1], values[i]);
        }
        previous = now;
        frames++;
    }

    Map<String, Object> json() {
        Map<String, Object> json = Json.object();
        int bins = (frames + binLength - 1) / binLength;
        for (int i = 0; i < SERIES.size(); i++) {
            float[] range = ranges[i];
            json.put(
                    SERIES.get(i),
                    IntStream.range(0, 2 * bins)
                            .mapToObj(at -> Math.round(100 * range[at]) / 100.0)
                            .toList());
        }
        return json;
    }
}
