package dev.reelmend.base;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** A place in a video as a user writes it: a frame's number, a time such as 1:23.5, or a timecode such as 00:01:23:12. */
public record FramePosition(String text) {
    /** The forms, for a message. */
    public static final String FORMS = "a frame number, a time such as 1:23.5 or a timecode such as 00:01:23:12";

    private static final String NUMBER = "\\d{1,9}";
    private static final String TIME =
            "(?:\\d{1,3}:[0-5]?\\d|\\d{1,4}):[0-5]?\\d(?:\\.\\d{1,9})?|\\d{1,6}(?:\\.\\d{1,9})?s";
    private static final String TIMECODE = "\\d{1,2}(?::[0-5]\\d:|;[0-5]\\d;)[0-5]\\d[:;]\\d{2,3}";

    /** Matches any of the forms. */
    public static final Pattern PATTERN =
            Pattern.compile("(?:" + TIMECODE + "|" + TIME + "|" + NUMBER + ")(?![\\w:.])");

    /** Finds the frame at a position in one video. */
    @FunctionalInterface
    public interface Resolver {
        int frameAt(FramePosition position) throws IOException;
    }

    public static Optional<FramePosition> parse(String text) {
        return Optional.of(text.strip()).filter(PATTERN.asMatchPredicate()).map(FramePosition::new);
    }

    public boolean isNumber() {
        return text.chars().allMatch(Character::isDigit);
    }

    public boolean isTimecode() {
        return text.matches(TIMECODE);
    }

    /** The seconds of a time. */
    public double seconds() {
        double seconds = 0;
        for (String part : text.replace("s", "").split(":", -1)) {
            seconds = 60 * seconds + Double.parseDouble(part);
        }
        return seconds;
    }

    /**
     * The frame's number at an even rate. A timecode counts whole frames at the rounded rate. With a semicolon at 29.97
     * or 59.94, it drops two or four numbers at the start of each minute but every tenth.
     */
    public int frameAt(double rate) {
        if (isNumber()) {
            return Integer.parseInt(text);
        }
        if (!isTimecode()) {
            return (int) (secondsWithSlack() * rate);
        }
        int[] parts =
                Arrays.stream(text.split("[:;]")).mapToInt(Integer::parseInt).toArray();
        int whole = Math.max(1, (int) Math.round(rate));
        if (parts[3] >= whole) {
            throw new UsageException("the timecode %s has frame %d, and this video counts them from 0 to %d"
                    .formatted(text, parts[3], whole - 1));
        }
        int minutes = 60 * parts[0] + parts[1];
        int dropped = text.contains(";") && whole % 30 == 0 && rate < whole ? whole / 15 * (minutes - minutes / 10) : 0;
        return (60 * minutes + parts[2]) * whole + parts[3] - dropped;
    }

    /** The seconds of a time and one millisecond, since players round the time at which a frame begins. */
    public double secondsWithSlack() {
        return seconds() + 0.001;
    }
}
