package dev.reelmend.measure;

/** An average kept as a sum and a count, so that averages over regions of different size pool correctly. */
public record Mean(double sum, long count) {
    Mean plus(Mean other) {
        return new Mean(sum + other.sum, count + other.count);
    }

    public double value() {
        return sum / count;
    }
}
