package dev.reelmend.engine;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.base.UsageException;
import dev.reelmend.media.Rational;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.picture.Box;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Parses and checks the values of options, as typed or as stored. A wrong typed value is a {@link UsageException}. */
public final class OptionValues {
    public static final int LARGEST_SIDE = 1 << 20;
    private static final int MAX_THREADS = 1024;

    private static final String DECISIONS_ROLE = "decisions";

    private OptionValues() {}

    public static int threads(int count) {
        if (count < 1 || count > MAX_THREADS) {
            throw new UsageException("cannot run on " + count + " threads; choose from 1 to " + MAX_THREADS);
        }
        return count;
    }

    public static boolean holdsGaps(String gaps) {
        if (!gaps.equals("fail") && !gaps.equals("hold")) {
            throw new UsageException("--gaps " + gaps + " is not known; choose fail or hold");
        }
        return gaps.equals("hold");
    }

    static boolean onOrOff(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw new UsageException("a switch is true or false, not " + text);
        }
        return text.equals("true");
    }

    public static Box region(int x, int y, int width, int height) {
        if (Math.min(x, y) < 0
                || Math.min(width, height) < 1
                || Math.max(Math.max(x, y), Math.max(width, height)) > LARGEST_SIDE) {
            throw new UsageException("%d,%d,%d,%d is no region; give its left, top, width and height in pixels"
                    .formatted(x, y, width, height));
        }
        return new Box(x, y, width, height);
    }

    static List<Box> regions(Json stored) throws JsonFormatException {
        List<Box> regions = new ArrayList<>();
        for (Json region : stored.items()) {
            List<Json> numbers = region.items();
            if (numbers.size() != 4) {
                throw new JsonFormatException("a region has four numbers");
            }
            regions.add(new Box(
                    numbers.get(0).whole(0, LARGEST_SIDE),
                    numbers.get(1).whole(0, LARGEST_SIDE),
                    numbers.get(2).whole(1, LARGEST_SIDE),
                    numbers.get(3).whole(1, LARGEST_SIDE)));
        }
        return List.copyOf(regions);
    }

    static List<List<Integer>> asNumbers(List<Box> regions) {
        return regions.stream().map(Box::numbers).toList();
    }

    static String asFraction(Rational rate) {
        return rate.numerator() + "/" + rate.denominator();
    }

    /** Adds {@code KEY=VALUE} to a map. The flag and the example serve the error message. */
    static Map<String, String> plusPair(Map<String, String> map, String pair, String flag, String example) {
        int equals = pair.indexOf('=');
        if (equals < 1) {
            throw new UsageException(flag + " " + pair + " is not KEY=VALUE, as in " + example);
        }
        return plus(map, pair.substring(0, equals).strip(), pair.substring(equals + 1));
    }

    public static Map<String, String> plus(Map<String, String> map, String key, String value) {
        Map<String, String> longer = new LinkedHashMap<>(map);
        longer.put(key, value);
        return Collections.unmodifiableMap(longer);
    }

    public static <T> List<T> plus(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }

    static Map<String, Path> decisionsByRole(List<Path> files) {
        Map<String, Path> byRole = new LinkedHashMap<>();
        for (int i = 0; i < files.size(); i++) {
            byRole.put(DECISIONS_ROLE + (i == 0 ? "" : " " + (i + 1)), files.get(i));
        }
        return byRole;
    }

    static List<Path> decisionsIn(Map<String, Path> byRole) {
        return byRole.entrySet().stream()
                .filter(file -> file.getKey().startsWith(DECISIONS_ROLE))
                .map(Map.Entry::getValue)
                .toList();
    }

    static Optional<Path> path(String text) {
        return Optional.of(PictureFiles.pathOf(text));
    }

    static Request withInfrared(Request request, String text) {
        return text.equals("alpha")
                ? request.with(Options.INFRARED_IN_ALPHA, true)
                : request.with(Options.INFRARED, path(text));
    }

    static Request withCuts(Request request, String text) {
        boolean listed = text.matches("none|[\\d, ]*") || text.matches("[\\d,;:.s ]*\\d(:\\d|s)[\\d,;:.s ]*");
        return listed
                ? request.withCuts().with(Options.TYPED_CUTS, Optional.of(text.replace("none", "")))
                : request.withCuts(Path.of(text));
    }

    static Request withFrames(Request request, String text) {
        TypedRange range = TypedRange.parse(text);
        return range.isInNumbers()
                ? request.withFrames(range.inNumbers())
                : request.with(Options.TYPED_FRAMES, Optional.of(range));
    }
}
