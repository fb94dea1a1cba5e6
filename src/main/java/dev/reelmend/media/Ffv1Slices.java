package dev.reelmend.media;

import dev.reelmend.picture.PixelLayout;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;

/**
 * Chooses how FFV1 cuts a frame into slices, which threads share and checksums cover.
 *
 * <p>A slice that starts inside a chroma sample can end short of the frame's last one, which is then lost silently.
 * FFmpeg's own check misses some of these cases.
 */
final class Ffv1Slices {
    /** Rows and columns of slices. FFmpeg takes only a count, and derives each of these grids from its product. */
    private static final int[][] GRIDS = {{4, 4}, {3, 4}, {4, 5}, {3, 3}, {2, 2}, {2, 3}, {5, 5}, {5, 6}, {3, 5}, {2, 4}
    };

    private static final int SMALLEST_SIDE = 16;

    /** Every slice starts its statistics anew, so small frames get at most six, if any such grid fits. */
    private static final int SMALL_FRAME = 720;

    private Ffv1Slices() {}

    static Map<String, String> options(VideoFormat format) {
        PixelLayout layout = format.layout();
        int most = format.height() < SMALL_FRAME ? 6 : Integer.MAX_VALUE;
        Optional<Integer> slices = Arrays.stream(GRIDS)
                .filter(grid -> fits(format.height(), grid[0], layout.chromaShiftY())
                        && fits(format.width(), grid[1], layout.chromaShiftX()))
                .map(grid -> grid[0] * grid[1])
                .min(Comparator.comparing(count -> count > most));
        if (slices.isEmpty() && (format.width() > 352 || format.height() > 288)) {
            // FFmpeg allows a single slice only up to that size. Level 1 has no slices.
            return Map.of("level", "1", "g", "1");
        }
        return Map.of("level", "3", "slicecrc", "1", "g", "1", "slices", String.valueOf(slices.orElse(1)));
    }

    private static boolean fits(int size, int count, int shift) {
        int lastStart = size * (count - 1) / count;
        int covered = (lastStart >> shift) - (-(size - lastStart) >> shift);
        return size / count >= SMALLEST_SIDE && covered >= -(-size >> shift);
    }
}
