package dev.reelmend.review;

import dev.reelmend.base.FramePosition;
import dev.reelmend.base.TextFile;
import dev.reelmend.base.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads cuts as people and programs list them: numbers, times or timecodes, in a row or a column, or as a table of shots.
 * A {@code #} begins a comment. Where the digits could be meant in two ways, it refuses.
 */
public final class CutsReader {
    private static final int LARGEST_FILE_MB = 10;
    private static final Pattern SEPARATORS = Pattern.compile("[\\h,;\"'|\\[\\]]*");
    private static final Pattern GROUPED_DIGITS =
            Pattern.compile("[\\h\"]*[1-9]\\d{0,2}([,'\\h]\\d{3}){1,2}[\\h\",;]*");

    /** One line that holds frames. {@code grouped} is its value if it may be one number with thousands separators. */
    private record Row(int line, List<Integer> frames, OptionalInt grouped, boolean mustBeGrouped) {}

    private final String name;
    private final FramePosition.Resolver times;
    private final List<Row> rows = new ArrayList<>();

    private CutsReader(String name, FramePosition.Resolver times) {
        this.name = name;
        this.times = times;
    }

    public static Cuts ofArgument(String text, FramePosition.Resolver times) throws IOException {
        CutsReader reader = new CutsReader("--cuts", times);
        reader.add(1, text);
        return reader.cuts();
    }

    public static Cuts ofFile(Path file, FramePosition.Resolver times) throws IOException {
        String text = TextFile.read(file, LARGEST_FILE_MB, "a file of cuts");
        if (text.isBlank()) {
            throw new UsageException(file + " is empty; for a reel without cuts, pass --cuts none");
        }
        CutsReader reader = new CutsReader(file.toString(), times);
        List<String> lines = text.lines()
                .map(line -> line.contains("#") ? line.substring(0, line.indexOf('#')) : line)
                .toList();
        // Lines without a digit above the first cut are a title or the names of the columns.
        int first = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).chars().anyMatch(Character::isDigit))
                .findFirst()
                .orElse(0);
        for (int i = first; i < lines.size(); i++) {
            reader.add(i + 1, lines.get(i));
        }
        return reader.cuts();
    }

    private void add(int line, String text) throws IOException {
        List<Integer> frames = new ArrayList<>();
        Matcher gap = SEPARATORS.matcher(text);
        Matcher position = FramePosition.PATTERN.matcher(text);
        for (int at = 0; gap.region(at, text.length()).lookingAt() && gap.end() < text.length(); at = position.end()) {
            if (!position.region(gap.end(), text.length()).lookingAt()) {
                throw new UsageException(
                        "%s, line %d: '%.20s' is no frame number, time such as 1:23.5, or timecode; begin other text with #"
                                .formatted(name, line, text.substring(gap.end())));
            }
            frames.add(times.frameAt(new FramePosition(position.group())));
        }
        if (!frames.isEmpty()) {
            boolean grouped = frames.size() <= 3 && GROUPED_DIGITS.matcher(text).matches();
            rows.add(new Row(
                    line,
                    frames,
                    grouped ? OptionalInt.of(Integer.parseInt(text.replaceAll("\\D", ""))) : OptionalInt.empty(),
                    grouped && text.matches(".*\\D0.*|\\h*\"[^\"]*\"[\\h,;]*")));
        }
    }

    private Cuts cuts() {
        List<Integer> listed = rows.stream().flatMap(row -> row.frames.stream()).toList();
        List<Integer> grouped = rows.stream()
                .flatMap(row -> row.grouped.isPresent() ? Stream.of(row.grouped.getAsInt()) : row.frames.stream())
                .toList();
        boolean table = rows.size() > 1
                && rows.stream()
                        .allMatch(row -> row.frames.size() == rows.get(0).frames.size())
                && rows.get(0).frames.size() > 1;
        boolean single = grouped.size() == rows.size();
        List<Integer> frames;
        if (single && rows.stream().anyMatch(Row::mustBeGrouped)) {
            frames = grouped;
        } else if (table) {
            frames = fromTable(listed, single && rises(grouped));
        } else {
            frames = single && !rises(listed) && rises(grouped) && rows.size() > 1 ? grouped : listed;
        }
        return new Cuts(new TreeSet<>(frames));
    }

    /** Takes a table of shots with their first and last frames, or of numbered cuts, or a list in rows of equal length. */
    private List<Integer> fromTable(List<Integer> listed, boolean mayBeGrouped) {
        int width = rows.get(0).frames.size();
        for (int start = 0; start + 1 < width; start++) {
            List<Integer> firsts = column(start);
            List<Integer> lasts = column(start + 1);
            if (IntStream.range(1, rows.size())
                    .map(i -> firsts.get(i) - lasts.get(i - 1))
                    .allMatch(step -> step == 0 || step == 1)) {
                return firsts;
            }
        }
        List<Integer> numbers = column(0);
        boolean numbered = numbers.get(0) <= 1
                && IntStream.range(0, rows.size()).allMatch(i -> numbers.get(i) == numbers.get(0) + i);
        if (numbered && width == 2 && !mayBeGrouped) {
            return column(1);
        }
        if (rises(listed)) {
            return listed;
        }
        throw new UsageException(
                "%s, line %d: it has %d columns%s, and it is not clear which holds the cuts; give one frame number a line, in digits alone"
                        .formatted(name, rows.get(0).line, width, mayBeGrouped ? " or thousands separators" : ""));
    }

    private List<Integer> column(int index) {
        return rows.stream().map(row -> row.frames.get(index)).toList();
    }

    private static boolean rises(List<Integer> frames) {
        return IntStream.range(1, frames.size()).allMatch(i -> frames.get(i) >= frames.get(i - 1));
    }
}
