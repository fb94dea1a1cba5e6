package dev.reelmend.cli;

import dev.reelmend.base.FailureText;
import dev.reelmend.base.UsageException;
import dev.reelmend.media.Container;
import dev.reelmend.media.Destination;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.media.file.Sequence;
import dev.reelmend.media.tags.StillKind;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Expands a command's inputs and output into runs: a single run, or one for each input if the output is a folder. */
record Batch(List<Item> items, boolean intoFolder) {
    /** One run. */
    record Item(Path input, Path output) {
        /** The file or folder that it makes. */
        Path product() {
            return FORMAT.matcher(PictureFiles.name(output)).matches() ? output.resolveSibling("") : output;
        }
    }

    /** Does one run. */
    @FunctionalInterface
    interface Work {
        void run(Item item) throws IOException;
    }

    private static final Pattern FORMAT = Pattern.compile("\\*(\\.\\w+)");

    /** Pairs inputs with outputs. With {@code photos}, pictures are restored one by one and not as frames of a reel. */
    static Batch of(List<Path> inputs, OutputOptions options, boolean photos) throws IOException {
        Path output = options.path();
        Matcher format = FORMAT.matcher(PictureFiles.name(output));
        boolean folder = format.matches()
                || options.namesFolder()
                || (inputs.size() > 1 && !new MediaPath(output).looksLikeFile());
        List<Path> reels = photos && folder
                ? inputs
                : Sequence.globFor(inputs).map(List::of).orElse(inputs);
        boolean toVideo =
                format.matches() && Container.of(new MediaPath(output)).isPresent();
        if (reels.size() == 1 && (!folder || (new MediaPath(reels.get(0)).isSequence() && !toVideo))) {
            return new Batch(List.of(new Item(reels.get(0), options.namesFolder() ? asFolder(output) : output)), false);
        }
        if (!folder) {
            throw new UsageException(
                    "several inputs need a folder as their output, as in -o restored/ or -o 'restored/*.mov'");
        }
        List<Item> items = new ArrayList<>();
        for (Path input : reels) {
            items.add(new Item(
                    input,
                    format.matches()
                            ? within(output.resolveSibling(""), input, format.group(1))
                            : within(output, input, "")));
        }
        requireApart(items);
        return new Batch(items, true);
    }

    /** Keeps {@code reel.v002/} recognisable as a folder, since a {@link Path} drops the trailing slash. */
    private static Path asFolder(Path folder) {
        return new MediaPath(folder).looksLikeFile() && !Files.isDirectory(folder) ? folder.resolve(".") : folder;
    }

    /** Names an input's output in a folder. Without an extension, video becomes MKV and pictures keep their format. */
    private static Path within(Path folder, Path input, String extension) {
        MediaPath source = new MediaPath(input);
        if (source.isStandardStream()) {
            throw new UsageException("standard input has no name to give its output; name a file with -o");
        }
        Path named = source.isSequence() && !Files.isDirectory(input) ? input.resolveSibling("") : input;
        String name = String.valueOf(named.toAbsolutePath().normalize().getFileName());
        if (source.isSequence()) {
            return extension.isEmpty()
                    ? asFolder(folder.resolve(name))
                    : StillKind.named(Path.of(extension)).isPresent()
                            ? folder.resolve(name).resolve(PictureFiles.pathOf("*" + extension))
                            : folder.resolve(name + extension);
        }
        boolean keeps = extension.isEmpty() && StillKind.named(input).isPresent();
        return folder.resolve(
                keeps ? name : name.replaceFirst("(?<=.)\\.\\w+$", "") + (extension.isEmpty() ? ".mkv" : extension));
    }

    /** Refuses outputs that collide with each other or with an input. Some file systems ignore case. */
    private static void requireApart(List<Item> items) throws IOException {
        Map<String, Item> written = new HashMap<>();
        for (Item item : items) {
            Item twin = written.put(item.output.toString().toLowerCase(Locale.ROOT), item);
            if (twin != null) {
                throw new UsageException(twin.input + " and " + item.input + " would both be written as " + item.output
                        + "; run them apart");
            }
        }
        Set<Path> inputs = new HashSet<>();
        for (Item item : items) {
            inputs.add(new MediaPath(item.input).resolved());
        }
        for (Item item : items) {
            if (inputs.contains(new MediaPath(item.output).resolved())) {
                throw new UsageException("the output " + item.output + " is one of the inputs; choose another folder");
            }
        }
    }

    /**
     * Runs every item. In a batch, a failure is reported and the rest continue, and {@code resume} skips finished
     * outputs.
     */
    int run(Work work, boolean resume, PrintWriter err) throws IOException {
        if (!intoFolder) {
            work.run(items.get(0));
            return 0;
        }
        List<String> failed = new ArrayList<>();
        for (Item item : items) {
            try {
                if (resume && Destination.isFinished(item.product())) {
                    err.println(Console.line(item.output + " is there already"));
                } else {
                    work.run(item);
                }
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                err.println(Console.line(item.input + ": " + FailureText.of(e)));
                failed.add(item.input.toString());
            }
        }
        if (!failed.isEmpty()) {
            throw new IOException(
                    failed.size() + " of " + items.size() + " inputs failed: " + String.join(", ", failed));
        }
        return 0;
    }
}
