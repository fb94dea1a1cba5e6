package dev.reelmend.measure.damage;

import dev.reelmend.picture.PositionalRandom;
import java.util.Random;

/** Seeded random choices for made-up damage, and smooth noise that depends only on a seed and a place. */
public final class Sampler {
    private final long seed;
    private final Random random;

    public Sampler(long seed) {
        this.seed = seed;
        random = new Random(PositionalRandom.mix(seed, 0));
    }

    /** An independent sampler, which is the same whatever has been drawn from this one. */
    public Sampler branch(long key) {
        return new Sampler(PositionalRandom.mix(seed, key));
    }

    public double between(double low, double high) {
        return low + random.nextDouble() * (high - low);
    }

    /** Uniform in the logarithm, so that every octave between the limits is as likely. */
    public double octaves(double low, double high) {
        return low * StrictMath.pow(high / low, random.nextDouble());
    }

    public boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    public int below(int limit) {
        return random.nextInt(limit);
    }

    public int sign() {
        return random.nextBoolean() ? 1 : -1;
    }

    public double normal(double sigma) {
        return sigma * random.nextGaussian();
    }

    /** A whole number with this mean. */
    public int count(double mean) {
        return (int) (mean * between(0.4, 1.6) + random.nextDouble());
    }

    /** Value noise from -1 to 1, with features about one unit long. */
    public double noise(double position) {
        long cell = (long) Math.floor(position);
        double from = lattice(cell, 0);
        return from + smoothStep(position - (double) cell) * (lattice(cell + 1, 0) - from);
    }

    /** The same over a plane. */
    public double noise(double x, double y) {
        long column = (long) Math.floor(x);
        long row = (long) Math.floor(y);
        double across = smoothStep(x - (double) column);
        double top = (1 - across) * lattice(column, row) + across * lattice(column + 1, row);
        double bottom = (1 - across) * lattice(column, row + 1) + across * lattice(column + 1, row + 1);
        return top + smoothStep(y - (double) row) * (bottom - top);
    }

    /** Three octaves of noise over a plane. */
    public double fractal(double x, double y) {
        return 0.65 * noise(x, y) + 0.35 * noise(2.3 * x + 17, 2.3 * y) + 0.2 * noise(5.1 * x, 5.1 * y + 31);
    }

    private double lattice(long column, long row) {
        return (PositionalRandom.mix(seed + row * 7919, column) >> 40) / (double) (1 << 23);
    }

    /** Rises smoothly from 0 at 0 to 1 at 1, and is level outside. */
    public static double smoothStep(double value) {
        double t = Math.max(0, Math.min(1, value));
        return t * t * (3 - 2 * t);
    }
}
