package dev.reelmend.cli;

import dev.reelmend.engine.Flag;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.media.Codec;
import dev.reelmend.media.Container;
import dev.reelmend.pipeline.Restoration;
import dev.reelmend.preset.CorrectionFactory;
import dev.reelmend.preset.DetectorType;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.preset.Settings;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.workbench.RestoreArguments;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives each command the flags that {@link Options} declares, and passes their values on. */
final class RequestFlags implements IModelTransformer {
    /** The groups of flags that a command takes. By default they are those of {@code restore}. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface Takes {
        Flag.Group[] value() default {
            Flag.Group.ENCODING, Flag.Group.DETECTION, Flag.Group.REPAIR, Flag.Group.CORRECTION, Flag.Group.LISTS
        };
    }

    @Override
    public CommandSpec transform(CommandSpec root) {
        for (CommandLine command : root.subcommands().values()) {
            CommandSpec spec = command.getCommandSpec();
            flagsOf(spec).stream()
                    .sorted(Comparator.comparing(Flag::group))
                    .forEach(flag -> spec.addOption(option(flag)));
        }
        return root;
    }

    private static List<Flag> flagsOf(CommandSpec command) {
        Takes takes = command.userObject().getClass().getAnnotation(Takes.class);
        return takes == null
                ? List.of()
                : Options.flags().stream()
                        .filter(flag -> List.of(takes.value()).contains(flag.group()))
                        .toList();
    }

    private static OptionSpec option(Flag flag) {
        OptionSpec.Builder option = OptionSpec.builder(flag.name()).description(flag.help());
        if (flag.isSwitch()) {
            return option.type(Boolean.class).build();
        }
        Class<?> type = flag.takesPath() ? Path.class : String.class;
        return (flag.repeatable() ? option.type(List.class).auxiliaryTypes(type) : option.type(type))
                .paramLabel(flag.label())
                .completionCandidates(candidates(flag)
                        .map(words -> (Iterable<String>) () -> words.get().iterator())
                        .orElse(null))
                .build();
    }

    /** What a shell offers after a flag. The words are looked up only when the completion script is made. That script files them under the label of the value, so these flags must have different labels. */
    private static Optional<Supplier<Stream<String>>> candidates(Flag flag) {
        return Optional.ofNullable(
                switch (flag.name()) {
                    case "--preset" -> () -> PresetFile.BUILT_IN.stream();
                    case "--method" -> () -> StepFactory.methodNames().stream();
                    case "--detect" -> () -> Stream.concat(DetectorType.keys().stream(), Stream.of("none"));
                    case "--correct" -> () -> Stream.concat(CorrectionFactory.keys().stream(), Stream.of("none"));
                    case "--set" -> () -> Settings.all().stream().map(setting -> setting.key() + "=");
                    case "--codec" -> () -> Container.MKV.codecs().stream().map(Codec::key);
                    case "--gaps" -> () -> Stream.of("fail", "hold");
                    case "--region" -> () -> Stream.of("top", "bottom");
                    case "--tracks" -> () -> Stream.of("all", "none", "audio", "subtitles");
                    default -> null;
                });
    }

    /** Applies the flags that were typed to a restoration. */
    static Restoration applyTo(Restoration restoration, CommandSpec command) {
        typed(command).forEach(argument -> restoration.option(argument.flag().name(), argument.value()));
        return restoration;
    }

    /** Applies them to a request, for a command that makes no {@link Restoration}. */
    static Request applyTo(Request request, CommandSpec command) {
        Request result = request;
        for (RestoreArguments.Argument argument : typed(command)) {
            result = argument.appliedTo(result);
        }
        return result;
    }

    /** The flags that were typed, in the order in which they apply. */
    static List<RestoreArguments.Argument> typed(CommandSpec command) {
        return flagsOf(command).stream()
                .flatMap(flag ->
                        valuesOf(flag, command).stream().map(value -> new RestoreArguments.Argument(flag, value)))
                .toList();
    }

    private static List<String> valuesOf(Flag flag, CommandSpec command) {
        Object value = command.findOption(flag.name()).getValue();
        return value == null
                ? List.of()
                : (flag.repeatable() ? (List<?>) value : List.of(value))
                        .stream().map(String::valueOf).toList();
    }
}
