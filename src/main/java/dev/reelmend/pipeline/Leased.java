package dev.reelmend.pipeline;

import dev.reelmend.picture.Stock;

/** A value, and the lease on the planes in it. */
record Leased<T>(T value, Stock.Lease lease) {}
