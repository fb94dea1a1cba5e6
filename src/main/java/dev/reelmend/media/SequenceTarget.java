package dev.reelmend.media;

import dev.reelmend.base.UsageException;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.media.file.Sequence;
import dev.reelmend.media.tags.StillKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Where and how to write numbered pictures.
 *
 * @param names gives the file name of a frame
 * @param first the first frame to be written
 * @param last the last, or any larger number if that is not known
 */
public record SequenceTarget(Path folder, String label, StillKind kind, IntFunction<String> names, int first, int last)
        implements Destination {
    /** The subfolder of a work folder in which finished pictures wait. */
    public static final String STAGING = "frames";

    /** The name of a plan's folder within an output folder that exists, which may be a disk of its own. */
    public static final String PLAN_INSIDE = "reelmend" + PLAN;

    /** Empty unless the output is a pattern such as {@code out/%07d.dpx} or, for a sequence, a glob or a folder. */
    public static Optional<SequenceTarget> of(Path output, VideoReader input, int first, int last) throws IOException {
        Optional<Sequence> sequence = input.sequence();
        Optional<StillKind> kind = StillKind.named(output);
        String name = PictureFiles.name(output);
        Matcher pattern = PictureFiles.NUMBERED.matcher(name);
        int end = sequence.map(each -> Math.min(last, each.frames() - 1)).orElse(last);
        if (kind.isPresent() && pattern.matches()) {
            IntFunction<String> names = frame -> PictureFiles.numberedName(
                    pattern, sequence.map(each -> each.number(frame)).orElse((long) frame));
            return Optional.of(new SequenceTarget(output.resolveSibling(""), name, kind.get(), names, first, end));
        }
        if (sequence.isEmpty()) {
            return Optional.empty();
        }
        IntFunction<String> same = frame -> PictureFiles.name(sequence.get().file(frame));
        if (kind.isPresent() && name.matches("\\*\\.\\w+")) {
            return Optional.of(new SequenceTarget(
                    output.resolveSibling(""),
                    name,
                    kind.get(),
                    frame -> same.apply(frame).replaceFirst("\\.\\w+$", name.substring(1)),
                    first,
                    end));
        }
        Optional<StillKind> own = StillKind.named(sequence.get().file(0));
        boolean folder = Files.isDirectory(output) || !new MediaPath(output).looksLikeFile();
        if (folder && own.isEmpty()) {
            throw new UsageException("pictures like %s can be read but not written; name a format, as in -o '%s'"
                    .formatted(same.apply(0), output + (same.apply(0).matches("(?i).*\\.cin") ? "/*.dpx" : "/*.tif")));
        }
        return own.filter(any -> folder).map(each -> new SequenceTarget(output, same.apply(0), each, same, first, end));
    }

    /** If the output folder does not exist yet, the work folder lies beside it, so that all frames appear at once. */
    @Override
    public Path workFolder() throws IOException {
        Path target = new MediaPath(folder).resolved();
        Path beside = target.resolveSibling(Destination.workName(PictureFiles.name(target) + "." + label));
        return Files.exists(target) && !Files.exists(beside) ? target.resolve(Destination.workName(label)) : beside;
    }

    @Override
    public Path planFolder() throws IOException {
        Path target = new MediaPath(folder).resolved();
        Path beside = Path.of(target + PLAN);
        return Files.exists(target) && !Files.exists(beside) ? target.resolve(PLAN_INSIDE) : beside;
    }

    @Override
    public void requireSafeToWrite(List<MediaPath> read, boolean overwrite) throws IOException {
        Path target = new MediaPath(folder).resolved();
        if (!Files.exists(target)) {
            return;
        }
        if (!Files.isDirectory(target)) {
            throw new IOException("cannot write into " + folder + ": it is not a folder");
        }
        // Some disks do not tell upper from lower case.
        Set<String> present = PictureFiles.filesIn(target).stream()
                .map(file -> PictureFiles.name(file).toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        Set<Path> inputs = new HashSet<>();
        for (MediaPath each : present.isEmpty() ? List.<MediaPath>of() : read) {
            for (Path file : each.files()) {
                if (Files.isRegularFile(file)) {
                    inputs.add(file.toRealPath());
                }
            }
        }
        // A video's length is unknown, but only numbers up to the highest in the folder can collide.
        long highest = present.stream()
                .flatMap(
                        name -> Pattern.compile("\\d{1,7}(?!\\d)").matcher(name).results())
                .mapToLong(number -> Long.parseLong(number.group()))
                .max()
                .orElse(0);
        for (int frame = first; frame <= (last > Sequence.LONGEST ? highest : last); frame++) {
            String name = names.apply(frame);
            if (present.contains(name.toLowerCase(Locale.ROOT))
                    && Files.exists(target.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                Path file = folder.resolve(name);
                if (Files.exists(file) && inputs.contains(file.toRealPath())) {
                    throw new UsageException(
                            "the output (" + file + ") is the same file as an input; choose another folder");
                }
                if (!overwrite) {
                    throw new IOException(file + " already exists; pass -y to replace it");
                }
            }
        }
    }

    @Override
    public ChunkedOutput openChunked(
            VideoReader origin, VideoFormat format, Path workFolder, int threads, Consumer<String> warnings)
            throws IOException {
        return new ChunkedSequenceOutput(this, origin, format, workFolder.resolve(STAGING), threads, warnings);
    }
}
