package dev.reelmend.media;

import dev.reelmend.base.UsageException;
import dev.reelmend.picture.PixelLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The video codecs that can be written, each with the FFmpeg encoder and options that it uses. */
public enum Codec {
    /** Level 3 with a checksum in every slice and every frame a key frame, as archives ask. */
    FFV1 {
        @Override
        Recipe recipe(VideoFormat format, @Nullable String quality) {
            requireNone(quality);
            return new Recipe("ffv1", "FFV1", List.of(), Ffv1Slices.options(format));
        }
    },
    PRORES {
        @Override
        Recipe recipe(VideoFormat format, @Nullable String quality) {
            PixelLayout layout = format.layout();
            boolean odd = format.width() % 2 != 0;
            // prores_aw is three times as fast, but takes only even widths and garbles the less common colour tags.
            VideoFormat.Colour colour = format.colour();
            boolean commonTags = Set.of(1, 2, 5, 6, 9, 11, 12).contains(colour.primaries())
                    && Set.of(1, 2, 16, 18).contains(colour.transfer())
                    && Set.of(0, 1, 2, 6, 9).contains(colour.matrix());
            List<String> profiles = List.of("Proxy", "LT", "Standard", "HQ", "4444", "XQ");
            // At an odd width, 4:2:2 loses the colour of the last column.
            int profile = profile(quality, profiles, odd || hasFullChroma(layout) || layout.alpha() ? "4444" : "HQ");
            if (odd && profile < 4) {
                throw new UsageException(
                        "ProRes " + profiles.get(profile) + " needs an even width; choose --quality 4444");
            }
            String pixels = profile < 4 ? "yuv422p10le" : layout.alpha() ? "yuva444p10le" : "yuv444p10le";
            return new Recipe(
                    commonTags && !odd ? "prores_aw" : "prores_ks",
                    "ProRes " + profiles.get(profile),
                    List.of(pixels),
                    Map.of("profile", String.valueOf(profile)));
        }
    },
    DNXHR {
        @Override
        Recipe recipe(VideoFormat format, @Nullable String quality) {
            PixelLayout layout = format.layout();
            if (format.width() < 256 || format.height() < 120 || format.width() % 2 != 0) {
                throw new UsageException(
                        "DNxHR needs an even width and at least 256x120, and this is %dx%d; choose another codec"
                                .formatted(format.width(), format.height()));
            }
            List<String> profiles = List.of("LB", "SQ", "HQ", "HQX", "444");
            int profile = profile(quality, profiles, hasFullChroma(layout) ? "444" : layout.depth() > 8 ? "HQX" : "HQ");
            String pixels = profile < 3 ? "yuv422p" : profile == 3 ? "yuv422p10le" : "yuv444p10le";
            // Its fields are coded as one frame; the container says their order.
            return new Recipe(
                    "dnxhd",
                    "DNxHR " + profiles.get(profile),
                    List.of(pixels),
                    Map.of(
                            "profile",
                            "dnxhr_" + profiles.get(profile).toLowerCase(Locale.ROOT),
                            "flags",
                            "-ildct-ilme"));
        }
    },
    H264 {
        @Override
        Recipe recipe(VideoFormat format, @Nullable String quality) {
            String crf = crf(quality, 16, 51);
            // x264's output depends on its thread count, so that is fixed. A short look-ahead bounds its memory.
            return new Recipe(
                    "libx264",
                    "H.264 (CRF " + crf + ")",
                    playable(format),
                    Map.of(
                            "crf",
                            crf,
                            "preset",
                            "fast",
                            "threads",
                            "4",
                            "rc-lookahead",
                            "10",
                            "g",
                            KEY_FRAME_INTERVAL));
        }
    },
    HEVC {
        @Override
        Recipe recipe(VideoFormat format, @Nullable String quality) {
            String crf = crf(quality, 18, 51);
            return new Recipe(
                    "libx265",
                    "HEVC (CRF " + crf + ")",
                    playable(format),
                    Map.of(
                            "crf",
                            crf,
                            "preset",
                            "fast",
                            "g",
                            KEY_FRAME_INTERVAL,
                            "x265-params",
                            "log-level=none:open-gop=0:frame-threads=2:info=0"));
        }
    },
    AV1 {
        @Override
        Recipe recipe(VideoFormat format, @Nullable String quality) {
            String crf = crf(quality, 20, 63);
            return new Recipe(
                    "libaom-av1",
                    "AV1 (CRF " + crf + ")",
                    playable(format),
                    Map.of(
                            "crf",
                            crf,
                            "b",
                            "0",
                            "cpu-used",
                            "6",
                            "row-mt",
                            "1",
                            "lag-in-frames",
                            "16",
                            "g",
                            KEY_FRAME_INTERVAL));
        }
    },
    /** Uncompressed, in Y4M. */
    RAW {
        @Override
        Recipe recipe(VideoFormat format, @Nullable String quality) {
            requireNone(quality);
            return new Recipe("rawvideo", "uncompressed Y4M", Y4M_FORMATS, Map.of());
        }
    };

    /** The key-frame interval. Work can be resumed only at a key frame. */
    private static final String KEY_FRAME_INTERVAL = "48";

    private static final List<String> Y4M_FORMATS = List.of("""
            gray gray9le gray10le gray12le gray16le yuv411p yuv420p yuv422p yuv444p yuva444p \
            yuv420p9le yuv422p9le yuv444p9le yuv420p10le yuv422p10le yuv444p10le \
            yuv420p12le yuv422p12le yuv444p12le yuv420p14le yuv422p14le yuv444p14le \
            yuv420p16le yuv422p16le yuv444p16le""".split(" "));

    /**
     * How to set up an encoder.
     *
     * @param pixelFormats those to choose from; empty for all that the encoder takes
     */
    record Recipe(String encoder, String title, List<String> pixelFormats, Map<String, String> options) {}

    abstract Recipe recipe(VideoFormat format, @Nullable String quality);

    private static boolean hasFullChroma(PixelLayout layout) {
        return layout.model() != PixelLayout.Model.GREY && layout.chromaShiftX() == 0;
    }

    /**
     * Chooses a pixel format for H.264, HEVC and AV1. These codecs cannot crop to half a chroma sample, and almost no
     * player supports their grey, RGB or alpha formats.
     */
    private static List<String> playable(VideoFormat format) {
        PixelLayout layout = format.layout();
        boolean grey = layout.model() == PixelLayout.Model.GREY;
        boolean halfWidth = (grey || layout.chromaShiftX() > 0) && format.width() % 2 == 0;
        boolean halfHeight =
                (grey || layout.chromaShiftY() > 0) && format.height() % (format.isInterlaced() ? 4 : 2) == 0;
        return List.of(
                (!halfWidth ? "yuv444p" : halfHeight ? "yuv420p" : "yuv422p") + (layout.depth() > 8 ? "10le" : ""));
    }

    final void requireNone(@Nullable String quality) {
        if (quality != null) {
            throw new UsageException(
                    key() + " is lossless and has no --quality; leave it out, or choose another --codec");
        }
    }

    final int profile(@Nullable String quality, List<String> profiles, String defaultValue) {
        String wanted = quality == null ? defaultValue : quality;
        return IntStream.range(0, profiles.size())
                .filter(i -> profiles.get(i).equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> new UsageException("--quality %s is not one of %s's: %s"
                        .formatted(wanted, key(), String.join(", ", profiles).toLowerCase(Locale.ROOT))));
    }

    final String crf(@Nullable String quality, int defaultValue, int worst) {
        if (quality != null && !(quality.matches("\\d{1,2}") && Integer.parseInt(quality) <= worst)) {
            throw new UsageException(
                    "--quality %s is not one of %s's: 0 (best) to %d".formatted(quality, key(), worst));
        }
        return quality == null ? String.valueOf(defaultValue) : quality;
    }

    public static Optional<Codec> named(String name) {
        return Arrays.stream(values())
                .filter(codec -> codec.key().equalsIgnoreCase(name.equalsIgnoreCase("h265") ? "hevc" : name))
                .findFirst();
    }

    /** The name that users give. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
