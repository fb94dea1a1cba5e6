package dev.reelmend.media;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where and how to write video. */
public record Target(Endpoint output, Container container, Codec codec) {
    /** Takes the container from the output's extension, and its usual codec unless one is named. */
    public static Target of(Endpoint output, @Nullable String codecName) {
        Container container = Container.of(output)
                .orElseThrow(() -> new UsageException("cannot tell the format of %s; end its name in one of %s"
                        .formatted(
                                output.path(),
                                Arrays.stream(Container.values())
                                        .map(Container::extension)
                                        .collect(Collectors.joining(", ")))));
        if (codecName == null) {
            return new Target(output, container, container.codecs().get(0));
        }
        Codec codec = Codec.named(codecName)
                .filter(container.codecs()::contains)
                .orElseThrow(() -> new UsageException("%s cannot be written with the codec '%s'; choose from %s"
                        .formatted(
                                container.extension(),
                                codecName,
                                container.codecs().stream().map(Codec::key).collect(Collectors.joining(", ")))));
        return new Target(output, container, codec);
    }

    /** Refuses to write over the input, under any name, and over another file unless that was asked for. */
    public void requireHarmless(Endpoint input, boolean overwrite) throws IOException {
        output.requireHarmless(input, overwrite);
    }
}
