package dev.reelmend.media.file;

import dev.reelmend.base.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Numbered picture files that make one reel. Frame 0 is the one with the lowest number.
 *
 * @param files by number; there may be gaps
 * @param prefix what comes before the number in each name
 * @param suffix what comes after it in the first
 */
public record Sequence(NavigableMap<Long, Path> files, String prefix, String suffix) {
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int MOST_DIGITS = 18;
    private static final int SHORTEST_TIME = 4;

    /** The most frames that a sequence may span, which is over a hundred hours. */
    public static final long LONGEST = 10_000_000;

    /** A file name, split around one of its numbers. */
    private record Name(Path file, String prefix, long number, String suffix) {
        int digits() {
            return PictureFiles.name(file).length() - prefix.length() - suffix.length();
        }

        String family() {
            return prefix + "/"
                    + suffix.toLowerCase(Locale.ROOT).replace(".tiff", ".tif").replace(".jpeg", ".jpg");
        }
    }

    /** The sequence that a folder holds, or that a pattern or a glob stands for. */
    public static Sequence of(Path path) throws IOException {
        return numbered(among(PictureFiles.matching(path), path));
    }

    /** Finds the sequence among some pictures. Single pictures with other names, such as a poster, are left out. */
    private static List<Name> among(List<Path> pictures, Path path) throws IOException {
        Map<String, List<Name>> families = new TreeMap<>();
        Map<String, List<List<Name>>> byForm = new TreeMap<>();
        for (Path file : pictures) {
            String name = PictureFiles.name(file);
            List<Name> splits = DIGITS.matcher(name)
                    .results()
                    .filter(run -> run.group().length() <= MOST_DIGITS)
                    .map(run -> new Name(
                            file,
                            name.substring(0, run.start()),
                            Long.parseLong(run.group()),
                            name.substring(run.end())))
                    .toList();
            splits.forEach(each -> families.computeIfAbsent(each.family(), family -> new ArrayList<>())
                    .add(each));
            byForm.computeIfAbsent(splits.size() + DIGITS.matcher(name).replaceAll("/"), form -> new ArrayList<>())
                    .add(splits);
        }
        byForm.forEach((form, names) -> byCounter(names).ifPresent(family -> families.put("/" + form, family)));
        List<List<Name>> largestFirst = families.values().stream()
                .sorted(Comparator.comparingInt((List<Name> family) -> -family.size())
                        .thenComparingInt(family -> family.get(0).suffix().length()))
                .toList();
        if (largestFirst.isEmpty()) {
            throw new IOException("the pictures in " + path + " are not numbered");
        }
        List<Name> chosen = largestFirst.get(0);
        Set<Path> members = chosen.stream().map(Name::file).collect(Collectors.toSet());
        for (List<Name> other : largestFirst) {
            if (other.size() >= Math.min(2, chosen.size())
                    && other.stream().anyMatch(name -> !members.contains(name.file()))) {
                throw new IOException("%s holds more than one sequence; name one, as in '%s' or '%s'"
                        .formatted(path, pattern(chosen, pictures), pattern(other, pictures)));
            }
        }
        return chosen;
    }

    /**
     * Takes names of one form that hold a counter and a time, as cameras write them. The counter is the number that
     * differs in every name and spans the least. A short number that varies before it is a reel's, and divides them.
     */
    private static Optional<List<Name>> byCounter(List<List<Name>> names) {
        List<List<Name>> varying = IntStream.range(0, names.get(0).size())
                .mapToObj(
                        field -> names.stream().map(splits -> splits.get(field)).toList())
                .filter(field -> distinct(field) > 1)
                .toList();
        return varying.stream()
                .filter(field -> varying.size() > 1 && distinct(field) == field.size())
                .min(Comparator.comparingLong(Sequence::span))
                .filter(counter -> varying.subList(0, varying.indexOf(counter)).stream()
                        .allMatch(field -> field.get(0).digits() >= SHORTEST_TIME));
    }

    private static long distinct(List<Name> names) {
        return names.stream().mapToLong(Name::number).distinct().count();
    }

    private static long span(List<Name> names) {
        LongSummaryStatistics numbers = names.stream().mapToLong(Name::number).summaryStatistics();
        return numbers.getMax() - numbers.getMin();
    }

    /** A glob for these names. Where that would take other pictures too, it is a pattern of their numbers. */
    private static Path pattern(List<Name> names, List<Path> pictures) {
        Name first = Collections.min(names, Comparator.comparingLong(Name::number));
        String glob = names.stream().allMatch(name -> name.family().equals(first.family()))
                ? first.prefix() + "*" + first.suffix()
                : DIGITS.matcher(PictureFiles.name(first.file())).replaceAll("*");
        boolean exact = pictures.stream()
                        .map(PictureFiles::name)
                        .filter(PictureFiles.member(glob))
                        .count()
                <= names.size();
        return first.file()
                .resolveSibling(PictureFiles.pathOf(
                        exact ? glob : first.prefix() + "%0" + first.digits() + "d" + first.suffix()));
    }

    private static Sequence numbered(List<Name> names) throws IOException {
        NavigableMap<Long, Path> files = new TreeMap<>();
        for (Name name : names) {
            Path twin = files.put(name.number(), name.file());
            if (twin != null) {
                throw new IOException(twin + " and " + name.file() + " have the same number; remove one");
            }
        }
        if (files.lastKey() - files.firstKey() >= LONGEST) {
            throw new IOException("%s and %s are too far apart to be one sequence"
                    .formatted(files.firstEntry().getValue(), files.lastEntry().getValue()));
        }
        Name first = Collections.min(names, Comparator.comparingLong(Name::number));
        return new Sequence(files, first.prefix(), first.suffix());
    }

    /** A glob that stands for just these files, as when a shell has expanded one; empty unless they are all pictures. */
    public static Optional<Path> globFor(List<Path> files) throws IOException {
        if (files.size() < 2 || !files.stream().allMatch(PictureFiles::isPicture)) {
            return Optional.empty();
        }
        Path folder = files.get(0).resolveSibling(".");
        Path glob = pattern(among(files, folder), PictureFiles.matching(folder));
        if (!Set.copyOf(of(glob).files.values()).equals(Set.copyOf(files))) {
            throw new UsageException(
                    "these pictures are not one whole sequence; name its folder, and choose a part with --frames");
        }
        return Optional.of(glob);
    }

    public int frames() {
        return (int) (files.lastKey() - files.firstKey() + 1);
    }

    /** The number in a frame's name. */
    public long number(int frame) {
        return files.firstKey() + frame;
    }

    /** A frame's file, or the name that it would have. */
    public Path file(int frame) {
        Path file = files.get(number(frame));
        if (file != null) {
            return file;
        }
        Path first = files.firstEntry().getValue();
        int digits = PictureFiles.name(first).length() - prefix.length() - suffix.length();
        return first.resolveSibling(prefix + String.format(Locale.ROOT, "%0" + digits + "d", number(frame)) + suffix);
    }

    /** Describes the fault if a frame's file is missing or empty. The file is not opened. */
    public Optional<String> fault(int frame) {
        if (!files.containsKey(number(frame))) {
            return Optional.of("%s is missing (the numbers run from %d to %d)"
                    .formatted(file(frame), files.firstKey(), files.lastKey()));
        }
        return file(frame).toFile().length() == 0 ? Optional.of(file(frame) + " is empty") : Optional.empty();
    }
}
