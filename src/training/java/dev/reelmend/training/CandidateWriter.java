package dev.reelmend.training;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.defect.Defect;
import dev.reelmend.detect.dust.Candidate;
import dev.reelmend.detect.dust.CandidateFeature;
import dev.reelmend.detect.dust.CandidateSource;
import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.Step;
import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.measure.damage.Wear;
import dev.reelmend.picture.Picture;
import dev.reelmend.segment.DamageMap;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Writes the {@link Table} for the first classifier, as {@code CandidateWriter FOOTAGE OUTPUT SEED SHOTS}. Its rows are
 * the candidates that the product's network proposes on new shots, its false alarms among them.
 */
public final class CandidateWriter {
    static final List<CandidateFeature> FEATURES = Arrays.stream(CandidateFeature.values())
            .filter(feature -> !feature.needsCensus())
            .toList();

    /** These kinds give few candidates a shot, each of which matters much, so they get further shots of their own. */
    private static final List<Wear> LARGE =
            List.of(Wear.WAVY, Wear.WAVY, Wear.WAVY, Wear.BLOTCHES, Wear.BLOTCHES, Wear.STAINS, Wear.MOULD);

    private CandidateWriter() {}

    /** The further shots have negative numbers. */
    private static IntStream shotNumbers(int ordinary) {
        return IntStream.range(-ordinary / 4, ordinary);
    }

    public static void main(String[] args) throws IOException {
        List<Path> files = ExampleWriter.clipsIn(Path.of(args[0]));
        Sampler all = new Sampler(Long.parseLong(args[2]));
        int shotsOfEach = Integer.parseInt(args[3]) / files.size();
        ForkJoinPool pool = new ForkJoinPool();
        try (OutputStream out = Files.newOutputStream(Path.of(args[1]))) {
            out.write(Table.heading(FEATURES));
            for (Path file : files) {
                SourceClip source = SourceClip.read(file);
                Sampler clip = all.branch(String.valueOf(file.getFileName()).hashCode());
                for (byte[] rows : shotNumbers((int) (shotsOfEach * source.weight()))
                        .parallel()
                        .mapToObj(shot ->
                                rows(shot * files.size() + files.indexOf(file), source, clip.branch(shot), pool))
                        .toList()) {
                    out.write(rows);
                }
                System.err.println("made candidates from " + file.getFileName());
            }
        }
    }

    private static byte[] rows(int number, SourceClip source, Sampler sampler, ForkJoinPool pool) {
        // Some reels have little wear, or the census would teach that damage never comes alone.
        double thinning = Math.min(1, sampler.branch(0).octaves(0.1, 3));
        ExampleShot shot = number >= 0
                ? ExampleShot.make(source, sampler, 0.85, thinning, List.of())
                : ExampleShot.make(
                        source,
                        sampler,
                        0.25,
                        1,
                        List.of(LARGE.get(sampler.branch(-1).below(LARGE.size()))));
        AnalysisSteps analysis = new AnalysisSteps(FrameSource.decoded());
        Step<List<Defect>> lines = ExampleWriter.straightScratches(analysis);
        Step<CandidateSource.Found> found = CandidateSource.step(analysis, lines);
        Step<byte[]> step = new Step<>(
                "rows",
                Step.BufferRetention.NO_PLANE,
                List.of(found.here(), lines.here(), analysis.window().here()),
                (inputs, frame) -> {
                    Picture lifted = ExampleWriter.lifted(shot.seen().get(frame), inputs.get(lines, frame));
                    int census = CandidateSource.censusFrames(inputs.get(analysis.window(), frame)).stream()
                            .mapToInt(each -> 1 << each)
                            .sum();
                    List<Candidate> candidates = inputs.get(found, frame).candidates();
                    ByteArrayOutputStream rows = new ByteArrayOutputStream();
                    for (Candidate each : candidates) {
                        float[] effect = effect(
                                each, inputs.get(found, frame).map(), (x, y) -> shot.error(frame, lifted, 0, x, y));
                        float[] leading = {
                            number, frame, census, each.x(), each.y(), candidates.size(), effect[0], effect[1]
                        };
                        rows.writeBytes(Table.row(leading, each.features(), FEATURES));
                    }
                    return rows.toByteArray();
                });
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        shot.run(analysis, step, pool).forEach(out::writeBytes);
        return out.toByteArray();
    }

    /** By how much a candidate's repair lowers the squared error, and the sum of that repair's squares. */
    private static float[] effect(Candidate candidate, DamageMap map, IntBinaryOperator truth) {
        float[] sums = new float[2];
        candidate.shape().forEach((x, y) -> {
            float repair = map.error(x, y);
            sums[0] += repair * (2 * truth.applyAsInt(x, y) - repair);
            sums[1] += repair * repair;
        });
        return sums;
    }
}
