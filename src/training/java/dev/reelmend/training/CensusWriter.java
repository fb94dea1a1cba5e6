package dev.reelmend.training;

import dev.reelmend.detect.dust.CandidateClassifier;
import dev.reelmend.detect.dust.CandidateFeature;
import dev.reelmend.detect.dust.Census;
import dev.reelmend.detect.dust.FeatureVector;
import dev.reelmend.picture.Box;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes the {@link Table} for the second classifier, as {@code CensusWriter INPUT OUTPUT}. It runs the product's first
 * classifier on the table of {@link CandidateWriter}, and adds the features of the {@link Census}.
 */
public final class CensusWriter {
    private static final Box FRAME = new Box(0, 0, ExampleShot.WIDTH, ExampleShot.HEIGHT);
    private static final List<CandidateFeature> FEATURES = Arrays.stream(CandidateFeature.values())
            .filter(CandidateFeature::isInput)
            .toList();

    private record Row(float[] leading, Census.Entry entry) {
        int get(String column) {
            return (int) leading[Table.LEADING.indexOf(column)];
        }
    }

    private CensusWriter() {}

    public static void main(String[] args) throws IOException {
        ByteBuffer table = ByteBuffer.wrap(Files.readAllBytes(Path.of(args[0])));
        FloatBuffer values = table.position(Table.heading(CandidateWriter.FEATURES).length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(Path.of(args[1])))) {
            out.write(Table.heading(FEATURES));
            List<Row> shot = new ArrayList<>();
            while (values.hasRemaining()) {
                Row row = read(values);
                if (!shot.isEmpty() && shot.get(0).get("shot") != row.get("shot")) {
                    write(shot, out);
                    shot.clear();
                }
                shot.add(row);
            }
            write(shot, out);
        }
    }

    private static Row read(FloatBuffer values) {
        float[] leading = new float[Table.LEADING.size()];
        values.get(leading);
        FeatureVector features = new FeatureVector();
        CandidateWriter.FEATURES.forEach(feature -> features.set(feature, values.get()));
        float x = leading[Table.LEADING.indexOf("x")];
        float y = leading[Table.LEADING.indexOf("y")];
        return new Row(
                leading,
                new Census.Entry(x, y, features, CandidateClassifier.first().logOdds(features)));
    }

    private static void write(List<Row> shot, OutputStream out) throws IOException {
        Map<Integer, List<Row>> frames = shot.stream()
                .collect(Collectors.groupingBy(row -> row.get("frame"), TreeMap::new, Collectors.toList()));
        for (List<Row> rows : frames.values()) {
            int counted = rows.get(0).get("census");
            Census census = new Census(
                    IntStream.range(0, ExampleShot.FRAMES)
                            .filter(frame -> (counted >> frame & 1) != 0)
                            .mapToObj(frame -> frames.getOrDefault(frame, List.of()).stream()
                                    .map(Row::entry)
                                    .toList())
                            .toList(),
                    FRAME);
            for (Row row : rows) {
                out.write(Table.row(row.leading(), census.completed(row.entry()), FEATURES));
            }
        }
    }
}
