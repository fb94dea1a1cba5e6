package dev.reelmend.detect.dust;

/** A value for each {@link CandidateFeature}. It is read-only once it is handed on. */
@SuppressWarnings("EnumOrdinal") // The values are stored in the order of the features.
public final class FeatureVector {
    private static final int SIZE = CandidateFeature.values().length;

    private final float[] values = new float[SIZE];

    public float get(CandidateFeature feature) {
        return values[feature.ordinal()];
    }

    public void set(CandidateFeature feature, double value) {
        values[feature.ordinal()] = (float) value;
    }

    FeatureVector copy() {
        FeatureVector copy = new FeatureVector();
        System.arraycopy(values, 0, copy.values, 0, SIZE);
        return copy;
    }
}
