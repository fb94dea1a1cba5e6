package dev.reelmend.cli;

import dev.reelmend.base.Json;
import dev.reelmend.picture.Kernels;
import dev.reelmend.pipeline.Summary;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Formats the closing summary of a run, as text or as JSON. */
record SummaryText(Summary summary, double seconds, String output, boolean repairs) {
    private static final int JSON_VERSION = 1;

    List<String> lines() {
        String defects = summary.defects().entrySet().stream()
                .filter(kind -> kind.getValue() > 0)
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
                        "Defects:  "
                                + (defects.isEmpty()
                                        ? "none"
                                        : defects + " (each counted in every frame that shows it)"),
                        repairs
                                ? String.format(Locale.ROOT, "Changed:  %.3f%% of pixels", 100 * summary.changedShare())
                                : "",
                        summary.corrections().isEmpty()
                                ? ""
                                : "Corrected:  "
                                        + summary.corrections().entrySet().stream()
                                                .map(each -> correction(each.getKey(), each.getValue()))
                                                .collect(Collectors.joining(", ")),
                        summary.crop().isEmpty()
                                ? ""
                                : "Crop:     "
                                        + summary.crop().stream()
                                                .map(String::valueOf)
                                                .collect(Collectors.joining(",")),
                        "Written:  " + output + ", " + summary.codec())
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private static String correction(String name, double amount) {
        return String.format(
                Locale.ROOT,
                switch (name) {
                    case "weave" -> "weave of %.2f pixels";
                    case "flicker" -> "flicker of %.1f levels";
                    case "grain" -> "grain of %.1f levels";
                    default -> "fade by %2$.0f%%";
                },
                amount,
                100 * amount);
    }

    /** The stages that took any time, the slowest first. */
    List<String> stages() {
        return summary.stageSeconds().entrySet().stream()
                .filter(stage -> stage.getValue() >= 0.005)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(stage -> String.format(Locale.ROOT, "Stage:    %-20s %8.2f s", stage.getKey(), stage.getValue()))
                .toList();
    }

    String json(List<String> warnings) {
        Map<String, Object> json = Json.object("version", JSON_VERSION, "output", output, "codec", summary.codec());
        json.put("frames", summary.frames());
        json.put("resumedFrames", summary.resumedFrames());
        json.put("defects", summary.defects());
        if (repairs) {
            json.put("changedShare", summary.changedShare());
        }
        if (!summary.corrections().isEmpty()) {
            json.put("corrections", summary.corrections());
        }
        if (!summary.crop().isEmpty()) {
            json.put("crop", summary.crop());
        }
        json.put("seconds", Math.round(seconds * 100) / 100.0);
        json.put("fps", Math.round(fps() * 10) / 10.0);
        json.put("kernels", Kernels.BEST.name());
        json.put("warnings", warnings);
        return Json.write(json);
    }

    private double fps() {
        return (summary.frames() - summary.resumedFrames()) / seconds;
    }
}
