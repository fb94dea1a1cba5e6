package dev.reelmend.media;

import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_INTERLACED;
import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_TOP_FIELD_FIRST;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Warns once of each property that changes after a video's first frame, since an output has one value for all frames. */
final class StreamChanges {
    private final String name;
    private final Consumer<String> warnings;

    /** The first frame's properties that have not changed so far. */
    private final Map<String, Object> unchanged;

    private final Set<String> lost;

    StreamChanges(String name, AVFrame first, Consumer<String> warnings) {
        this.name = name;
        this.warnings = warnings;
        unchanged = properties(first);
        lost = new HashSet<>(FrameSideData.lostFrom(first));
    }

    private static Map<String, Object> properties(AVFrame frame) {
        Rational aspect = Rational.of(frame.sample_aspect_ratio());
        int fields = frame.flags() & (AV_FRAME_FLAG_INTERLACED | AV_FRAME_FLAG_TOP_FIELD_FIRST);
        return new TreeMap<>(Map.of(
                "pixel aspect", aspect.isKnown() ? aspect.value() : 1.0,
                "interlacing", (fields & AV_FRAME_FLAG_INTERLACED) == 0 ? 0 : fields,
                "colour tags",
                        List.of(frame.color_range(), frame.colorspace(), frame.color_trc(), frame.color_primaries())));
    }

    void check(AVFrame frame, int number) {
        properties(frame).forEach((property, value) -> {
            if (!value.equals(unchanged.getOrDefault(property, value))) {
                unchanged.remove(property);
                warnings.accept(
                        "%s changes its %s at frame %d, and the output keeps the first; split it there to keep both"
                                .formatted(name, property, number));
            }
        });
        for (String data : FrameSideData.lostFrom(frame)) {
            if (lost.add(data)) {
                warnings.accept("the video's %s, from frame %d on, cannot be carried over".formatted(data, number));
            }
        }
    }
}
