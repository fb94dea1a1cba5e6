package dev.reelmend.media.tags;

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where each sample lies in a DPX file, so that a repair can be written into the file's own bytes and leave its header,
 * packing and padding as they are.
 *
 * <p>Scanners differ on whether rows are padded and on the order within a word, and headers do not say. So each
 * possible layout is tested against the decoded picture.
 *
 * @param row samples from the start of one row to the next
 * @param lowFirst whether the first of three 10-bit samples lies at the low end of its word
 * @param padding further bytes after each row
 */
public record DpxRaster(
        ByteBuffer file, int channels, int depth, int packing, long row, boolean lowFirst, int padding) {
    private static final int DATA_OFFSET = 4;
    private static final int DESCRIPTOR = 800;
    private static final int PACKING = 804;
    private static final int ABGR = 52;
    private static final int PROBES = 4000;

    /** Finds the file's sample layout. Returns empty if no known layout matches the decoded picture. */
    public static Optional<DpxRaster> of(ByteBuffer file, Picture decoded) {
        PixelLayout layout = decoded.layout();
        if (layout.model() == PixelLayout.Model.YUV || file.limit() < DpxHeader.ROW_PADDING + Integer.BYTES) {
            return Optional.empty();
        }
        int packing = DpxHeader.ordered(file).getShort(PACKING);
        int depth = layout.depth();
        long tight = (long) decoded.width() * layout.planes();
        int inWord = depth == 10 ? 3 : depth == 8 ? 4 : 2;
        long padded = depth == 12 && packing == 0 ? tight : (tight + inWord - 1) / inWord * inWord;
        boolean grey = layout.planes() == 1;
        return Stream.of(grey, !grey)
                .flatMap(lowFirst -> Stream.of(padded, tight)
                        .flatMap(row -> IntStream.of(DpxHeader.rowPadding(file), 0)
                                .distinct()
                                .mapToObj(padding ->
                                        new DpxRaster(file, layout.planes(), depth, packing, row, lowFirst, padding))))
                .filter(raster -> raster.reads(decoded))
                .findFirst();
    }

    private boolean reads(Picture decoded) {
        int area = decoded.bounds().area();
        int probes = Math.min(area, PROBES);
        try {
            for (int k = 1; k <= probes; k++) {
                int pixel = (int) ((long) k * area / probes) - 1;
                int x = pixel % decoded.width();
                int y = pixel / decoded.width();
                for (int plane = 0; plane < channels; plane++) {
                    if (exchange(x, y, plane, -1) != decoded.plane(plane).get(x, y)) {
                        return false;
                    }
                }
            }
            return true;
        } catch (IndexOutOfBoundsException pastTheEnd) {
            return false;
        }
    }

    /** Writes the samples that differ. False if one of them was not where it should be. */
    public boolean patch(Picture before, Picture after) {
        for (int plane = 0; plane < channels; plane++) {
            short[] was = before.plane(plane).samples();
            short[] is = after.plane(plane).samples();
            for (int i = 0, gap; (gap = Arrays.mismatch(was, i, was.length, is, i, is.length)) >= 0; i++) {
                i += gap;
                if (exchange(i % before.width(), i / before.width(), plane, is[i] & 0xFFFF) != (was[i] & 0xFFFF)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns a sample, and replaces it unless the value is negative. */
    private int exchange(int x, int y, int plane, int value) {
        long start = Integer.toUnsignedLong(file.getInt(DATA_OFFSET)) + (long) y * padding;
        long inRow = (long) x * channels + (file.get(DESCRIPTOR) == ABGR ? channels - 1 - plane : plane);
        long sample = y * row + inRow;
        if (depth == 10) {
            int place = (int) (lowFirst ? sample % 3 : 2 - sample % 3);
            return exchange(start + sample / 3 * 4, 4, 10 * place + (packing == 1 ? 2 : 0), 10, value);
        }
        if (depth == 12 && packing == 0) {
            long word = start + 4 * (y * ((row * 12 + 31) / 32) + inRow * 12 / 32);
            int shift = (int) (inRow * 12 % 32);
            int low = Math.min(12, 32 - shift);
            return exchange(word, 4, shift, low, value)
                    | (low == 12 ? 0 : exchange(word + 4, 4, 0, 12 - low, value >> low) << low);
        }
        int bytes = depth == 8 ? 1 : 2;
        return exchange(start + sample * bytes, bytes, depth == 12 && packing == 1 ? 4 : 0, depth, value);
    }

    private int exchange(long place, int bytes, int shift, int bits, int value) {
        int at = (int) Math.min(place, Integer.MAX_VALUE);
        int word = bytes == 4 ? file.getInt(at) : bytes == 2 ? file.getChar(at) : file.get(at);
        int mask = ((1 << bits) - 1) << shift;
        if (value >= 0) {
            int changed = (word & ~mask) | ((value << shift) & mask);
            switch (bytes) {
                case 4 -> file.putInt(at, changed);
                case 2 -> file.putShort(at, (short) changed);
                default -> file.put(at, (byte) changed);
            }
        }
        return (word & mask) >>> shift;
    }
}
