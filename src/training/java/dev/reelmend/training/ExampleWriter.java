package dev.reelmend.training;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.defect.Defect;
import dev.reelmend.detect.Detector;
import dev.reelmend.detect.scratch.ScratchDetector;
import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.Step;
import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.measure.damage.WearCanvas;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.Picture;
import dev.reelmend.segment.Feature;
import dev.reelmend.segment.FeaturePlanes;
import dev.reelmend.segment.FeatureSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes examples for {@code fit_network.py}, as {@code ExampleWriter FOOTAGE OUTPUT SEED SHOTS}.
 *
 * <p>An example is one frame as planes of signed bytes: each {@link Feature} in eighths; the compressed error of the
 * luma; in each square of four, the two compressed errors of the chroma, and below them zeros; and the kind of wear
 * times 16, plus 8 if the pixel is hidden, plus 1 if its block is active. Its conditions follow in 32nds, padded to a row.
 */
@SuppressWarnings("EnumOrdinal") // The network's kinds are numbered in the order of Defect.Kind.
public final class ExampleWriter {
    private static final int AREA = ExampleShot.WIDTH * ExampleShot.HEIGHT;

    /** Above this opacity, dividing the damage out would magnify the grain too much, so the pixel is to be filled. */
    private static final float HIDDEN = 0.6f;

    private ExampleWriter() {}

    public static void main(String[] args) throws IOException {
        List<Path> files = clipsIn(Path.of(args[0]));
        Sampler all = new Sampler(Long.parseLong(args[2]));
        int shotsOfEach = Integer.parseInt(args[3]) / files.size();
        ForkJoinPool pool = new ForkJoinPool();
        try (OutputStream out = Files.newOutputStream(Path.of(args[1]))) {
            for (Path file : files) {
                SourceClip source = SourceClip.read(file);
                Sampler clip = all.branch(String.valueOf(file.getFileName()).hashCode());
                for (byte[] examples : IntStream.range(0, (int) (shotsOfEach * source.weight()))
                        .parallel()
                        .mapToObj(shot -> examples(source, clip.branch(shot), pool))
                        .toList()) {
                    out.write(examples);
                }
                System.err.println("made examples from " + file.getFileName());
            }
        }
    }

    static List<Path> clipsIn(Path folder) throws IOException {
        try (Stream<Path> listing = Files.list(folder)) {
            List<Path> files = listing.filter(Files::isRegularFile).sorted().toList();
            if (files.isEmpty()) {
                throw new IOException(folder + " holds no clips");
            }
            return files;
        }
    }

    private static byte[] examples(SourceClip source, Sampler sampler, ForkJoinPool pool) {
        ExampleShot shot = ExampleShot.make(source, sampler, 0.85, 1, List.of());
        // Mostly frames with references on both sides, and one near an end of the shot.
        int end = sampler.below(4);
        Set<Integer> chosen = Set.of(5, 7, 8, 10, sampler.chance(0.5) ? end : ExampleShot.FRAMES - 1 - end);
        AnalysisSteps analysis = new AnalysisSteps(FrameSource.decoded());
        Step<List<Defect>> lines = straightScratches(analysis);
        FeatureSource features = new FeatureSource(analysis, lines);
        List<Step.Dependency> dependencies = new ArrayList<>(features.dependencies());
        dependencies.add(lines.here());
        Step<byte[]> step = new Step<>(
                "example",
                Step.BufferRetention.NO_PLANE,
                dependencies,
                (inputs, frame) -> chosen.contains(frame)
                        ? features.at(inputs, frame)
                                .filter(planes -> activeFraction(planes) > 0.06)
                                .map(planes -> example(
                                        planes, shot, frame, lifted(shot.seen().get(frame), inputs.get(lines, frame))))
                                .orElse(new byte[0])
                        : new byte[0]);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        shot.run(analysis, step, pool).forEach(out::writeBytes);
        return out.toByteArray();
    }

    /** What the product finds before the network runs. */
    static Step<List<Defect>> straightScratches(AnalysisSteps analysis) {
        return Detector.all(analysis, List.of(new ScratchDetector(new ScratchDetector.Tuning(1, 4, 5))))
                .defects();
    }

    static Picture lifted(Picture seen, List<Defect> defects) {
        Picture result = seen.copy();
        defects.stream().map(Defect::layer).filter(Objects::nonNull).forEach(layer -> layer.liftFrom(result));
        return result;
    }

    private static double activeFraction(FeaturePlanes planes) {
        return IntStream.range(0, AREA / 64)
                        .filter(i -> planes.active().has(8 * i % ExampleShot.WIDTH, 8 * i / ExampleShot.WIDTH * 8))
                        .count()
                / (AREA / 64.0);
    }

    private static byte[] example(FeaturePlanes planes, ExampleShot shot, int frame, Picture lifted) {
        int answers = Feature.values().length * AREA;
        byte[] bytes = new byte[answers + 3 * AREA + ExampleShot.WIDTH];
        for (Feature feature : Feature.values()) {
            for (int y = 0, at = feature.ordinal() * AREA; y < ExampleShot.HEIGHT; y++) {
                for (int x = 0; x < ExampleShot.WIDTH; x++) {
                    bytes[at++] = toByte(8 * planes.get(feature, x, y));
                }
            }
        }
        WearCanvas wear = shot.wear().get(frame);
        for (int y = 0, at = answers; y < ExampleShot.HEIGHT; y++) {
            for (int x = 0; x < ExampleShot.WIDTH; x++, at++) {
                bytes[at] = error(shot, frame, lifted, 0, x, y);
                bytes[at + AREA] = y % 2 == 0 ? error(shot, frame, lifted, 1 + x % 2, x / 2, y / 2) : 0;
                int filmX = (int) ((x + 0.5) / shot.enlargement());
                int filmY = (int) ((y + 0.5) / shot.enlargement());
                bytes[at + 2 * AREA] = (byte) (16 * wear.kind(filmX, filmY).ordinal()
                        + (wear.opacity(filmX, filmY) > HIDDEN ? 8 : 0)
                        + (planes.active().has(x, y) ? 1 : 0));
            }
        }
        for (int i = 0; i < FeaturePlanes.CONDITIONS; i++) {
            bytes[answers + 3 * AREA + i] = toByte(32 * planes.conditions()[i]);
        }
        return bytes;
    }

    private static byte error(ExampleShot shot, int frame, Picture lifted, int plane, int x, int y) {
        int error = shot.error(frame, lifted, plane, x, y);
        return toByte((float) (8 * error / Math.sqrt(Math.abs(error) + FloatKernels.KNEE)));
    }

    private static byte toByte(float value) {
        return (byte) Math.max(-127, Math.min(127, Math.round(value)));
    }
}
