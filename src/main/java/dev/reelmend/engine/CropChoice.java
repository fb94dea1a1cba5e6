package dev.reelmend.engine;

import dev.reelmend.base.UsageException;
import dev.reelmend.correct.AutoCrop;
import dev.reelmend.media.KeyFrame;
import dev.reelmend.media.PacketIndex;
import dev.reelmend.media.ReadOptions;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.Box;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.IntStream;

/** A crop as it was typed: {@code auto}, or a rectangle in the form of a region. */
record CropChoice(Optional<TypedRegion> given) {
    /** So many frames, spread through the reel, are looked at. */
    private static final int SAMPLES = 13;

    static CropChoice parse(String text) {
        if (text.strip().equalsIgnoreCase("auto")) {
            return new CropChoice(Optional.empty());
        }
        if (!text.contains(",")) {
            throw new UsageException("--crop " + text + " is neither auto nor X,Y,W,H, as in 240,0,1440,1080");
        }
        return new CropChoice(Optional.of(TypedRegion.parse("--crop", text)));
    }

    /** Returns it in the stored frame, on whole chroma samples of both fields. */
    Box in(VideoReader reader, Request request) throws IOException {
        VideoFormat format = reader.format();
        Box asked = given.isPresent()
                ? given.get().storedWhole(format.bounds(), reader.orientation(), "crop")
                : found(reader, request);
        // Most encoders need an even size, so that is what auto chooses.
        int least = given.isPresent() ? 1 : 2;
        int across = Math.max(least, 1 << format.layout().chromaShiftX());
        int down = Math.max(
                least, (format.isInterlaced() ? 2 : 1) << format.layout().chromaShiftY());
        int left = -Math.floorDiv(-asked.x(), across) * across;
        int top = -Math.floorDiv(-asked.y(), down) * down;
        Box crop = asked.equals(format.bounds())
                ? asked
                : Box.between(left, top, asked.right() / across * across, asked.bottom() / down * down);
        if (crop.area() == 0) {
            throw new UsageException(
                    "the crop %s holds no whole colour sample; make it larger".formatted(asked.text()));
        }
        if (given.isPresent() && !crop.equals(asked)) {
            request.warn("the crop is narrowed to %s, since colour is stored in blocks of %dx%d pixels"
                    .formatted(crop.text(), across, down));
        }
        if (given.isEmpty()) {
            request.get(Options.LISTENER)
                    .notice(
                            crop.equals(format.bounds())
                                    ? "no border was found, so nothing is cropped"
                                    : "the film frame was found at " + crop.text() + ", and is cropped to that");
        }
        return crop;
    }

    /** The whole reel is sampled whatever range is asked for, so that every range gets the same crop. */
    private static Box found(VideoReader open, Request request) throws IOException {
        if (request.input().isStream()) {
            throw new UsageException(
                    "--crop auto looks through the whole reel first, which a pipe does not allow; give X,Y,W,H");
        }
        AutoCrop crop = new AutoCrop(open.format().bounds());
        ReadOptions options = request.readOptions().quietly();
        try (VideoReader reader = VideoReader.open(request.input(), options)) {
            PacketIndex index = open.packetIndex();
            for (int number : IntStream.range(0, SAMPLES)
                    .map(i -> (int) ((2L * i + 1) * index.frames() / (2 * SAMPLES)))
                    .distinct()
                    .toArray()) {
                request.cancellation().check();
                Optional<KeyFrame> key = index.before(number).filter(each -> each.frame() > reader.position());
                // A video reader can seek only from its start, so another is opened for a distant frame.
                try (VideoReader sought = key.isPresent() ? VideoReader.open(request.input(), options) : null) {
                    if (sought == null) {
                        reader.skipTo(number);
                    } else {
                        sought.skipTo(number, key.orElseThrow());
                    }
                    VideoFrame frame = (sought == null ? reader : sought).read();
                    if (frame != null) {
                        crop.add(frame.picture());
                    }
                }
            }
        }
        return crop.crop();
    }
}
