package dev.reelmend.media;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rejects frames that are too large to read. */
final class FrameLimit {
    private static final int LARGEST_SIDE = 16384;

    private static final long LARGEST_AREA = 260_000_000;
    private static final Pattern REFUSED = Pattern.compile("Picture size (\\d+x\\d+)");

    private FrameLimit() {}

    /** For a size that FFmpeg has not checked. */
    static void requireStated(String name, long width, long height) throws IOException {
        if (width <= 0 || height <= 0) {
            throw new IOException(name + " is damaged or cut off (its header gives no size)");
        }
        if (Math.max(width, height) > LARGEST_SIDE || width * height > LARGEST_AREA) {
            throw refusal(name, width + "x" + height);
        }
    }

    static void require(String name, int width, int height) throws IOException {
        if (Math.max(width, height) > LARGEST_SIDE) {
            throw refusal(name, width + "x" + height);
        }
    }

    /** Checks a logged error for FFmpeg's own limit on the area, which it reports only in its log. */
    static void require(String name, String loggedError) throws IOException {
        Matcher size = REFUSED.matcher(loggedError);
        if (size.find() && !size.group(1).matches("0x.*|.*x0")) {
            throw refusal(name, size.group(1));
        }
    }

    private static IOException refusal(String name, String size) {
        return new IOException(
                name + " is " + size + ", and the limit is " + LARGEST_SIDE + " pixels a side and 260 million a frame");
    }
}
