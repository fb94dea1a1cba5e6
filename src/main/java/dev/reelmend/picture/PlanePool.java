package dev.reelmend.picture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A pool that reuses the sample arrays of one run. Frames are large and short-lived, which is the worst case for a
 * garbage collector: without the pool, it would stop all threads for a tenth of the time.
 *
 * <p>A plane taken from a {@link Lease} belongs to that lease, and must not be used once every holder has released it.
 * A lease that is never released is simply garbage-collected.
 */
public final class PlanePool {

    private final Map<Integer, Deque<short[]>> spare = new HashMap<>();
    private final Map<Integer, Deque<float[]>> spareFloats = new HashMap<>();

    /** Takes the most recently returned array, which may still be in the processor's cache. */
    private synchronized short @Nullable [] spare(int length) {
        return spare.computeIfAbsent(length, any -> new ArrayDeque<>()).poll();
    }

    private synchronized void giveBack(short[] array) {
        assert poison(array);
        spare.computeIfAbsent(array.length, any -> new ArrayDeque<>()).push(array);
    }

    private synchronized float @Nullable [] spareFloats(int length) {
        return spareFloats.computeIfAbsent(length, any -> new ArrayDeque<>()).poll();
    }

    private synchronized void giveBackFloats(float[] array) {
        assert spoil(array);
        spareFloats.computeIfAbsent(array.length, any -> new ArrayDeque<>()).push(array);
    }

    private static boolean spoil(float[] array) {
        Arrays.fill(array, 77);
        return true;
    }

    /** With assertions on, as in the tests, any use after release changes the result. */
    private static boolean poison(short[] array) {
        Arrays.fill(array, (short) 77);
        return true;
    }

    /** A reference-counted set of the planes that one task took, on one thread. Its creator is the first holder. */
    public final class Lease implements PlaneAllocator {
        private final List<short[]> arrays = new ArrayList<>();
        private final List<float[]> floatArrays = new ArrayList<>();
        private final List<Lease> dependencies = new ArrayList<>();
        private final AtomicInteger holders = new AtomicInteger(1);

        @Override
        public short[] take(int length) {
            short[] array = spare(length);
            arrays.add(array == null ? new short[length] : array);
            return arrays.get(arrays.size() - 1);
        }

        @Override
        public float[] takeFloats(int length) {
            float[] array = spareFloats(length);
            floatArrays.add(array == null ? new float[length] : array);
            return floatArrays.get(floatArrays.size() - 1);
        }

        public Lease hold() {
            holders.incrementAndGet();
            return this;
        }

        /** Takes over the caller's hold on another lease, until this one ends. */
        public void dependOn(Lease other) {
            dependencies.add(other);
        }

        public void release() {
            if (holders.decrementAndGet() == 0) {
                giveAllBack();
            }
        }

        /** Returns all planes to the pool at once, for a task whose result does not refer to them. */
        public void giveAllBack() {
            arrays.forEach(PlanePool.this::giveBack);
            arrays.clear();
            floatArrays.forEach(PlanePool.this::giveBackFloats);
            floatArrays.clear();
            dependencies.forEach(Lease::release);
            dependencies.clear();
        }
    }
}
