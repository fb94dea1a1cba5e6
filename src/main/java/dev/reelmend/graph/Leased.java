package dev.reelmend.graph;

import dev.reelmend.picture.PlanePool;
import java.util.function.Function;

/** A value, and the lease on the planes in it. */
public record Leased<T>(T value, PlanePool.Lease lease) {
    /** Passes the value to a function that keeps none of its planes, and then releases the lease. */
    public <R> R use(Function<T, R> function) {
        try {
            return function.apply(value);
        } finally {
            lease.release();
        }
    }
}
