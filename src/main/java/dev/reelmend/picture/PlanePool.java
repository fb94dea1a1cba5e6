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
 * The sample arrays of one run that are free to be used again. Frames are large and short-lived, the worst case for a
 * garbage collector: without this, it would stop all threads for a tenth of the time.
 *
 * <p>A plane that is taken from a {@link Lease} belongs to it, and must not be touched once all have released it. A lease that is never released is simply collected.
 */
public final class PlanePool {

    private final Map<Integer, Deque<short[]>> spare = new HashMap<>();

    /** The one given back last, which may still be in the processor's cache. */
    private synchronized short @Nullable [] spare(int length) {
        return spare.computeIfAbsent(length, any -> new ArrayDeque<>()).poll();
    }

    private synchronized void giveBack(short[] array) {
        assert spoil(array);
        spare.computeIfAbsent(array.length, any -> new ArrayDeque<>()).push(array);
    }

    /** With assertions on, as in the tests, any use after release changes the result. */
    private static boolean spoil(short[] array) {
        Arrays.fill(array, (short) 77);
        return true;
    }

    /** The planes that one piece of work took, on one thread. Whoever makes a lease holds it once. */
    public final class Lease implements PlaneAllocator {
        private final List<short[]> arrays = new ArrayList<>();
        private final List<Lease> dependencies = new ArrayList<>();
        private final AtomicInteger holders = new AtomicInteger(1);

        @Override
        public short[] take(int length) {
            short[] array = spare(length);
            arrays.add(array == null ? new short[length] : array);
            return arrays.get(arrays.size() - 1);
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

        /** For work whose result has no use for its planes. */
        public void giveAllBack() {
            arrays.forEach(PlanePool.this::giveBack);
            arrays.clear();
            dependencies.forEach(Lease::release);
            dependencies.clear();
        }
    }
}
