package dev.reelmend.measure;

import dev.reelmend.base.UsageException;
import dev.reelmend.media.MaskReader;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Mask;
import dev.reelmend.pipeline.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Measures a picture or video against its reference. Frames are paired by number, and only one pair is held at a time.
 *
 * @param samplesPerDegree how many pixels span one degree of the viewer's sight, for S-CIELAB
 */
public record Comparison(
        MediaPath reference, MediaPath result, @Nullable Path masks, double samplesPerDegree) {
    /** A screen of 72 pixels an inch, 18 inches away. */
    public static final int USUAL_SAMPLES_PER_DEGREE = 23;

    /** This is several times what an eye resolves. The filters are a degree wide, so their cost grows with it. */
    private static final int MAX_SAMPLES_PER_DEGREE = 500;

    /** Receives the scores as they are computed. After a failure, {@link #end} is not called. */
    public interface Listener {
        void begin(Inputs inputs) throws IOException;

        void frame(int number, RegionScores scores) throws IOException;

        void end(int frames, RegionScores total) throws IOException;
    }

    /**
     * What is being compared.
     *
     * @param converted whether the result's samples are converted to the reference's for MSE, PSNR and SSIM
     */
    public record Inputs(VideoFormat reference, VideoFormat result, boolean converted) {
        /** The names of a {@link Score}'s channels. */
        public List<String> channels() {
            return switch (reference.layout().model()) {
                case GREY -> List.of("Y");
                case YUV -> List.of("Y", "Cb", "Cr");
                case RGB -> List.of("R", "G", "B");
            };
        }

        public int peak() {
            return reference.layout().maxSample();
        }
    }

    public Comparison {
        if (!(samplesPerDegree >= 1 && samplesPerDegree <= MAX_SAMPLES_PER_DEGREE)) {
            throw new UsageException("--samples-per-degree " + samplesPerDegree + " is out of range (1 to "
                    + MAX_SAMPLES_PER_DEGREE + ")");
        }
        if (reference.isStandardStream() && result.isStandardStream()) {
            throw new UsageException("only one of REFERENCE and RESULT can be standard input");
        }
    }

    public void run(Listener listener, Progress progress) throws IOException {
        int threads = Runtime.getRuntime().availableProcessors();
        try (VideoReader references = VideoReader.open(reference, threads);
                VideoReader results = VideoReader.open(result, threads)) {
            VideoFormat format = references.format();
            requireSameShape(references, results);
            ColourEncoding first = ColourEncoding.of(format);
            ColourEncoding second = ColourEncoding.of(results.format());
            Scorer scorer = new Scorer(first, second, samplesPerDegree);
            try (MaskReader maskReader = masks == null ? null : MaskReader.open(masks, references)) {
                if (first.needsGuessedMatrix(second) || second.needsGuessedMatrix(first)) {
                    progress.warning(name(first.isYuv() ? reference : result)
                            + " has no usable colour matrix tag; a wrong guess at it would count as error");
                }
                listener.begin(new Inputs(format, results.format(), scorer.converts()));
                OptionalInt expected = references.estimatedFrames();
                RegionScores total = null;
                int frames = 0;
                for (Pair pair = next(references, results); pair != null; pair = next(references, results)) {
                    Mask mask = maskReader == null ? Mask.NONE : maskReader.read();
                    RegionScores scores = scorer.score(
                            pair.reference().picture(), pair.result().picture(), mask);
                    total = total == null ? scores : total.plus(scores);
                    listener.frame(frames++, scores);
                    if (!references.isStill()) {
                        progress.advanced(frames, expected);
                    }
                }
                listener.end(frames, Objects.requireNonNull(total, "a reader opens only with a first frame"));
            }
        }
    }

    private record Pair(VideoFrame reference, VideoFrame result) {}

    /** Reads the next pair of frames. Headers misstate lengths, so a difference is found only when one input ends. */
    private @Nullable Pair next(VideoReader references, VideoReader results) throws IOException {
        VideoFrame first = references.read();
        VideoFrame second = results.read();
        if (first != null && second != null) {
            return new Pair(first, second);
        }
        if (first == null && second == null) {
            return null;
        }
        (first == null ? results : references).skipTo(Integer.MAX_VALUE);
        throw new IOException(name(reference) + " has " + references.position()
                + (references.position() == 1 ? " frame" : " frames") + " but " + name(result) + " has "
                + results.position() + "; cut both to the same frames first");
    }

    private void requireSameShape(VideoReader references, VideoReader results) throws IOException {
        if (references.orientation() != results.orientation()) {
            throw new IOException(name(reference) + " and " + name(result)
                    + " have different orientation tags; save both upright first");
        }
        VideoFormat first = references.format();
        VideoFormat second = results.format();
        if (first.width() != second.width() || first.height() != second.height()) {
            throw new IOException(name(reference) + " is " + size(first) + " but " + name(result) + " is "
                    + size(second) + "; crop or scale one to the other's size first");
        }
    }

    private static String size(VideoFormat format) {
        return format.width() + "x" + format.height();
    }

    private static String name(MediaPath input) {
        return input.isStandardStream() ? "standard input" : input.path().toString();
    }
}
