package dev.reelmend.cli;

import dev.reelmend.preset.PresetFile;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code presets} subcommand, which lists the built-in presets or prints one as TOML. */
@Command(
        name = "presets",
        description = "List the presets, or show every setting of one as TOML.",
        footerHeading = "%nExamples:%n",
        footer = {"  reelmend presets", "  reelmend presets film-gentle > mine.toml"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PresetsCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "NAME|FILE", description = "The preset to show.")
    @Nullable
    String name;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (name == null) {
            PresetFile.BUILT_IN.forEach(
                    each -> out.printf("%-15s%s%n", each, PresetFile.load(each).description()));
        } else {
            out.print(PresetFile.load(name).toToml());
        }
        out.flush();
    }
}
