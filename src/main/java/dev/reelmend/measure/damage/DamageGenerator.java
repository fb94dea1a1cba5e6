package dev.reelmend.measure.damage;

import dev.reelmend.base.UsageException;
import dev.reelmend.media.MaskWriter;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.VideoTarget;
import dev.reelmend.media.VideoWriter;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PositionalRandom;
import dev.reelmend.pipeline.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Adds synthetic dust, scratches, wear and subtitles to clean frames, so that a preset can be measured against ground truth.
 * The damage in a frame depends only on these numbers, the frame's size and its number.
 *
 * @param dust the mean number of specks in a frame
 * @param scratches how many there are  in each frame
 * @param wear further kinds of damage, each with its amount: 1 is an ordinary reel of that kind
 */
public record DamageGenerator(long seed, double dust, int scratches, boolean subtitles, Map<Wear, Double> wear) {
    private static final int MAX_DUST = 10_000;
    private static final int MAX_SCRATCHES = 100;
    private static final int MAX_WEAR = 20;

    public DamageGenerator(long seed, double dust, int scratches) {
        this(seed, dust, scratches, false);
    }

    public DamageGenerator(long seed, double dust, int scratches, boolean subtitles) {
        this(seed, dust, scratches, subtitles, Map.of());
    }

    public DamageGenerator {
        if (!(dust >= 0 && dust <= MAX_DUST)) {
            throw new UsageException("--dust " + dust + " is out of range (0 to " + MAX_DUST + ")");
        }
        if (scratches < 0 || scratches > MAX_SCRATCHES) {
            throw new UsageException("--scratches " + scratches + " is out of range (0 to " + MAX_SCRATCHES + ")");
        }
        wear.forEach((kind, amount) -> {
            if (!(amount >= 0 && amount <= MAX_WEAR)) {
                throw new UsageException(
                        "--wear " + kind.key() + "=" + amount + " is out of range (0 to " + MAX_WEAR + ")");
            }
        });
        wear = Map.copyOf(wear);
    }

    /** Damages a picture in place, and returns the pixels that the damage covers. */
    public Mask spoil(Picture picture, int frame) {
        Mask truth = new Mask(picture.bounds());
        if (subtitles) {
            SyntheticSubtitles.add(picture, seed, frame, truth);
        }
        SyntheticScratches.add(picture, scratches, PositionalRandom.mix(seed, -1), frame, truth);
        SyntheticDust.add(picture, dust, new Random(PositionalRandom.mix(seed, frame)), truth);
        if (!wear.isEmpty()) {
            WearCanvas canvas = new WearCanvas(picture);
            for (Wear kind : Wear.values()) {
                double amount = wear.getOrDefault(kind, 0.0);
                if (amount > 0) {
                    kind.draw(canvas, seed, frame, amount, AnalysisLuma.scale(picture.height()));
                }
            }
            truth.add(canvas.touched());
        }
        return truth;
    }

    /**
     * Writes a damaged copy of a clip, and its true masks if a folder is given.
     *
     * @return the number of frames
     */
    public int copy(MediaPath input, VideoTarget target, @Nullable Path masks, boolean overwrite, Progress progress)
            throws IOException {
        target.requireSafeToWrite(List.of(input), overwrite);
        if (masks != null && !overwrite && Files.exists(masks.resolve(MaskWriter.name(0)))) {
            throw new IOException(masks + " already holds masks; pass -y to replace them");
        }
        int threads = Runtime.getRuntime().availableProcessors();
        try (VideoReader reader = VideoReader.open(input, threads);
                VideoWriter writer = VideoWriter.open(
                        target,
                        reader.format(),
                        new VideoWriter.Origin(reader, true, true, false),
                        threads,
                        progress::warning);
                MaskWriter maskWriter = masks == null ? null : MaskWriter.open(masks, reader.format())) {
            OptionalInt total = reader.estimatedFrames();
            int count = 0;
            for (VideoFrame frame = reader.read(); frame != null; frame = reader.read()) {
                Picture picture = frame.picture().copy();
                Mask truth = spoil(picture, count);
                writer.write(frame.with(picture));
                if (maskWriter != null) {
                    maskWriter.write(count, truth);
                }
                progress.advanced(++count, total);
            }
            writer.finish();
            return count;
        }
    }
}
