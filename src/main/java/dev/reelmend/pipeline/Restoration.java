package dev.reelmend.pipeline;

import dev.reelmend.media.Endpoint;
import dev.reelmend.media.Ratio;
import dev.reelmend.media.UsageException;
import dev.reelmend.picture.Box;
import dev.reelmend.review.Cuts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.TreeSet;

/**
 * Restores one file. The options are those of {@code reelmend restore}.
 *
 * <pre>{@code
 * Summary summary = Restoration.of(Path.of("reel.mov"), Path.of("restored.mkv")).preset("film-gentle").run();
 * }</pre>
 */
public final class Restoration {

    private final Request request;

    private Restoration(Path input, Path output, Request.Mode mode) {
        request = new Request(new Endpoint(input), new Endpoint(output), mode);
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

    /** Repairs what this list holds, and detects nothing. */
    public Restoration defects(Path list) {
        request.defects = list;
        return this;
    }

    /** Leaves out the repairs that were rejected in a report. There may be several such files. */
    public Restoration decisions(Path file) {
        request.decisions.add(file);
        return this;
    }

    /** What must not change, in white, given like a {@link #mask}. */
    public Restoration protect(Path path) {
        request.protect = path;
        return this;
    }

    /** The first frame of each shot, in place of the cuts that would be found. */
    public Restoration cuts(int... frames) {
        if (Arrays.stream(frames).anyMatch(frame -> frame < 0)) {
            throw new UsageException("a cut cannot lie before frame 0");
        }
        request.cutsFile = null;
        request.cuts = new Cuts(new TreeSet<>(Arrays.stream(frames).boxed().toList()));
        return this;
    }

    /** The same from a text file. */
    public Restoration cuts(Path file) {
        request.cuts = null;
        request.cutsFile = file;
        return this;
    }

    /** Also writes an HTML page on the repairs. */
    public Restoration report(Path page) {
        request.report = page;
        return this;
    }

    /** In {@link #detecting}, also writes a matte of each frame's defects into a folder. */
    public Restoration mattes(Path folder) {
        request.mattes = folder;
        return this;
    }

    /** In {@link #detecting}, also writes a video with the defects coloured by kind. */
    public Restoration overlay(Path video) {
        request.overlay = video;
        return this;
    }

    /** What to fill, in white: one picture, or a folder, a {@code %07d} pattern or a video with one a frame. */
    public Restoration mask(Path path) {
        request.mask = path;
        return this;
    }

    /** One picture with the lines that diffusion must not cross. */
    public Restoration barriers(Path path) {
        request.barriers = path;
        return this;
    }

    /** Looks for damage only in this rectangle of pixels, and in any others given. */
    public Restoration region(int x, int y, int width, int height) {
        if (Math.min(x, y) < 0
                || Math.min(width, height) < 1
                || Math.max(Math.max(x, y), Math.max(width, height)) > Request.LARGEST_SIDE) {
            throw new UsageException("%d,%d,%d,%d is no region; give its left, top, width and height in pixels"
                    .formatted(x, y, width, height));
        }
        request.regions.add(new Box(x, y, width, height));
        return this;
    }

    /** The name of a built-in preset, or the path of a TOML file. */
    public Restoration preset(String nameOrPath) {
        request.preset = nameOrPath;
        return this;
    }

    /** Overrides one setting of the preset, such as {@code dust.sensitivity}. */
    public Restoration set(String key, String value) {
        request.changes.put(key, value);
        return this;
    }

    public Restoration codec(String name) {
        request.codec = name;
        return this;
    }

    /** A CRF for H.264, HEVC and AV1; a profile's name for ProRes and DNxHR. */
    public Restoration quality(String level) {
        request.quality = level;
        return this;
    }

    /** An option for FFmpeg's encoder, such as {@code preset} with {@code slow}. */
    public Restoration encoderOption(String key, String value) {
        request.encoderOptions.put(key, value);
        return this;
    }

    /** The frame rate of a sequence of pictures, such as {@code 18}, {@code 23.976} or {@code 24000/1001}. */
    public Restoration fps(String rate) {
        request.rate = Ratio.parseRate(rate);
        return this;
    }

    /** Whether a missing or unreadable picture of a sequence is replaced by the one before it. */
    public Restoration holdGaps(boolean allowed) {
        request.holdGaps = allowed;
        return this;
    }

    /** Whether a video that is cut off or corrupt gives a warning and what can be read, rather than an error. */
    public Restoration salvage(boolean allowed) {
        request.salvage = allowed;
        return this;
    }

    /** Whether to go on from where a stopped run with the same input and settings got to. */
    public Restoration resume(boolean wanted) {
        request.resume = wanted;
        return this;
    }

    /** Also fills the dirt in a scanner's infrared map: a sequence or video of the input's size. */
    public Restoration infrared(Path map) {
        request.infrared = map;
        return this;
    }

    /** Also fills the dirt in an infrared map that the input has as its alpha channel. */
    public Restoration infraredInAlpha() {
        request.infraredInAlpha = true;
        return this;
    }

    /** Writes only these frames, counted from 0 with both ends included. They equal those of a whole run. */
    public Restoration frames(int first, int last) {
        request.range = new FrameRange(first, last);
        return this;
    }

    public Restoration threads(int count) {
        request.threads = Request.checkedThreads(count);
        return this;
    }

    /** Whether an existing output may be replaced. The input, masks and barriers never are. */
    public Restoration overwrite(boolean allowed) {
        request.overwrite = allowed;
        return this;
    }

    public Restoration progress(Progress listener) {
        request.progress = new SerialProgress(listener);
        return this;
    }

    /** Fills holes by this method, in place of the preset's. */
    public Restoration method(FillMethod method) {
        request.ownMethod = new OwnMethod(method);
        return this;
    }

    /** Runs this detector after the preset's. There may be several. */
    public Restoration detector(DamageFinder finder) {
        request.ownDetectors.add(OwnDetector.of(finder));
        return this;
    }

    /** How many chunks a {@link #plan} has. */
    public Restoration chunks(int count) {
        request.chunks = atLeastOne(count, "chunks");
        return this;
    }

    /** About how many frames each chunk of a {@link #plan} has, unless their number is given. At first 1000. */
    public Restoration chunkFrames(int count) {
        request.chunkFrames = atLeastOne(count, "frames a chunk");
        return this;
    }

    /** Whether a {@link #plan} leaves its chunks even, rather than move their ends to cuts close by. */
    public Restoration evenChunks(boolean even) {
        request.evenChunks = even;
        return this;
    }

    private static int atLeastOne(int count, String what) {
        if (count < 1) {
            throw new UsageException("a plan cannot have " + count + " " + what + "; choose 1 or more");
        }
        return count;
    }

    /** In place of {@link #run}, writes a plan beside the output, for the work to be done in chunks. */
    public Plan plan() throws IOException {
        return request.cancellation
                .guard(() -> new Planner(request).plan())
                .threads(request.threads)
                .progress(request.progress);
    }

    /**
     * Stops the {@link #run} or {@link #plan}, from any thread and for good. Finished frames are kept for {@link #resume}. A single picture
     * is filled to its end, but not written.
     */
    public void cancel() {
        request.cancellation.cancel();
    }

    /**
     * Does the work, and returns when the output is whole. No failure leaves part of a file under its name.
     *
     * @throws IllegalArgumentException if a setting or option is wrong
     * @throws java.util.concurrent.CancellationException if it was cancelled
     * @throws java.io.InterruptedIOException if its thread was interrupted
     * @throws IOException if the input cannot be read or the output cannot be written
     */
    public Summary run() throws IOException {
        return request.cancellation.guard(() -> new Job(request).run());
    }
}
