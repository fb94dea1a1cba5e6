package dev.reelmend.training;

import dev.reelmend.detect.dust.CandidateFeature;
import dev.reelmend.detect.dust.FeatureVector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table of numbers for {@code fit_classifier.py}: a line of column names, and then rows of little-endian floats. */
final class Table {
    /**
     * The columns before the features. They give the candidate's shot and frame, the frames of its census as bits,
     * its centre, how many candidates its frame has, by how much its repair lowers the squared error, and the sum of
     * that repair's squares.
     */
    static final List<String> LEADING = List.of("shot", "frame", "census", "x", "y", "candidates", "benefit", "energy");

    private Table() {}

    static byte[] heading(List<CandidateFeature> features) {
        return Stream.concat(LEADING.stream(), features.stream().map(Enum::name))
                .collect(Collectors.joining(",", "", "\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    static byte[] row(float[] leading, FeatureVector values, List<CandidateFeature> features) {
        ByteBuffer row = ByteBuffer.allocate(Float.BYTES * (leading.length + features.size()))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (float value : leading) {
            row.putFloat(value);
        }
        features.forEach(feature -> row.putFloat(values.get(feature)));
        return row.array();
    }
}
