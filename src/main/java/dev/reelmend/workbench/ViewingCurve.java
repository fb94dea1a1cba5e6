package dev.reelmend.workbench;

import dev.reelmend.base.UsageException;
import dev.reelmend.media.ExrSamples;
import dev.reelmend.media.VideoReader;
import java.util.Arrays;
import java.util.Locale;

/** How samples are turned into light for viewing. It changes only what the page shows. */
enum ViewingCurve {
    /** The samples as they are. */
    PLAIN,
    /** Printing density, by Kodak's Cineon conversion. It serves cameras' log curves roughly too. */
    LOG,
    /** SMPTE ST 2084. */
    PQ,
    /** Hybrid log-gamma, from ITU-R BT.2100. */
    HLG,
    /** Samples in proportion to light. */
    LINEAR,
    /** The codes of {@link ExrSamples}. */
    EXR;

    /** The luminance of diffuse white in HDR, and its scene light in HLG, from ITU-R BT.2408. */
    private static final double WHITE_NITS = 203;

    private static final double HLG_WHITE = 0.265;

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    static ViewingCurve named(String key) {
        return Arrays.stream(values())
                .filter(curve -> curve.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new UsageException("there is no viewing curve %.50s".formatted(key)));
    }

    /** The one that an input's tags call for. The numbers are those of ITU-T H.273. */
    static ViewingCurve suiting(VideoReader input) {
        if (input.isFloat() || input.isLogarithmic()) {
            return input.isFloat() ? EXR : LOG;
        }
        return switch (input.format().colour().transfer()) {
            // FFmpeg also says linear of a DPX file, whose "linear" mostly means ordinary video.
            case 8 -> input.isPictures() ? PLAIN : LINEAR;
            case 9, 10 -> LOG;
            case 16 -> PQ;
            case 18 -> HLG;
            default -> PLAIN;
        };
    }

    /** The light for a signal from 0 to 1, where diffuse white is 1. */
    double light(double signal) {
        return switch (this) {
            case PLAIN, LINEAR -> signal;
            case LOG -> (exposure(1023 * signal) - exposure(95)) / (1 - exposure(95));
            case PQ -> {
                double root = Math.pow(signal, 1 / 78.84375);
                yield 10_000
                        / WHITE_NITS
                        * Math.pow(Math.max(0, root - 0.8359375) / (18.8515625 - 18.6875 * root), 16_384.0 / 2610);
            }
            case HLG ->
                Math.pow(
                        (signal <= 0.5
                                        ? signal * signal / 3
                                        : (Math.exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12)
                                / HLG_WHITE,
                        1.2);
            case EXR -> ExrSamples.value(signal);
        };
    }

    /** A Cineon code is 0.002 of density on a negative of gamma 0.6, and white is 685. */
    private static double exposure(double code) {
        return Math.pow(10, (code - 685) * 0.002 / 0.6);
    }
}
