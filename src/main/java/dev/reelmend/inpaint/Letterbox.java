package dev.reelmend.inpaint;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Keeps the black bars beside a picture flat and their edges straight. A hole in a bar gets the bar's colour, and another
 * method fills the picture as if it ended at the bars.
 */
public record Letterbox(Inpainter inner) implements Inpainter {
    /** A bar is no brighter than the first of these grey levels. A pixel belongs to it within the second of its level. */
    private static final int BRIGHTEST = 40;

    private static final int TOLERANCE = 3;

    /** A line of a bar has at most the first fraction of other pixels. Two lines further in, the picture has at least the second. */
    private static final float STRAY = 0.08f;

    private static final float PICTURE = 0.25f;

    private static final int THINNEST = 4;
    private static final int PROBES = 160;

    @Override
    public void fill(InpaintRequest request, Picture result) {
        inner.fill(withBarsFilled(request, result), result);
    }

    @Override
    public Optional<SecondPass> firstPass(InpaintRequest request, Picture result) {
        return firstPassBetween(request, List.of(), result);
    }

    @Override
    public Optional<SecondPass> firstPassBetween(InpaintRequest request, List<KeyDraft> keys, Picture result) {
        InpaintRequest inside = withBarsFilled(request, result);
        Box area = inside.frame().area();
        return inner.firstPassBetween(inside, keys, result)
                .map(pass -> new SecondPass(
                        pass.pixels(), (drafts, finished) -> pass.finish(drafts.within(area), finished)));
    }

    @Override
    public int keyInterval() {
        return inner.keyInterval();
    }

    @Override
    public int reach() {
        return inner.reach();
    }

    @Override
    public int secondPassReach() {
        return inner.secondPassReach();
    }

    /** Returns the request for what lies between the bars. */
    private static InpaintRequest withBarsFilled(InpaintRequest request, Picture result) {
        InpaintRequest.MaskedFrame frame = request.frame();
        Box whole = result.bounds();
        Box area = Box.between(
                depth(frame, true, false),
                depth(frame, false, false),
                whole.width() - depth(frame, true, true),
                whole.height() - depth(frame, false, true));
        if (area.equals(whole) || frame.holes().within(area).area() == area.area()) {
            return request;
        }
        PixelLayout layout = result.layout();
        for (int index = 0; index < layout.colourPlanes(); index++) {
            Box inside = area.subsampled(layout.shiftX(index), layout.shiftY(index));
            Mask holes = frame.holesIn(index);
            Plane plane = result.plane(index);
            int level = level(frame.picture().plane(index), holes, inside);
            holes.without(holes.within(inside)).forEach((x, y) -> plane.set(x, y, level));
        }
        return request.within(area);
    }

    /** The median of the known samples outside a box. */
    private static int level(Plane plane, Mask holes, Box inside) {
        float[] samples = new float[4 * PROBES];
        int count = 0;
        for (int i = 0; i < samples.length; i++) {
            int x = i % 4 < 2 ? i * plane.width() / samples.length : i % 2 * (plane.width() - 1);
            int y = i % 4 < 2 ? i % 2 * (plane.height() - 1) : i * plane.height() / samples.length;
            samples[count] = plane.get(x, y);
            count += inside.contains(x, y) || holes.has(x, y) ? 0 : 1;
        }
        return Math.round(Quantiles.median(samples, count));
    }

    /** How many columns or rows a bar has, at the near or the far side of the frame. */
    private static int depth(InpaintRequest.MaskedFrame frame, boolean columns, boolean far) {
        int lines = columns ? frame.picture().width() : frame.picture().height();
        int step = frame.picture().layout().greyLevel();
        float[] samples = new float[PROBES];
        int count = read(frame, columns, far ? lines - 1 : 0, samples);
        float level = Quantiles.median(samples, count);
        if (count < PROBES / 10 || level > BRIGHTEST * step) {
            return 0;
        }
        for (int depth = 0; depth < 0.4 * lines; depth++) {
            if (others(samples, read(frame, columns, far ? lines - 1 - depth : depth, samples), level, step) > STRAY) {
                int inside = Math.min(lines - 1, depth + 2);
                return depth >= THINNEST
                                && others(
                                                samples,
                                                read(frame, columns, far ? lines - 1 - inside : inside, samples),
                                                level,
                                                step)
                                        >= PICTURE
                        ? depth
                        : 0;
            }
        }
        return 0;
    }

    /** Reads known samples evenly along a line, and returns how many. */
    private static int read(InpaintRequest.MaskedFrame frame, boolean column, int line, float[] samples) {
        Plane plane = frame.picture().plane(frame.picture().layout().leadPlane());
        int count = 0;
        for (int i = 0; i < PROBES; i++) {
            int x = column ? line : i * plane.width() / PROBES;
            int y = column ? i * plane.height() / PROBES : line;
            samples[count] = plane.get(x, y);
            count += frame.holes().has(x, y) ? 0 : 1;
        }
        return count;
    }

    /** The fraction of some samples that are not at a level. A line with none counts as picture. */
    private static float others(float[] samples, int count, float level, int step) {
        return count == 0
                ? 1
                : IntStream.range(0, count)
                                .filter(i -> Math.abs(samples[i] - level) > TOLERANCE * step)
                                .count()
                        / (float) count;
    }
}
