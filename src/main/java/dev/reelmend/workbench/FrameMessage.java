package dev.reelmend.workbench;

import dev.reelmend.base.Json;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Packs pixels for the page, without loss. A message is the length of a JSON head in four bytes, that head, and the RGB bytes of each rectangle
 * in its {@code patches}, row by row. A restored frame is sent as the patches that differ from the original.
 */
record FrameMessage(DisplayConversion conversion, int shrink) {
    private static final int TILE = 2 * FrameView.LARGEST_SHRINK;

    /** The parts of a picture that differ from another of its size, as runs of tiles. */
    static List<Box> differences(Picture before, Picture after) {
        Mask tiles = Mask.where(
                new Box(0, 0, (before.width() + TILE - 1) / TILE, (before.height() + TILE - 1) / TILE),
                (column, row) -> differs(
                        before, after, new Box(column * TILE, row * TILE, TILE, TILE).clippedTo(before.bounds())));
        List<Box> parts = new ArrayList<>();
        tiles.forEachRun((column, row, length) ->
                parts.add(new Box(column * TILE, row * TILE, length * TILE, TILE).clippedTo(before.bounds())));
        return parts;
    }

    private static boolean differs(Picture before, Picture after, Box tile) {
        for (int index = 0; index < before.layout().colourPlanes(); index++) {
            Box part = tile.subsampled(
                    before.layout().shiftX(index), before.layout().shiftY(index));
            Plane one = before.plane(index);
            Plane other = after.plane(index);
            for (int y = part.y(); y < part.bottom(); y++) {
                if (!Arrays.equals(
                        one.samples(),
                        one.index(part.x(), y),
                        one.index(part.x(), y) + part.width(),
                        other.samples(),
                        other.index(part.x(), y),
                        other.index(part.x(), y) + part.width())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Packs parts of a picture that lies at {@code place} in the frame. The head gets the patches' places in the shrunken frame. */
    byte[] of(Map<String, Object> head, Picture picture, List<Box> parts, Box place) {
        List<Box> patches = parts.stream()
                .map(part -> new Box(
                        (place.x() + part.x()) / shrink,
                        (place.y() + part.y()) / shrink,
                        shrunk(part.width()),
                        shrunk(part.height())))
                .toList();
        head.put("patches", patches.stream().map(Box::numbers).toList());
        byte[] json = Json.write(head).getBytes(StandardCharsets.UTF_8);
        int at = Integer.BYTES + json.length;
        byte[] message = ByteBuffer.allocate(
                        at + 3 * patches.stream().mapToInt(Box::area).sum())
                .putInt(json.length)
                .put(json)
                .array();
        for (Box part : parts) {
            int start = at;
            int rowBytes = 3 * shrunk(part.width());
            IntStream rows = IntStream.range(0, shrunk(part.height()));
            (part.height() > TILE ? rows.parallel() : rows)
                    .forEach(row -> write(picture, part, part.y() + row * shrink, message, start + row * rowBytes));
            at += rowBytes * shrunk(part.height());
        }
        return message;
    }

    private int shrunk(int length) {
        return (length + shrink - 1) / shrink;
    }

    private void write(Picture picture, Box part, int y, byte[] message, int at) {
        if (shrink == 1) {
            conversion.row(picture, part.x(), y, part.width(), message, at);
            return;
        }
        byte[] full = new byte[3 * part.width()];
        int[] sums = new int[3 * shrunk(part.width())];
        int halvings = Integer.numberOfTrailingZeros(shrink);
        for (int row = y; row < y + shrink; row++) {
            conversion.row(picture, part.x(), Math.min(row, part.bottom() - 1), part.width(), full, 0);
            for (int x = 0; x < shrink * shrunk(part.width()); x++) {
                for (int channel = 0; channel < 3; channel++) {
                    sums[3 * (x >> halvings) + channel] += full[3 * Math.min(x, part.width() - 1) + channel] & 0xFF;
                }
            }
        }
        for (int i = 0; i < sums.length; i++) {
            message[at + i] = (byte) ((sums[i] + shrink * shrink / 2) >> (2 * halvings));
        }
    }
}
