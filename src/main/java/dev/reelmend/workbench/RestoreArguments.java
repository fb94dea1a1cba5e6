package dev.reelmend.workbench;

import dev.reelmend.base.ShellWords;
import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.Flag;
import dev.reelmend.engine.OptionValues;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.PictureFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The options of {@code restore} that the workbench was started with. Its frames, its export and the command that it shows are all made from
 * these, so they agree.
 *
 * @param output the name that the export offers first
 */
public record RestoreArguments(List<Argument> flags, Optional<Path> output, Optional<Path> report, int threads) {
    /** The flags whose effect is stored with the edits. */
    private static final Set<String> TUNING =
            Set.of("--preset", "--set", "--method", "--detect", "--correct", "--region", "--crop");

    private static final Set<String> OF_THE_EXPORT = Set.of("--edits", "--frames");

    /** A flag and its value, as they were typed. */
    public record Argument(Flag flag, String value) {
        public static Argument of(String name, String value) {
            return new Argument(
                    Options.flags().stream()
                            .filter(flag -> flag.name().equals(name))
                            .findFirst()
                            .orElseThrow(),
                    value);
        }

        public Request appliedTo(Request request) {
            return flag.parser().apply(request, value);
        }

        /** Files are named in full, so that the command works in any folder. */
        private List<String> words() {
            if (flag.isSwitch()) {
                return value.equals("true") ? List.of(flag.name()) : List.of();
            }
            boolean isFile = flag.takesPath()
                    ? !(flag.name().equals("--infrared") && value.equals("alpha"))
                    : flag.name().equals("--cuts") && new File(value).isFile();
            return List.of(flag.name(), isFile ? inFull(PictureFiles.pathOf(value)) : value);
        }
    }

    /** Only the flags that the page cannot change. */
    RestoreArguments fixed() {
        return new RestoreArguments(
                flags.stream()
                        .filter(each -> !TUNING.contains(each.flag.name()) && !OF_THE_EXPORT.contains(each.flag.name()))
                        .toList(),
                output,
                report,
                threads);
    }

    /** The flags for settings, regions and the crop, as text. */
    String tuning() {
        return flags.stream()
                .filter(each -> TUNING.contains(each.flag.name()))
                .map(each -> each.flag.name() + " " + each.value)
                .collect(Collectors.joining(" "));
    }

    RestoreArguments plus(String flag, String value) {
        return new RestoreArguments(OptionValues.plus(flags, Argument.of(flag, value)), output, report, threads);
    }

    Optional<String> valueOf(String flag) {
        return flags.stream()
                .filter(each -> each.flag.name().equals(flag))
                .map(Argument::value)
                .findFirst();
    }

    Request request(Path input, Path written, Cancellation cancellation) {
        Request request = new Request(new MediaPath(input), new MediaPath(written), Request.Mode.RESTORE, cancellation)
                .with(Options.THREADS, OptionValues.threads(threads));
        for (Argument argument : flags) {
            request = argument.appliedTo(request);
        }
        return request;
    }

    /** The command line that makes the same request. */
    String command(Path input, Path written) {
        List<String> words = new ArrayList<>(List.of(
                System.getProperty("reelmend.launcher", "reelmend"), "restore", inFull(input), "-o", inFull(written)));
        flags.forEach(argument -> words.addAll(argument.words()));
        report.ifPresent(file -> words.addAll(List.of("--report", inFull(file))));
        return ShellWords.line(words);
    }

    private static String inFull(Path path) {
        return PictureFiles.withWildcards(path.toAbsolutePath().toString());
    }
}
