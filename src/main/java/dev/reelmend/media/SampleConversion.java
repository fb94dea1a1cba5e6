package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_PIX_FORMAT;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_best_pix_fmt_of_list;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_supported_config;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_NONE;

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;

/** The pixel format, range and matrix in which a codec stores a source so that it looks the same, and the way there. */
record SampleConversion(VideoFormat source, VideoFormat stored) {

    /**
     * Chooses the source's pixel format if the codec takes it, else the same samples reordered, else the closest.
     *
     * @param tagsRange false if the container cannot state the range for a codec that does not state it either
     */
    static SampleConversion choose(VideoFormat source, Codec.Recipe recipe, AVCodec codec, boolean tagsRange) {
        boolean limited = source.colourSpace().limited();
        PixelFormat own = PixelFormat.named(source.pixelFormat());
        // Players take untagged grey for full range, and untagged YUV for limited.
        PixelFormat wanted = !tagsRange && isLimitedGrey(source) ? asYuv(source) : own;
        List<PixelFormat> offered = recipe.pixelFormats().isEmpty()
                ? supported(codec)
                : recipe.pixelFormats().stream().map(PixelFormat::named).toList();
        PixelFormat chosen = Stream.concat(offered.stream().filter(wanted::equals), offered.stream())
                .filter(candidate -> candidate.layout().equals(wanted.layout()))
                .findFirst()
                .orElseGet(() -> closest(offered, wanted));
        VideoFormat.Colour colour = source.colour();
        if (chosen.layout().model() != PixelLayout.Model.YUV) {
            return new SampleConversion(source, source.storedAs(chosen.name(), colour));
        }
        // ProRes and DNxHR have no tag for full range, and DNxHR is always decoded with the matrix of BT.709.
        boolean narrowed = !limited && (!tagsRange || recipe.encoder().matches("prores.*|dnxhd"));
        boolean bt709 = own.layout().model() == PixelLayout.Model.RGB
                || recipe.encoder().equals("dnxhd");
        return new SampleConversion(
                source,
                source.storedAs(
                        chosen.name(),
                        new VideoFormat.Colour(
                                narrowed || own.layout().model() != PixelLayout.Model.YUV
                                        ? AVCOL_RANGE_MPEG
                                        : colour.range(),
                                colour.primaries(),
                                colour.transfer(),
                                bt709 ? AVCOL_SPC_BT709 : colour.matrix(),
                                colour.chromaSiting())));
    }

    private static boolean isLimitedGrey(VideoFormat format) {
        return format.layout().model() == PixelLayout.Model.GREY
                && format.colourSpace().limited();
    }

    private static PixelFormat asYuv(VideoFormat grey) {
        return PixelFormat.holding(new PixelLayout(
                PixelLayout.Model.YUV,
                grey.layout().depth(),
                0,
                0,
                grey.layout().alpha()));
    }

    private static List<PixelFormat> supported(AVCodec codec) {
        try (PointerPointer<Pointer> list = new PointerPointer<>(1);
                IntPointer count = new IntPointer(1)) {
            avcodec_get_supported_config(null, codec, AV_CODEC_CONFIG_PIX_FORMAT, 0, list, count);
            IntPointer ids = new IntPointer(list.get(0));
            return IntStream.range(0, count.get())
                    .mapToObj(i -> new PixelFormat(ids.get(i)))
                    .filter(format -> format.hasLayout() && !format.impliesFullRange())
                    .toList();
        }
    }

    private static PixelFormat closest(List<PixelFormat> offered, PixelFormat own) {
        int[] ids = IntStream.concat(offered.stream().mapToInt(PixelFormat::id), IntStream.of(AV_PIX_FMT_NONE))
                .toArray();
        return new PixelFormat(
                avcodec_find_best_pix_fmt_of_list(ids, own.id(), own.layout().alpha() ? 1 : 0, (int[]) null));
    }

    /** Whether every sample is stored as it is. */
    boolean isExact() {
        return stored.layout().equals(source.layout()) && !changesRange() && !changesMatrix();
    }

    private boolean changesRange() {
        return source.colourSpace().limited() != stored.colourSpace().limited();
    }

    private boolean changesMatrix() {
        return source.layout().model() == PixelLayout.Model.YUV
                && source.hasPlainMatrix()
                && source.effectiveMatrix() != stored.effectiveMatrix();
    }

    /** Whether the stored samples are not those that release 0.1.0 stored, which looked wrong. */
    boolean differsFromFirstRelease(boolean tagsRange) {
        return !isExact() && (!tagsRange || changesMatrix() || isLimitedGrey(source));
    }

    /** The picture that FFmpeg's scaler is given. It takes all grey for full range, so limited grey goes as YUV. */
    Picture forScaler(Picture picture) {
        return isLimitedGrey(source) ? PictureWidening.to(asYuv(source).layout(), picture) : picture;
    }

    VideoFormat scalerInput() {
        return withScalerTags(
                isLimitedGrey(source) ? source.storedAs(asYuv(source).name(), source.colour()) : source);
    }

    VideoFormat scalerOutput() {
        return withScalerTags(stored);
    }

    /**
     * The scaler guesses differently from players where a tag is missing, and refuses some tags that do not affect it.
     * So it is told the range and the matrix, and nothing else.
     */
    private VideoFormat withScalerTags(VideoFormat format) {
        VideoFormat.Colour none = VideoFormat.Colour.UNTAGGED;
        int matrix = format.layout().model() == PixelLayout.Model.RGB
                ? AVCOL_SPC_RGB
                : changesMatrix() ? format.effectiveMatrix() : AVCOL_SPC_BT709;
        return format.storedAs(
                format.pixelFormat(),
                new VideoFormat.Colour(
                        format.colourSpace().limited() ? AVCOL_RANGE_MPEG : AVCOL_RANGE_JPEG,
                        none.primaries(),
                        none.transfer(),
                        matrix,
                        format.colour().chromaSiting()));
    }

    /** Says what changes on the way into a codec of this name. */
    List<String> warnings(String codec) {
        List<String> warnings = new ArrayList<>();
        if (!isExact()) {
            boolean madeYuv = source.layout().model() == PixelLayout.Model.RGB
                    && stored.layout().model() == PixelLayout.Model.YUV;
            boolean narrowed = changesRange() && source.colour().range() == AVCOL_RANGE_JPEG;
            warnings.add("%s cannot hold %dx%d %s%s, so every sample is converted to %s%s%s"
                    .formatted(
                            codec,
                            source.width(),
                            source.height(),
                            source.pixelFormat(),
                            changesMatrix() ? " with this matrix" : "",
                            stored.pixelFormat(),
                            madeYuv || changesMatrix() ? " (BT.709)" : "",
                            narrowed ? " in limited range" : ""));
        }
        if (!source.hasPlainMatrix()
                && source.colour().matrix() != stored.colour().matrix()) {
            warnings.add(source.unconvertedMatrix(codec));
        }
        return warnings;
    }
}
