package dev.reelmend.pipeline;

import dev.reelmend.base.UsageException;
import dev.reelmend.chunk.Planner;
import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.Flag;
import dev.reelmend.engine.FrameRange;
import dev.reelmend.engine.Option;
import dev.reelmend.engine.OptionValues;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.TypedRegion;
import dev.reelmend.engine.UserCode;
import dev.reelmend.job.Job;
import dev.reelmend.media.Rational;
import dev.reelmend.media.file.MediaPath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Restores one file. The options are those of {@code reelmend restore}.
 *
 * <pre>{@code
 * Summary summary = Restoration.of(Path.of("reel.mov"), Path.of("restored.mkv")).preset("film-gentle").run();
 * }</pre>
 */
public final class Restoration {

    private final Cancellation cancellation = new Cancellation();
    private Request request;

    private Restoration(Path input, Path output, Request.Mode mode) {
        request = new Request(new MediaPath(input), new MediaPath(output), mode, cancellation);
    }

    private <T> Restoration with(Option<T> option, T value) {
        return become(request.with(option, value));
    }

    private Restoration become(Request changed) {
        request = changed;
        return this;
    }

    /** The output's extension picks its format. The path {@code -} is Y4M on standard input or output. */
    public static Restoration of(Path input, Path output) {
        return new Restoration(input, output, Request.Mode.RESTORE);
    }

    /** As {@code reelmend inpaint}: fills only what a {@link #mask} or the {@code mask.*} settings mark. */
    public static Restoration inpainting(Path input, Path output) {
        return new Restoration(input, output, Request.Mode.INPAINT);
    }

    /** As {@code reelmend detect}: writes a defect list in place of frames. */
    public static Restoration detecting(Path input, Path list) {
        return new Restoration(input, list, Request.Mode.DETECT);
    }

    /** As {@code reelmend preview}: writes before and after side by side. */
    public static Restoration previewing(Path input, Path output) {
        return new Restoration(input, output, Request.Mode.PREVIEW);
    }

    /**
     * Sets an option as the command line does, as in {@code option("--frames", "240-359")}. It takes every flag that
     * affects the frames. A switch takes {@code true} or {@code false}.
     *
     * @throws IllegalArgumentException if the flag is not known or the value is wrong
     */
    public Restoration option(String flag, String value) {
        Flag known = Options.flags().stream()
                .filter(each -> each.name().equals(flag))
                .findFirst()
                .orElseThrow(() -> new UsageException("there is no option " + flag + "; choose from "
                        + Options.flags().stream().map(Flag::name).collect(Collectors.joining(", "))));
        return become(known.parser().apply(request, value));
    }

    /** Repairs what this list holds, and detects nothing. */
    public Restoration defects(Path list) {
        return with(Options.DEFECTS, Optional.of(list));
    }

    /** Leaves out the repairs that were rejected in a report. There may be several such files. */
    public Restoration decisions(Path file) {
        return become(request.plus(Options.DECISIONS, file));
    }

    /** Protects the pixels that are white in a mask, which is given like a {@link #mask}. */
    public Restoration protect(Path path) {
        return with(Options.PROTECT, Optional.of(path));
    }

    /** The first frame of each shot, in place of the cuts that would be found. */
    public Restoration cuts(int... frames) {
        return become(request.withCuts(frames));
    }

    /** Like {@link #cuts(int...)}, with the frame numbers in a text file. */
    public Restoration cuts(Path file) {
        return become(request.withCuts(file));
    }

    /** Also writes an HTML page on the repairs. */
    public Restoration report(Path page) {
        return with(Options.REPORT, Optional.of(page));
    }

    /** In {@link #detecting}, also writes a matte of each frame's defects into a folder. */
    public Restoration mattes(Path folder) {
        return with(Options.MATTES, Optional.of(folder));
    }

    /** In {@link #detecting}, also writes a video with the defects coloured by kind. */
    public Restoration overlay(Path video) {
        return with(Options.OVERLAY, Optional.of(video));
    }

    /**
     * Fills the pixels that are white in a mask. The path is one picture for all frames, or a folder, a {@code %07d}
     * pattern or a video with one mask for each frame.
     */
    public Restoration mask(Path path) {
        return with(Options.MASK, Optional.of(path));
    }

    /** One picture with the lines that diffusion must not cross. */
    public Restoration barriers(Path path) {
        return with(Options.BARRIERS, Optional.of(path));
    }

    /** Looks for damage only in this rectangle of pixels, and in any others given. */
    public Restoration region(int x, int y, int width, int height) {
        return become(request.plus(Options.TYPED_REGIONS, TypedRegion.ofPixels(x, y, width, height)));
    }

    /** The name of a built-in preset, or the path of a TOML file. */
    public Restoration preset(String nameOrPath) {
        return with(Options.PRESET, Optional.of(nameOrPath));
    }

    /** Overrides one setting of the preset, such as {@code dust.sensitivity}. */
    public Restoration set(String key, String value) {
        return become(request.withSetting(key, value));
    }

    public Restoration codec(String name) {
        return with(Options.CODEC, Optional.of(name));
    }

    /** A CRF for H.264, HEVC and AV1; a profile's name for ProRes and DNxHR. */
    public Restoration quality(String level) {
        return with(Options.QUALITY, Optional.of(level));
    }

    /** An option for FFmpeg's encoder, such as {@code preset} with {@code slow}. */
    public Restoration encoderOption(String key, String value) {
        return with(Options.ENCODER_OPTIONS, OptionValues.plus(request.get(Options.ENCODER_OPTIONS), key, value));
    }

    /** The frame rate of a sequence of pictures, such as {@code 18}, {@code 23.976} or {@code 24000/1001}. */
    public Restoration fps(String rate) {
        return with(Options.FPS, Optional.of(Rational.parseRate(rate)));
    }

    /** Whether a missing or unreadable picture of a sequence is replaced by the one before it. */
    public Restoration holdGaps(boolean allowed) {
        return with(Options.HOLD_GAPS, allowed);
    }

    /** Whether a video that is cut off or corrupt gives a warning and what can be read, rather than an error. */
    public Restoration salvage(boolean allowed) {
        return with(Options.SALVAGE, allowed);
    }

    /** Whether to continue a stopped run that had the same input and settings. */
    public Restoration resume(boolean wanted) {
        return with(Options.RESUME, wanted);
    }

    /** Also fills the dirt in a scanner's infrared map: a sequence or video of the input's size. */
    public Restoration infrared(Path map) {
        return with(Options.INFRARED, Optional.of(map));
    }

    /** Also fills the dirt in an infrared map that the input has as its alpha channel. */
    public Restoration infraredInAlpha() {
        return with(Options.INFRARED_IN_ALPHA, true);
    }

    /** Writes only these frames, counted from 0 with both ends included. They equal those of a whole run. */
    public Restoration frames(int first, int last) {
        return become(request.withFrames(new FrameRange(first, last)));
    }

    public Restoration threads(int count) {
        return with(Options.THREADS, OptionValues.threads(count));
    }

    /** Whether an existing output may be replaced. The input, masks and barriers never are. */
    public Restoration overwrite(boolean allowed) {
        return with(Options.OVERWRITE, allowed);
    }

    public Restoration progress(Progress listener) {
        return with(Options.LISTENER, new SynchronizedProgress(listener));
    }

    /** Fills holes by this method, in place of the preset's. */
    public Restoration method(FillMethod method) {
        return with(Options.OWN_METHOD, Optional.of(UserCode.of(new FillMethodAdapter(method), method)));
    }

    /** Runs this detector after the preset's. There may be several. */
    public Restoration detector(DamageFinder finder) {
        return become(request.plus(Options.OWN_DETECTORS, UserCode.of(DamageFinderAdapter.of(finder), finder)));
    }

    /** How many chunks a {@link #plan} has. */
    public Restoration chunks(int count) {
        return with(Options.CHUNKS, atLeastOne(count, "chunks"));
    }

    /** About how many frames each chunk of a {@link #plan} has, unless their number is given. The default is 1000. */
    public Restoration chunkFrames(int count) {
        return with(Options.CHUNK_FRAMES, atLeastOne(count, "frames a chunk"));
    }

    /** Whether a {@link #plan} leaves its chunks even, rather than move their ends to cuts close by. */
    public Restoration evenChunks(boolean even) {
        return with(Options.EVEN_CHUNKS, even);
    }

    private static int atLeastOne(int count, String what) {
        if (count < 1) {
            throw new UsageException("a plan cannot have " + count + " " + what + "; choose 1 or more");
        }
        return count;
    }

    /** In place of {@link #run}, writes a plan beside the output, for the work to be done in chunks. */
    public Plan plan() throws IOException {
        return new Plan(LibraryWording.around(cancellation, () -> new Planner(request).plan()))
                .threads(request.threads())
                .listener(request.get(Options.LISTENER));
    }

    /**
     * Stops the {@link #run} or {@link #plan}, from any thread. This object cannot run again afterwards. Finished
     * frames are kept for {@link #resume}. A single picture is filled to its end, but not written.
     */
    public void cancel() {
        cancellation.cancel();
    }

    /**
     * Does the work, and returns when the output is complete. A failure never leaves a partial file under the output's
     * name.
     *
     * @throws IllegalArgumentException if a setting or option is wrong
     * @throws java.util.concurrent.CancellationException if it was cancelled
     * @throws java.io.InterruptedIOException if its thread was interrupted
     * @throws IOException if the input cannot be read or the output cannot be written
     */
    public Summary run() throws IOException {
        return new Summary(LibraryWording.around(cancellation, () -> new Job(request).run()));
    }
}
