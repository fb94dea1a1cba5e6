package dev.reelmend.media;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists the pictures of a folder, or those that a name such as {@code masks/%07d.png} stands for, in order. */
final class PictureFiles {
    private static final Pattern NUMBERED = Pattern.compile("(.*)(%(?:0[1-9]\\d?)?d)(.*)");
    /** Leaves out hidden files, the {@code ._} twins that macOS makes among them, and all that is not a picture. */
    private static final Pattern PICTURE =
            Pattern.compile("(?i)[^.].*\\.(png|jpe?g|tiff?|dpx|bmp|gif|webp|tga|p[bgpna]m)");

    private static final Pattern NUMBER_OR_TEXT = Pattern.compile("\\d+|\\D+");

    private PictureFiles() {}

    /** A file that exists is just a file, whatever is in its name. */
    static boolean areMeantBy(Path path) {
        return Files.isDirectory(path)
                || (!Files.exists(path) && NUMBERED.matcher(name(path)).matches());
    }

    /** Never empty. */
    static List<Path> list(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return numbered(path);
        }
        List<Path> files = filesIn(path).stream()
                .filter(file -> PICTURE.matcher(name(file)).matches())
                .sorted((a, b) -> naturally(name(a), name(b)))
                .toList();
        if (files.isEmpty()) {
            throw new IOException("the folder " + path + " holds no pictures");
        }
        return files;
    }

    private static List<Path> numbered(Path pattern) throws IOException {
        Matcher parts = NUMBERED.matcher(name(pattern));
        SortedMap<Long, Path> files = new TreeMap<>();
        Path folder = pattern.resolveSibling("");
        if (parts.matches() && Files.isDirectory(folder)) {
            Pattern member =
                    Pattern.compile(Pattern.quote(parts.group(1)) + "(\\d{1,18})" + Pattern.quote(parts.group(3)));
            for (Path file : filesIn(folder)) {
                Matcher match = member.matcher(name(file));
                if (match.matches() && name(file).equals(spelt(parts, Long.parseLong(match.group(1))))) {
                    files.put(Long.parseLong(match.group(1)), file);
                }
            }
        }
        if (files.isEmpty()) {
            throw new IOException("no file matches " + pattern + "; check the folder and the number of digits");
        }
        for (long number = files.firstKey(); number < files.lastKey(); number++) {
            if (!files.containsKey(number)) {
                throw new IOException("%s is missing (the numbers run from %d to %d); every frame needs its picture"
                        .formatted(folder.resolve(spelt(parts, number)), files.firstKey(), files.lastKey()));
            }
        }
        return List.copyOf(files.values());
    }

    private static String spelt(MatchResult parts, long number) {
        return parts.group(1) + String.format(Locale.ROOT, parts.group(2), number) + parts.group(3);
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !Files.isDirectory(entry)).toList();
        } catch (AccessDeniedException e) {
            throw new IOException("cannot read " + folder + ": permission denied", e);
        }
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }

    /** Compares runs of digits as numbers, so that 9 comes before 10. */
    private static int naturally(String a, String b) {
        int order = Arrays.compare(
                runs(a),
                runs(b),
                (x, y) -> isNumber(x) && isNumber(y) ? new BigInteger(x).compareTo(new BigInteger(y)) : x.compareTo(y));
        return order != 0 ? order : a.compareTo(b);
    }

    private static String[] runs(String name) {
        return NUMBER_OR_TEXT.matcher(name).results().map(MatchResult::group).toArray(String[]::new);
    }

    private static boolean isNumber(String run) {
        return run.charAt(0) >= '0' && run.charAt(0) <= '9';
    }
}
