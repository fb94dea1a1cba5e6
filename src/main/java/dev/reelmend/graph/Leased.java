package dev.reelmend.graph;

import dev.reelmend.picture.PlanePool;

/** A value, and the lease on the planes in it. */
public record Leased<T>(T value, PlanePool.Lease lease) {}
