package dev.reelmend.measure;

import dev.reelmend.media.VideoFormat;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.PixelLayout;
import java.util.Set;

/**
 * How a picture's samples encode colour: its pixel layout and colour tags, with defaults for the missing tags.
 *
 * @param tagged whether the matrix in {@code colourSpace} comes from a tag, rather than from convention
 * @param siting an {@code AVChromaLocation}
 */
record ColourEncoding(PixelLayout layout, ColourSpace colourSpace, boolean tagged, int siting) {
    /** The matrix tags that {@link ColourSpace} knows, numbered as in ITU-T H.273: BT.709, BT.601 twice, and BT.2020. */
    private static final Set<Integer> KNOWN_MATRICES = Set.of(1, 5, 6, 9);

    /**
     * By siting tag, where a chroma sample lies between the first and the last of its pixels: untagged (as left), left,
     * centre, top left, top, bottom left, bottom.
     */
    private static final double[] ACROSS = {0, 0, 0.5, 0, 0.5, 0, 0.5};

    private static final double[] DOWN = {0.5, 0.5, 0.5, 0, 0, 1, 1};

    static ColourEncoding of(VideoFormat format) {
        VideoFormat.Colour tags = format.colour();
        return new ColourEncoding(
                format.layout(), format.colourSpace(), KNOWN_MATRICES.contains(tags.matrix()), tags.chromaSiting());
    }

    /** Takes a missing matrix from the other input. Y4M, for example, loses that tag but keeps the samples. */
    ColourEncoding completedBy(ColourEncoding other) {
        if ((isYuv() && tagged) || !other.isYuv() || (isYuv() && !other.tagged)) {
            return this;
        }
        ColourSpace completed =
                new ColourSpace(colourSpace.limited(), other.colourSpace.redWeight(), other.colourSpace.blueWeight());
        return new ColourEncoding(layout, completed, other.tagged, siting);
    }

    /** Takes the other's chroma siting if both are subsampled alike. Encoders change that tag but not the samples. */
    ColourEncoding sitedAs(ColourEncoding other) {
        return isSubsampledAs(other) ? new ColourEncoding(layout, colourSpace, tagged, other.siting) : this;
    }

    boolean isYuv() {
        return layout.model() == PixelLayout.Model.YUV;
    }

    /** Whether its matrix is needed to compare it with the other, and has to be guessed. */
    boolean needsGuessedMatrix(ColourEncoding other) {
        return isYuv() && !tagged && other.layout.model() == PixelLayout.Model.RGB;
    }

    /** From red, green and blue to luma and two colour differences that run from -½ to ½. */
    ColourMatrix toYuv() {
        double red = colourSpace.redWeight();
        double blue = colourSpace.blueWeight();
        double green = 1 - red - blue;
        double blueSpan = 2 * (1 - blue);
        double redSpan = 2 * (1 - red);
        return new ColourMatrix(new double[][] {
            {red, green, blue}, {-red / blueSpan, -green / blueSpan, 0.5}, {0.5, -green / redSpan, -blue / redSpan}
        });
    }

    /** Whether the planes of both hold the same quantities, at whatever depth, range and size. */
    boolean hasChannelsOf(ColourEncoding other) {
        boolean sameMatrix = colourSpace.redWeight() == other.colourSpace.redWeight()
                && colourSpace.blueWeight() == other.colourSpace.blueWeight();
        return layout.model() == other.layout.model() && (sameMatrix || !isYuv());
    }

    /** Whether equal sample values mean equal colours in both encodings. */
    boolean hasSamplesOf(ColourEncoding other) {
        return hasChannelsOf(other)
                && isSubsampledAs(other)
                && layout.depth() == other.layout.depth()
                && colourSpace.limited() == other.colourSpace.limited();
    }

    private boolean isSubsampledAs(ColourEncoding other) {
        return layout.chromaShiftX() == other.layout.chromaShiftX()
                && layout.chromaShiftY() == other.layout.chromaShiftY();
    }

    /** The sample value for black, or for neutral chroma. */
    int zero(int plane) {
        return layout.isChroma(plane) ? (layout.maxSample() + 1) / 2 : colourSpace.floor(layout);
    }

    /** How many levels lie between black and white, or between the ends of chroma. */
    int span(int plane) {
        return colourSpace.span(layout, plane);
    }

    ChromaSiting chromaSiting(int plane) {
        int tag = siting >= 0 && siting < ACROSS.length ? siting : 0;
        return new ChromaSiting(
                ChromaSiting.Axis.sited(layout.shiftX(plane), ACROSS[tag]),
                ChromaSiting.Axis.sited(layout.shiftY(plane), DOWN[tag]));
    }
}
