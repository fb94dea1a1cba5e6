package dev.reelmend.inpaint.temporal;

import dev.reelmend.analysis.BoundaryMatcher;
import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.spatial.WorkingCrop;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;

/**
 * One plane's samples in a box around a hole segment, with the ring of known pixels that surrounds the segment. The
 * arrays cover the box row by row.
 */
final class HoleWindow {
    /** The picture itself changes from one pixel to the next, so only this fraction of a squared step is an error. */
    private static final float SEAM = 0.5f;

    final int plane;
    private final int shiftX;
    private final int shiftY;
    final Mask hole;
    final Box box;

    /** The part of the plane that holds picture. */
    final Box area;
    /** The samples, with 0 where they are missing. */
    final float[] samples;

    final boolean[] missing;
    /** Marks the ring: the known pixels close to the hole. */
    final boolean[] ring;

    /** The indices of the hole's pixels. */
    final int[] holeIndices;

    /** The indices of the ring's pixels. */
    private final int[] ringIndices;

    /** Takes the masks of the hole and its ring at full resolution, and subsamples them for the plane. */
    HoleWindow(InpaintRequest.MaskedFrame frame, int plane, Mask fullHole, Mask fullRing) {
        this.plane = plane;
        shiftX = frame.picture().layout().shiftX(plane);
        shiftY = frame.picture().layout().shiftY(plane);
        hole = fullHole.subsampled(shiftX, shiftY);
        Mask near = fullRing.subsampled(shiftX, shiftY);
        box = near.box();
        area = frame.areaIn(plane);
        samples = frame.picture().plane(plane).window(box);
        missing = frame.holesIn(plane).window(box);
        ring = near.window(box);
        for (int i = 0; i < missing.length; i++) {
            ring[i] &= !missing[i];
            samples[i] = missing[i] ? 0 : samples[i];
        }
        ringIndices = WorkingCrop.indices(ring);
        holeIndices = new int[hole.area()];
        int[] count = {0};
        hole.forEachRun((x, y, length) -> {
            for (int i = 0, first = box.index(x, y); i < length; i++) {
                holeIndices[count[0]++] = first + i;
            }
        });
    }

    /** Takes values over a window at full size to this window. */
    float[] resampled(float[] values, HoleWindow full) {
        if (box.equals(full.box)) {
            return values;
        }
        float[] own = new float[box.area()];
        for (int y = box.y(), i = 0; y < box.bottom(); y++) {
            for (int x = box.x(); x < box.right(); x++) {
                own[i++] = values[
                        full.box.index(Math.max(full.box.x(), x << shiftX), Math.max(full.box.y(), y << shiftY))];
            }
        }
        return own;
    }

    /** Returns how many of the hole's pixels are NaN in {@code values}. */
    int countMissing(float[] values) {
        int count = 0;
        for (int i : holeIndices) {
            count += Float.isNaN(values[i]) ? 1 : 0;
        }
        return count;
    }

    BoundaryMatcher boundaryMatcher(Plane source) {
        int[] xs = new int[ringIndices.length];
        int[] ys = new int[ringIndices.length];
        for (int i = 0, y = 0; i < ringIndices.length; i++) {
            while (ringIndices[i] >= (y + 1) * box.width()) {
                y++;
            }
            xs[i] = box.x() + ringIndices[i] - y * box.width();
            ys[i] = box.y() + y;
        }
        return new BoundaryMatcher(source, box, xs, ys, ringIndices.length);
    }

    /** The mean and variance of some values over the ring. Values that are NaN are left out. */
    record Moments(float mean, float variance, int count) {}

    /** Returns the moments of {@code samples - weight × other} over the ring. */
    Moments residual(float[] other, float weight) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int i : ringIndices) {
            if (!Float.isNaN(other[i])) {
                double difference = samples[i] - weight * other[i];
                sum += difference;
                squares += difference * difference;
                count++;
            }
        }
        double mean = sum / Math.max(1, count);
        return new Moments((float) mean, (float) Math.max(0, squares / Math.max(1, count) - mean * mean), count);
    }

    /** The squares of {@code samples - other - offset} on the ring. Where {@code other} ends at the hole's edge, the step there counts. */
    LocalMean localError(float[] other, float offset) {
        LocalMean squares = new LocalMean(box);
        for (int i : ringIndices) {
            float difference = samples[i] - other[i] - offset;
            if (!Float.isNaN(difference)) {
                squares.add(i, difference * difference);
            } else {
                for (int step : new int[] {-1, 1, -box.width(), box.width()}) {
                    if (i + step >= 0
                            && i + step < missing.length
                            && missing[i + step]
                            && !Float.isNaN(other[i + step])) {
                        float seam = samples[i] - other[i + step] - offset;
                        squares.add(i, SEAM * seam * seam);
                    }
                }
            }
        }
        return squares;
    }

    /** As {@link #semivariance}, near each pixel. */
    LocalMean localSemivariance(int distance) {
        LocalMean halves = new LocalMean(box);
        for (int i : ringIndices) {
            for (int step : new int[] {distance, distance * box.width()}) {
                if (i + step < ring.length
                        && ring[i + step]
                        && (step > distance || i % box.width() + step < box.width())) {
                    halves.add(i, (samples[i] - samples[i + step]) * (samples[i] - samples[i + step]) / 2);
                }
            }
        }
        return halves;
    }

    /** Returns half the mean squared difference between ring pixels that lie this far apart. It estimates the error
     * variance of a spatial fill over that distance.
     */
    float semivariance(int distance) {
        double squares = 0;
        int count = 0;
        int rowEnd = box.width();
        for (int i : ringIndices) {
            while (i >= rowEnd) {
                rowEnd += box.width();
            }
            int below = i + distance * box.width();
            if (i + distance < rowEnd && ring[i + distance]) {
                squares += (samples[i] - samples[i + distance]) * (samples[i] - samples[i + distance]);
                count++;
            }
            if (below < ring.length && ring[below]) {
                squares += (samples[i] - samples[below]) * (samples[i] - samples[below]);
                count++;
            }
        }
        return (float) (squares / (2 * Math.max(1, count)));
    }
}
