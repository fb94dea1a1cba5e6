package dev.reelmend.picture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A pool that reuses the sample arrays of one run. Frames are large and short-lived, which is the worst case for a
 * garbage collector: without the pool, it would stop all threads for a tenth of the time.
 *
 * <p>A plane taken from a {@link Lease} belongs to that lease, and must not be used once every holder has released it.
 * A lease that is never released is simply garbage-collected.
 */
public final class PlanePool {
    /** The spare arrays of one element type, by length. */
    private static final class Spares<A> {
        private final Map<Integer, Deque<A>> byLength = new HashMap<>();
        private final IntFunction<A> create;
        private final Consumer<A> overwrite;

        Spares(IntFunction<A> create, Consumer<A> overwrite) {
            this.create = create;
            this.overwrite = overwrite;
        }

        /** Takes the most recently returned array, which may still be in the processor's cache. */
        synchronized @Nullable A poll(int length) {
            Deque<A> arrays = byLength.get(length);
            return arrays == null ? null : arrays.poll();
        }

        synchronized void giveBack(A array, int length) {
            assert overwritten(array);
            byLength.computeIfAbsent(length, any -> new ArrayDeque<>()).push(array);
        }

        /** With assertions on, as in the tests, any use after release changes the result. */
        private boolean overwritten(A array) {
            overwrite.accept(array);
            return true;
        }
    }

    private final AtomicLong bytesInUse = new AtomicLong();
    private final Spares<short[]> shorts = new Spares<>(short[]::new, array -> Arrays.fill(array, (short) 77));
    private final Spares<float[]> floats = new Spares<>(float[]::new, array -> Arrays.fill(array, 77));

    /** The spare arrays for needs that change, shortest first. */
    private final List<float[]> elastic = new ArrayList<>();

    /** Takes the shortest spare that suffices, unless it is far too long. A new array replaces a spare that was nearly long enough. */
    private float[] takeElastic(int length) {
        synchronized (elastic) {
            int shorter = 0;
            while (shorter < elastic.size() && elastic.get(shorter).length < length) {
                shorter++;
            }
            if (shorter < elastic.size() && elastic.get(shorter).length / 4 <= length) {
                return elastic.remove(shorter);
            }
            if (shorter > 0 && elastic.get(shorter - 1).length >= length / 2) {
                elastic.remove(shorter - 1);
            }
        }
        return new float[length + length / 4];
    }

    private void giveBackElastic(float[] array) {
        assert floats.overwritten(array);
        synchronized (elastic) {
            elastic.add(array);
            elastic.sort(Comparator.comparingInt(spare -> spare.length));
        }
    }

    /** The size of all the planes that leases hold. */
    public long bytesInUse() {
        return bytesInUse.get();
    }

    /** A reference-counted set of the planes that one task took, on one thread. Its creator is the first holder. */
    public final class Lease implements PlaneAllocator {
        private final List<Runnable> returns = new ArrayList<>();
        private final AtomicInteger holders = new AtomicInteger(1);
        private boolean holdsPlanes;

        @Override
        public short[] take(int length) {
            return takeFrom(shorts, length, Short.BYTES);
        }

        @Override
        public float[] takeFloats(int length) {
            return takeFrom(floats, length, Float.BYTES);
        }

        @Override
        public float[] takeAtLeast(int length) {
            float[] array = takeElastic(length);
            return owned(array, (long) Float.BYTES * array.length, () -> giveBackElastic(array));
        }

        private <A> A takeFrom(Spares<A> spares, int length, long elementBytes) {
            A spare = spares.poll(length);
            A array = spare == null ? spares.create.apply(length) : spare;
            return owned(array, length * elementBytes, () -> spares.giveBack(array, length));
        }

        private <A> A owned(A array, long bytes, Runnable givingBack) {
            holdsPlanes = true;
            bytesInUse.addAndGet(bytes);
            returns.add(() -> {
                bytesInUse.addAndGet(-bytes);
                givingBack.run();
            });
            return array;
        }

        public Lease hold() {
            holders.incrementAndGet();
            return this;
        }

        /** A new lease from the same pool. */
        public Lease another() {
            return new Lease();
        }

        /** Takes over the caller's hold on another lease, until this one ends. */
        public void dependOn(Lease other) {
            holdsPlanes |= other.holdsPlanes;
            returns.add(other::release);
        }

        /** Whether it has one holder, whose release would give planes back or drop a claim on some. */
        public boolean isWorthReleasing() {
            return holdsPlanes && holders.get() == 1;
        }

        public void release() {
            if (holders.decrementAndGet() == 0) {
                giveAllBack();
            }
        }

        /** Returns all planes to the pool at once, for a task whose result does not refer to them. */
        public void giveAllBack() {
            returns.forEach(Runnable::run);
            returns.clear();
            holdsPlanes = false;
        }
    }
}
