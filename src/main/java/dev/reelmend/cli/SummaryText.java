package dev.reelmend.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.reelmend.picture.Kernels;
import dev.reelmend.pipeline.Summary;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The closing summary, for people and for scripts. */
record SummaryText(Summary summary, double seconds, String output, boolean repairs) {
    private static final int JSON_VERSION = 1;

    List<String> lines() {
        String defects = summary.defects().entrySet().stream()
                .map(kind -> kind.getKey() + " " + kind.getValue())
                .collect(Collectors.joining(", "));
        return Stream.of(
                        String.format(
                                Locale.ROOT,
                                "Frames:   %d in %s (%.1f fps)%s",
                                summary.frames(),
                                Console.clock(seconds),
                                fps(),
                                summary.resumedFrames() == 0
                                        ? ""
                                        : "; an earlier run did " + summary.resumedFrames()
                                                + ", which the figures below leave out"),
                        "Defects:  " + defects,
                        repairs
                                ? String.format(Locale.ROOT, "Changed:  %.3f%% of pixels", 100 * summary.changedShare())
                                : "",
                        "Written:  " + output + ", " + summary.codec())
                .filter(line -> !line.isEmpty())
                .toList();
    }

    /** The stages that took any time, the slowest first. */
    List<String> stages() {
        return summary.stageSeconds().entrySet().stream()
                .filter(stage -> stage.getValue() >= 0.005)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(stage -> String.format(Locale.ROOT, "Stage:    %-20s %8.2f s", stage.getKey(), stage.getValue()))
                .toList();
    }

    String json(List<String> warnings) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeNumberField("version", JSON_VERSION);
            json.writeStringField("output", output);
            json.writeStringField("codec", summary.codec());
            json.writeNumberField("frames", summary.frames());
            json.writeNumberField("resumedFrames", summary.resumedFrames());
            json.writeObjectFieldStart("defects");
            for (Map.Entry<String, Long> kind : summary.defects().entrySet()) {
                json.writeNumberField(kind.getKey(), kind.getValue());
            }
            json.writeEndObject();
            if (repairs) {
                json.writeNumberField("changedShare", summary.changedShare());
            }
            json.writeNumberField("seconds", Math.round(seconds * 100) / 100.0);
            json.writeNumberField("fps", Math.round(fps() * 10) / 10.0);
            json.writeStringField("kernels", Kernels.BEST.name());
            json.writeFieldName("warnings");
            json.writeArray(warnings.toArray(String[]::new), 0, warnings.size());
            json.writeEndObject();
        }
        return text.toString();
    }

    private double fps() {
        return (summary.frames() - summary.resumedFrames()) / seconds;
    }
}
