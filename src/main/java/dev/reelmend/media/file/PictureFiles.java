package dev.reelmend.media.file;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists the pictures of a folder, or those that a name such as {@code %07d.png} or {@code *.png} stands for. */
public final class PictureFiles {
    public static final Pattern NUMBERED = Pattern.compile("(.*)(%(?:0[1-9]\\d?)?d)(.*)");
    /** Leaves out hidden files, the {@code ._} twins that macOS makes among them, and all that is not a picture. */
    private static final Pattern PICTURE =
            Pattern.compile("(?i)[^.].*\\.(png|jpe?g|tiff?|dpx|cin|exr|jp2|j2k|bmp|gif|webp|tga|p[bgpna]m)");

    /** Cameras' raw formats, and others that are pictures and cannot be read as scans. */
    private static final Pattern OTHER_PICTURE =
            Pattern.compile("(?i)[^.].*\\.(dng|cr[23]|nef|arw|raf|orf|rw2|ari|hei[cf]|avif|jxl|psd)");

    private static final Pattern NUMBER_OR_TEXT = Pattern.compile("\\d+|\\D+");

    private static final char ANY_TEXT = '\uE02A';
    private static final char ANY_CHARACTER = '\uE03F';

    private PictureFiles() {}

    /** Whether a path is a folder, a pattern or a glob. An existing file is never a pattern, whatever its name. */
    public static boolean namesSequence(Path path) {
        return Files.isDirectory(path)
                || (!Files.exists(path)
                        && (NUMBERED.matcher(name(path)).matches()
                                || (isPicture(path) && name(path).matches(".*[*?].*"))));
    }

    public static boolean isPicture(Path file) {
        return PICTURE.matcher(name(file)).matches();
    }

    /** Returns the matching pictures in natural order, and fails if there are none. Extensions match in either case. */
    static List<Path> matching(Path path) throws IOException {
        boolean whole = Files.isDirectory(path);
        Path folder = whole ? path : path.resolveSibling("");
        Predicate<String> member = whole ? name -> true : member(name(path));
        List<Path> files = !Files.isDirectory(folder)
                ? List.of()
                : filesIn(folder).stream()
                        .filter(file -> isPicture(file) && member.test(name(file)))
                        .map(file -> Map.entry(runs(name(file)), file))
                        .sorted(Map.Entry.<String[], Path>comparingByKey(PictureFiles::naturally)
                                .thenComparing(Map.Entry::getValue))
                        .map(Map.Entry::getValue)
                        .toList();
        if (files.isEmpty() && Files.isDirectory(folder)) {
            refuseOtherPictures(folder, member);
        }
        if (files.isEmpty()) {
            throw new IOException(
                    whole
                            ? "the folder " + path + " holds no pictures"
                            : "no file matches " + path + "; check the folder and the number of digits");
        }
        return files;
    }

    private static void refuseOtherPictures(Path folder, Predicate<String> member) throws IOException {
        for (Path file : filesIn(folder)) {
            Matcher other = OTHER_PICTURE.matcher(name(file));
            if (other.matches() && member.test(name(file))) {
                throw new IOException("%s holds %s pictures, which are not supported; convert them to TIFF or DPX"
                        .formatted(folder, other.group(1).toUpperCase(Locale.ROOT)));
            }
        }
    }

    static Predicate<String> member(String name) {
        Matcher parts = NUMBERED.matcher(name);
        if (parts.matches()) {
            Pattern member =
                    Pattern.compile(Pattern.quote(parts.group(1)) + "(\\d{1,18})(?i)" + Pattern.quote(parts.group(3)));
            return each -> {
                Matcher match = member.matcher(each);
                return match.matches() && each.equalsIgnoreCase(numberedName(parts, Long.parseLong(match.group(1))));
            };
        }
        int dot = Math.max(0, name.lastIndexOf('.'));
        String stem = Pattern.quote(name.substring(0, dot).replaceAll("\\*+", "*"))
                .replace("*", "\\E.*\\Q")
                .replace("?", "\\E.\\Q");
        return Pattern.compile(stem + "(?i)" + Pattern.quote(name.substring(dot)))
                .asMatchPredicate();
    }

    /** Returns one file for each frame. The numbers of a pattern must have no gap. */
    public static List<Path> list(Path path) throws IOException {
        if (!Files.isDirectory(path) && NUMBERED.matcher(name(path)).matches()) {
            Sequence sequence = Sequence.of(path);
            for (int frame = 0; frame < sequence.frames(); frame++) {
                Optional<String> fault = sequence.fault(frame);
                if (fault.isPresent()) {
                    throw new IOException(fault.get() + "; every frame needs its picture");
                }
            }
        }
        return matching(path);
    }

    public static String numberedName(MatchResult parts, long number) {
        return parts.group(1) + String.format(Locale.ROOT, parts.group(2), number) + parts.group(3);
    }

    public static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !Files.isDirectory(entry)).toList();
        } catch (AccessDeniedException e) {
            throw new IOException("cannot read " + folder + ": permission denied", e);
        }
    }

    /** The last part of a path, with its wildcards as they were typed. */
    public static String name(Path path) {
        return withWildcards(String.valueOf(path.getFileName()));
    }

    /** Makes a path of text that may hold wildcards. Windows allows none in a path, so there two private characters stand in. */
    public static Path pathOf(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            return Path.of(withStandIns(text));
        }
    }

    static String withStandIns(String text) {
        return text.replace('*', ANY_TEXT).replace('?', ANY_CHARACTER);
    }

    public static String withWildcards(String text) {
        return text.replace(ANY_TEXT, '*').replace(ANY_CHARACTER, '?');
    }

    /** Compares runs of digits as numbers, so that 9 comes before 10. */
    private static int naturally(String[] a, String[] b) {
        return Arrays.compare(
                a,
                b,
                (x, y) -> !x.equals(y) && isNumber(x) && isNumber(y)
                        ? new BigInteger(x).compareTo(new BigInteger(y))
                        : x.compareTo(y));
    }

    private static String[] runs(String name) {
        return NUMBER_OR_TEXT.matcher(name).results().map(MatchResult::group).toArray(String[]::new);
    }

    private static boolean isNumber(String run) {
        return run.charAt(0) >= '0' && run.charAt(0) <= '9';
    }
}
