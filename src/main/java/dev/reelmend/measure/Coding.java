package dev.reelmend.measure;

import dev.reelmend.media.Colours;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.picture.Layout;
import java.util.Set;

/**
 * What colour a picture's samples stand for: its layout, and its tags with the gaps filled.
 *
 * @param tagged whether the matrix in {@code colours} comes from a tag, rather than from custom
 * @param siting an {@code AVChromaLocation}
 */
record Coding(Layout layout, Colours colours, boolean tagged, int siting) {
    /** The matrix tags that {@link Colours} knows, numbered as in ITU-T H.273: BT.709, BT.601 twice, and BT.2020. */
    private static final Set<Integer> KNOWN_MATRICES = Set.of(1, 5, 6, 9);

    /**
     * By siting tag, where a chroma sample lies between the first and the last of its pixels: untagged (as left), left,
     * centre, top left, top, bottom left, bottom.
     */
    private static final double[] ACROSS = {0, 0, 0.5, 0, 0.5, 0, 0.5};

    private static final double[] DOWN = {0.5, 0.5, 0.5, 0, 0, 1, 1};

    static Coding of(VideoFormat format) {
        VideoFormat.Colour tags = format.colour();
        return new Coding(
                format.layout(), Colours.of(format), KNOWN_MATRICES.contains(tags.matrix()), tags.chromaSiting());
    }

    /** With a missing matrix taken from the other input: Y4M, for one, loses that tag but keeps the samples. */
    Coding completedBy(Coding other) {
        if ((isYuv() && tagged) || !other.isYuv() || (isYuv() && !other.tagged)) {
            return this;
        }
        Colours borrowed = new Colours(colours.limited(), other.colours.redWeight(), other.colours.blueWeight());
        return new Coding(layout, borrowed, other.tagged, siting);
    }

    /** With the other's chroma siting if both are subsampled alike: encoders change that tag and not the samples. */
    Coding sitedAs(Coding other) {
        return isSubsampledAs(other) ? new Coding(layout, colours, tagged, other.siting) : this;
    }

    boolean isYuv() {
        return layout.model() == Layout.Model.YUV;
    }

    /** Whether its matrix is needed to compare it with the other, and has to be guessed. */
    boolean isGuessedBeside(Coding other) {
        return isYuv() && !tagged && other.layout.model() == Layout.Model.RGB;
    }

    /** From red, green and blue to luma and two colour differences that run from -½ to ½. */
    ColourMatrix toYuv() {
        double red = colours.redWeight();
        double blue = colours.blueWeight();
        double green = 1 - red - blue;
        double blueSpan = 2 * (1 - blue);
        double redSpan = 2 * (1 - red);
        return new ColourMatrix(new double[][] {
            {red, green, blue}, {-red / blueSpan, -green / blueSpan, 0.5}, {0.5, -green / redSpan, -blue / redSpan}
        });
    }

    /** Whether the planes of both hold the same quantities, at whatever depth, range and size. */
    boolean hasChannelsOf(Coding other) {
        boolean sameMatrix =
                colours.redWeight() == other.colours.redWeight() && colours.blueWeight() == other.colours.blueWeight();
        return layout.model() == other.layout.model() && (sameMatrix || !isYuv());
    }

    /** Whether equal samples mean equal colours. */
    boolean hasSamplesOf(Coding other) {
        return hasChannelsOf(other)
                && isSubsampledAs(other)
                && layout.depth() == other.layout.depth()
                && colours.limited() == other.colours.limited();
    }

    private boolean isSubsampledAs(Coding other) {
        return layout.chromaShiftX() == other.layout.chromaShiftX()
                && layout.chromaShiftY() == other.layout.chromaShiftY();
    }

    /** The sample for black, or for no colour. */
    int zero(int plane) {
        return layout.isChroma(plane) ? (layout.maxSample() + 1) / 2 : colours.floor(layout);
    }

    /** How many levels lie between black and white, or between the ends of chroma. */
    int span(int plane) {
        return colours.span(layout, plane);
    }

    Grid grid(int plane) {
        int tag = siting >= 0 && siting < ACROSS.length ? siting : 0;
        return new Grid(
                Grid.Axis.sited(layout.shiftX(plane), ACROSS[tag]), Grid.Axis.sited(layout.shiftY(plane), DOWN[tag]));
    }
}
