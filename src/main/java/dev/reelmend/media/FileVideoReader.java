package dev.reelmend.media;

import static java.util.Objects.requireNonNull;
import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_INTERLACED;
import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_TOP_FIELD_FIRST;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_BB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_PROGRESSIVE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_TT;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_sample_aspect_ratio;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_clone;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import dev.reelmend.base.FramePosition;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.tags.StillTags;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.PlaneAllocator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** Reads video from one file or pipe, or a single picture. */
final class FileVideoReader extends VideoReader {
    static final Rational FILM_RATE = new Rational(24, 1);

    /** Up to this many frames, decoding is faster than seeking. */
    private static final int WORTH_SEEKING = 24;

    private final NativeScope scope;
    private final MediaPath source;
    private final ReadOptions readOptions;
    private final VideoDecoder first;
    private final FrameClock clock;
    private final PixelFormat stored;
    private final VideoFormat format;
    private final SampleCopier copier;
    private final StillTags tags;
    private final FrameSideData sideData;
    private final StreamChanges changes;
    private final long firstStamp;
    private VideoDecoder current;
    private boolean holdsFrame = true;
    private int position;

    static FileVideoReader of(MediaPath source, ReadOptions readOptions) throws IOException {
        return NativeScope.building(scope -> new FileVideoReader(source, readOptions, scope));
    }

    private FileVideoReader(MediaPath source, ReadOptions readOptions, NativeScope scope) throws IOException {
        this.scope = scope;
        this.source = source;
        this.readOptions = readOptions;
        first = new VideoDecoder(source, readOptions, scope);
        current = first;
        String name = first.input.name();
        if (!first.next()) {
            throw new IOException(name + " holds no video frame");
        }
        AVFrame frame = first.frame;
        FrameLimit.require(name, frame.width(), frame.height());
        firstStamp = frame.best_effort_timestamp();
        stored = new PixelFormat(frame.format());
        PixelFormat plain = plainFormat(frame);
        Rational statedRate = Rational.of(
                isStill()
                        ? first.decoder.framerate()
                        : av_guess_frame_rate(first.input.context(), first.stream, frame));
        Rational rate = statedRate.isKnown() ? statedRate : FILM_RATE;
        clock = new FrameClock(Rational.of(first.stream.time_base()), rate);
        format = describe(frame, rate, plain);
        copier = new SampleCopier(plain);
        sideData = FrameSideData.of(frame, first.stream.codecpar());
        changes = new StreamChanges(name, frame, readOptions.warnings());
        tags = isStill() ? StillTags.of(source.path()) : new StillTags();
        if (tags.cutOff) {
            throw new IOException(name + " is cut off: the file ends before its picture does");
        }
    }

    private PixelFormat plainFormat(AVFrame frame) throws IOException {
        PixelFormat plain = PaletteExpander.isUsedBy(stored)
                ? PaletteExpander.plainFormat(frame, isStill())
                : holdsFloats() ? ExrSamples.plainFormat(stored) : stored;
        if (!plain.hasLayout()) {
            throw new IOException(first.input.name() + " has the pixel format " + stored.name()
                    + "; convert it to grey, YUV or RGB with 8 to 16 bits a sample, or to EXR");
        }
        return plain;
    }

    private VideoFormat describe(AVFrame frame, Rational rate, PixelFormat pixels) {
        VideoFormat.Colour colour = new VideoFormat.Colour(
                pixels.impliesFullRange() ? AVCOL_RANGE_JPEG : frame.color_range(),
                stated(frame.color_primaries()),
                stated(frame.color_trc()),
                pixels.layout().model() == PixelLayout.Model.RGB ? frame.colorspace() : stated(frame.colorspace()),
                frame.chroma_location());
        Rational aspect = Rational.of(av_guess_sample_aspect_ratio(first.input.context(), first.stream, frame));
        int fieldOrder = first.stream.codecpar().field_order();
        // An interlaced PNG has passes, not fields.
        if (fieldOrder <= AV_FIELD_PROGRESSIVE && (frame.flags() & AV_FRAME_FLAG_INTERLACED) != 0 && !isStill()) {
            fieldOrder = (frame.flags() & AV_FRAME_FLAG_TOP_FIELD_FIRST) != 0 ? AV_FIELD_TT : AV_FIELD_BB;
        }
        return new VideoFormat(
                frame.width(), frame.height(), pixels.name(), rate, clock.timeBase(), aspect, colour, fieldOrder);
    }

    /** ProRes writes 0 for an unknown tag, which as a matrix would mean RGB. */
    private static int stated(int tag) {
        return tag == 0 ? VideoFormat.Colour.UNTAGGED.matrix() : tag;
    }

    @Override
    public VideoReader reopened() throws IOException {
        return of(source, readOptions);
    }

    @Override
    public Optional<HeaderIndex> headerIndex() throws IOException {
        return readOptions.salvage() ? Optional.empty() : HeaderIndex.of(source, format, firstStamp);
    }

    @Override
    public boolean listsItsFrames() throws IOException {
        return !readOptions.salvage()
                && estimatedFrames().isPresent()
                && PacketIndex.listed(first.input, firstStamp, 0).isPresent();
    }

    @Override
    public VideoFormat format() {
        return format;
    }

    @Override
    public boolean isStill() {
        return first.input.isStill();
    }

    @Override
    MediaPath source() {
        return source;
    }

    @Override
    FileVideoReader head() {
        return this;
    }

    StillTags stillTags() {
        return tags;
    }

    Demuxer demuxer() {
        return first.input;
    }

    FrameSideData sideData() {
        return sideData;
    }

    /** Whether it is a grey or palette picture, as programs save a colour frame that needs no more. DPX and EXR never are. */
    boolean mayBeReduced() {
        return (format.layout().model() == PixelLayout.Model.GREY || PaletteExpander.isUsedBy(stored))
                && !Set.of("dpx", "exr").contains(Demuxer.codecName(first.stream));
    }

    boolean holdsFloats() {
        return stored.isFloat() && Demuxer.codecName(first.stream).equals("exr");
    }

    /** The samples of a picture that {@link #holdsFloats}. */
    ExrSamples floats() {
        return ExrSamples.of(first.frame);
    }

    @Override
    public OptionalInt estimatedFrames() {
        long stated = first.stream.nb_frames() > 0
                ? first.stream.nb_frames()
                : Math.round(first.input.context().duration() * format.rate().value() / AV_TIME_BASE);
        return stated > 0 && stated < Integer.MAX_VALUE ? OptionalInt.of((int) stated) : OptionalInt.empty();
    }

    @Override
    public int position() {
        return position;
    }

    @Override
    public void skipTo(int number) throws IOException {
        if (maySeek(number)) {
            Optional<KeyFrame> keyFrame = PacketIndex.listed(first.input, firstStamp, number);
            if (keyFrame.isEmpty()) {
                keyFrame = PacketIndex.ofPackets(source, format.isInterlaced(), firstStamp, number)
                        .flatMap(index -> index.before(number));
            }
            if (keyFrame.isPresent()) {
                jumpTo(keyFrame.get());
            }
        }
        decodeUpTo(number);
    }

    @Override
    public void skipTo(int number, KeyFrame known) throws IOException {
        if (maySeek(number)) {
            jumpTo(known);
        }
        decodeUpTo(number);
    }

    @Override
    public boolean seek(int number, Optional<KeyFrame> known) throws IOException {
        Optional<KeyFrame> key = known.isPresent() ? known : PacketIndex.listed(first.input, firstStamp, number);
        if (key.isEmpty() || readOptions.salvage() || !current.hurryTo(key.get(), number)) {
            return false;
        }
        holdsFrame = true;
        position = number;
        return true;
    }

    /** With salvage, frames may be missing, so only decoding gives the right numbers for the rest. */
    private boolean maySeek(int number) {
        return position == 0 && number > WORTH_SEEKING && !source.isStream() && !isStill() && !readOptions.salvage();
    }

    /** Seeks with a second decoder, so that the first can continue from the start if the seek fails. */
    private void jumpTo(KeyFrame keyFrame) throws IOException {
        if (keyFrame.frame() == 0) {
            return;
        }
        VideoDecoder other = new VideoDecoder(source, readOptions, scope);
        if (other.next() && other.jumpTo(keyFrame)) {
            clock.time(firstStamp);
            current = other;
            position = keyFrame.frame();
        }
    }

    private void decodeUpTo(int number) throws IOException {
        while (position < number && (holdsFrame || current.next())) {
            clock.time(current.frame.best_effort_timestamp());
            holdsFrame = false;
            position++;
        }
    }

    /** When each of the first frames is shown, in seconds after the first. There are none if the packets do not tell. */
    double[] frameStarts(int count) throws IOException {
        double unit = Rational.of(first.stream.time_base()).value();
        return PacketIndex.stamps(source, format.isInterlaced(), firstStamp, count, key -> {}).stream()
                .flatMapToLong(Arrays::stream)
                .sorted()
                .limit(count)
                .mapToDouble(stamp -> (stamp - firstStamp) * unit)
                .toArray();
    }

    /** The timecode of the first frame. */
    Optional<FramePosition> timecode() {
        return Stream.of(first.stream.metadata(), first.input.context().metadata())
                .flatMap(tags -> MetadataCopier.read(tags).entrySet().stream())
                .filter(tag -> tag.getKey().equalsIgnoreCase("timecode"))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> Optional.of(sideData.timecode()))
                .flatMap(FramePosition::parse)
                .filter(FramePosition::isTimecode);
    }

    /** Whether frames were passed over by seeking rather than decoded. */
    boolean hasSought() {
        return current != first;
    }

    @Override
    public PacketIndex packetIndex() throws IOException {
        Optional<PacketIndex> counted = readOptions.salvage()
                ? Optional.empty()
                : PacketIndex.ofPackets(source, format.isInterlaced(), firstStamp, Integer.MAX_VALUE);
        if (counted.isPresent()) {
            return counted.get();
        }
        try (FileVideoReader whole = of(source, readOptions)) {
            whole.decodeUpTo(Integer.MAX_VALUE);
            return new PacketIndex(whole.position, List.of());
        }
    }

    @Override
    public @Nullable PendingFrame begin(PlaneAllocator allocator) throws IOException {
        if (!holdsFrame && !current.next()) {
            return null;
        }
        AVFrame frame = current.frame;
        if (frame.width() != format.width() || frame.height() != format.height() || frame.format() != stored.id()) {
            throw new IOException("%s changes from %dx%d %s to %dx%d %s at frame %d; split it there first"
                    .formatted(
                            first.input.name(),
                            format.width(),
                            format.height(),
                            format.pixelFormat(),
                            frame.width(),
                            frame.height(),
                            new PixelFormat(frame.format()).name(),
                            position));
        }
        changes.check(frame, position);
        holdsFrame = false;
        position++;
        long time = clock.time(frame.best_effort_timestamp());
        long duration = clock.duration(frame.duration());
        boolean still = isStill();
        // A second reference to the samples stays valid while the decoder goes on.
        AVFrame held = requireNonNull(av_frame_clone(frame), "no memory is left for a frame");
        return () -> {
            try {
                Picture picture = PaletteExpander.isUsedBy(stored)
                        ? PaletteExpander.read(held, format.layout())
                        : stored.isFloat()
                                ? ExrSamples.of(held).coded(format.layout(), format.width(), format.height())
                                : copier.read(held, allocator);
                return () -> new VideoFrame(
                        picture, time, duration, still ? new SourceStill(source.path(), picture, tags) : null);
            } finally {
                av_frame_free(held);
            }
        };
    }

    @Override
    public void close() {
        scope.close();
    }
}
