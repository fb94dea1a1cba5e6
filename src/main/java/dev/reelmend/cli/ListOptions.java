package dev.reelmend.cli;

import dev.reelmend.pipeline.Restoration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the restorer has decided already. */
final class ListOptions {
    @Option(
            names = "--defects",
            paramLabel = "FILE",
            description = "Repair exactly what this list from 'detect' holds.")
    @Nullable
    Path defects;

    @Option(
            names = "--decisions",
            paramLabel = "FILE",
            description = "Leave out the repairs that were rejected in a report; may be repeated.")
    List<Path> decisions = new ArrayList<>();

    void applyTo(Restoration restoration) {
        if (defects != null) {
            restoration.defects(defects);
        }
        decisions.forEach(restoration::decisions);
    }
}
