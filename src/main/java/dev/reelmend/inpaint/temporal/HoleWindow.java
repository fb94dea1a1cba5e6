package dev.reelmend.inpaint.temporal;

import dev.reelmend.analysis.BoundaryMatcher;
import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.spatial.WorkingCrop;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;

/** A stretch of a hole in one plane, with the sound picture around it. Arrays cover its box row by row. */
final class HoleWindow {
    final int plane;
    final Mask hole;
    final Box box;
    /** The picture, with 0 where it is lost. */
    final float[] seen;

    final boolean[] lost;
    /** The sound pixels close to the hole. */
    final boolean[] ring;

    /** The pixels of the hole, as a list. */
    final int[] inside;

    /** The ring as a list. */
    private final int[] around;

    /** Takes the hole and its ring at full size. */
    HoleWindow(InpaintRequest.MaskedFrame frame, int plane, Mask fullHole, Mask fullRing) {
        this.plane = plane;
        int shiftX = frame.picture().layout().shiftX(plane);
        int shiftY = frame.picture().layout().shiftY(plane);
        hole = fullHole.subsampled(shiftX, shiftY);
        Mask near = fullRing.subsampled(shiftX, shiftY);
        box = near.box();
        seen = frame.picture().plane(plane).window(box);
        lost = frame.holesIn(plane).window(box);
        ring = near.window(box);
        for (int i = 0; i < lost.length; i++) {
            ring[i] &= !lost[i];
            seen[i] = lost[i] ? 0 : seen[i];
        }
        around = WorkingCrop.indices(ring);
        inside = new int[hole.area()];
        int[] count = {0};
        hole.forEachRun((x, y, length) -> {
            for (int i = 0, first = box.index(x, y); i < length; i++) {
                inside[count[0]++] = first + i;
            }
        });
    }

    /** How many pixels of the hole are NaN in an array. */
    int gaps(float[] values) {
        int count = 0;
        for (int i : inside) {
            count += Float.isNaN(values[i]) ? 1 : 0;
        }
        return count;
    }

    BoundaryMatcher ringIn(Plane source) {
        int[] xs = new int[around.length];
        int[] ys = new int[around.length];
        for (int i = 0, y = 0; i < around.length; i++) {
            while (around[i] >= (y + 1) * box.width()) {
                y++;
            }
            xs[i] = box.x() + around[i] - y * box.width();
            ys[i] = box.y() + y;
        }
        return new BoundaryMatcher(source, box, xs, ys, around.length);
    }

    /** The mean and variance of some values over the ring, where those that are NaN do not count. */
    record Moments(float mean, float variance, int count) {}

    /** The moments of {@code seen - share × other}. */
    Moments difference(float[] other, float share) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int i : around) {
            if (!Float.isNaN(other[i])) {
                double difference = seen[i] - share * other[i];
                sum += difference;
                squares += difference * difference;
                count++;
            }
        }
        double mean = sum / Math.max(1, count);
        return new Moments((float) mean, (float) Math.max(0, squares / Math.max(1, count) - mean * mean), count);
    }

    /** Half the mean squared difference of ring pixels this far apart: how wrong a guess from that far would be. */
    float variation(int distance) {
        double squares = 0;
        int count = 0;
        int rowEnd = box.width();
        for (int i : around) {
            while (i >= rowEnd) {
                rowEnd += box.width();
            }
            int below = i + distance * box.width();
            if (i + distance < rowEnd && ring[i + distance]) {
                squares += (seen[i] - seen[i + distance]) * (seen[i] - seen[i + distance]);
                count++;
            }
            if (below < ring.length && ring[below]) {
                squares += (seen[i] - seen[below]) * (seen[i] - seen[below]);
                count++;
            }
        }
        return (float) (squares / (2 * Math.max(1, count)));
    }
}
