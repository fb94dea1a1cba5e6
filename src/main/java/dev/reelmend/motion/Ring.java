package dev.reelmend.motion;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Plane;
import java.util.List;

/**
 * The sound pixels around a hole or a suspect spot, used to find the same place in another frame to a fraction of a
 * pixel. What lies inside the ring has no say. For one thread.
 */
public final class Ring {
    /** Where a ring lies in another frame. */
    public record Match(float dx, float dy) {}

    /** More points than this cost time and add little. */
    private static final int MOST_POINTS = 128;

    private static final int MAX_WALK = 8;

    private final Box box;
    private final int count;
    private final int[] xs;
    private final int[] ys;
    private final float[] values;
    private final float[] differences;

    /** Takes an even spread of some pixels, given as indices into the samples of a box. */
    public Ring(Box box, float[] samples, int[] pixels) {
        this.box = box;
        count = Math.min(MOST_POINTS, pixels.length);
        xs = new int[count];
        ys = new int[count];
        values = new float[count];
        differences = new float[count];
        for (int i = 0; i < count; i++) {
            int pixel = pixels[(int) ((2L * i + 1) * pixels.length / (2L * count))];
            xs[i] = box.x() + pixel % box.width();
            ys[i] = box.y() + pixel / box.width();
            values[i] = samples[pixel];
        }
    }

    /** Starts from the best of the shifts that block matching found nearby, and walks downhill. */
    public Match find(Plane there, List<Shift> starts, float gain) {
        int dx = 0;
        int dy = 0;
        float best = Float.MAX_VALUE;
        for (Shift start : starts) {
            float cost = cost(there, start.dx(), start.dy(), gain);
            if (cost < best) {
                best = cost;
                dx = start.dx();
                dy = start.dy();
            }
        }
        for (int step = 0; ; step++) {
            float left = cost(there, dx - 1, dy, gain);
            float right = cost(there, dx + 1, dy, gain);
            float up = cost(there, dx, dy - 1, gain);
            float down = cost(there, dx, dy + 1, gain);
            float least = Math.min(Math.min(left, right), Math.min(up, down));
            if (least >= best || step == MAX_WALK) {
                return new Match(dx + vertex(left, best, right), dy + vertex(up, best, down));
            }
            best = least;
            if (least == left || least == right) {
                dx += least == left ? -1 : 1;
            } else {
                dy += least == up ? -1 : 1;
            }
        }
    }

    /** The lowest point of the parabola through three squared costs. */
    private static float vertex(float before, float at, float after) {
        float bend = before * before + after * after - 2 * at * at;
        return bend <= 0 ? 0 : Math.max(-0.5f, Math.min(0.5f, (before * before - after * after) / (2 * bend)));
    }

    /** The absolute differences that remain once a change of brightness is allowed for, summed. */
    private float cost(Plane there, int dx, int dy, float gain) {
        boolean inside = box.x() + dx >= 0
                && box.y() + dy >= 0
                && box.right() + dx <= there.width()
                && box.bottom() + dy <= there.height();
        float sum = 0;
        for (int i = 0; i < count; i++) {
            int sample = inside ? there.get(xs[i] + dx, ys[i] + dy) : there.nearest(xs[i] + dx, ys[i] + dy);
            differences[i] = values[i] - gain * sample;
            sum += differences[i];
        }
        float mean = sum / Math.max(1, count);
        float cost = 0;
        for (int i = 0; i < count; i++) {
            cost += Math.abs(differences[i] - mean);
        }
        return cost;
    }
}
