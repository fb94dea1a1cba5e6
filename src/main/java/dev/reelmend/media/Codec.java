package dev.reelmend.media;

import dev.reelmend.picture.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The ways to encode an output, each with its fixed settings. */
public enum Codec {
    /** Level 3 with a checksum in every slice and every frame a key frame, as archives ask. */
    FFV1 {
        @Override
        Recipe recipe(VideoFormat format) {
            return new Recipe("ffv1", "FFV1", List.of(), Ffv1Slices.options(format));
        }
    },
    PRORES {
        @Override
        Recipe recipe(VideoFormat format) {
            Layout layout = format.layout();
            boolean odd = format.width() % 2 != 0;
            // prores_aw is three times as fast, but takes only even widths and garbles the less common colour tags.
            VideoFormat.Colour colour = format.colour();
            boolean commonTags = Set.of(1, 2, 5, 6, 9, 11, 12).contains(colour.primaries())
                    && Set.of(1, 2, 16, 18).contains(colour.transfer())
                    && Set.of(0, 1, 2, 6, 9).contains(colour.matrix());
            String encoder = commonTags && !odd ? "prores_aw" : "prores_ks";
            // At an odd width, 4:2:2 loses the colour of the last column.
            boolean fullChroma = odd || (layout.model() != Layout.Model.GREY && layout.chromaShiftX() == 0);
            if (fullChroma || layout.alpha()) {
                String pixels = layout.alpha() ? "yuva444p10le" : "yuv444p10le";
                return new Recipe(encoder, "ProRes 4444", List.of(pixels), Map.of("profile", "4"));
            }
            return new Recipe(encoder, "ProRes HQ", List.of("yuv422p10le"), Map.of("profile", "3"));
        }
    },
    H264 {
        @Override
        Recipe recipe(VideoFormat format) {
            Layout layout = format.layout();
            boolean whole = format.width() % (1 << layout.chromaShiftX()) == 0
                    && format.height() % (1 << layout.chromaShiftY()) == 0;
            // H.264 cannot crop to half a chroma sample, and its own 4:0:0 and RGB play almost nowhere.
            boolean even = format.width() % 2 == 0 && format.height() % 2 == 0;
            String depth = layout.depth() > 8 ? "10le" : "";
            List<String> pixels = layout.model() == Layout.Model.GREY && even
                    ? List.of("yuv420p" + depth)
                    : whole && layout.model() == Layout.Model.YUV && layout.chromaShiftX() < 2
                            ? List.of()
                            : List.of("yuv444p" + depth);
            // x264's output depends on its thread count, so that is fixed. A short look-ahead bounds its memory.
            Map<String, String> options = Map.of("crf", "16", "preset", "fast", "threads", "4", "rc-lookahead", "10");
            return new Recipe("libx264", "H.264 (CRF 16)", pixels, options);
        }
    },
    /** Uncompressed, in Y4M. */
    RAW {
        @Override
        Recipe recipe(VideoFormat format) {
            return new Recipe("wrapped_avframe", "uncompressed Y4M", Y4M_FORMATS, Map.of());
        }
    };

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

    abstract Recipe recipe(VideoFormat format);

    public static Optional<Codec> named(String name) {
        return Arrays.stream(values())
                .filter(codec -> codec.key().equalsIgnoreCase(name))
                .findFirst();
    }

    /** The name that users give. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
