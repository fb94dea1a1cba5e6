package dev.reelmend.defect;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * Damage that the picture shows through: {@code observed = (1 - opacity) × picture + opacity × colour}. Lifting the
 * layer solves this for the picture.
 *
 * <p>The colour may lie outside the legal range, which models damage that adds light rather than covering the picture.
 */
public final class TranslucentLayer implements Layer {
    /** Above this opacity, dividing the layer out would magnify every error too much: the pixel counts as lost. */
    private static final float OPAQUE = 0.6f;

    private static final float OPAQUE_IF_UNIFORM = 0.8f;

    /** The weight of the prior that a plane is untinted, in units of summed squared opacities. */
    private static final float UNTINTED_WEIGHT = 0.05f;

    private final PixelLayout layout;
    private final AlphaMatte opacity;
    private final AlphaMatte chromaOpacity;
    private final float opaque;
    private final float lumaColour;
    private final float[] colour;

    /** Creates a layer of known opacity and luma, and fits its colour in each plane of the picture. */
    public static TranslucentLayer tinted(AlphaMatte opacity, float lumaColour, Picture picture) {
        return new TranslucentLayer(opacity, lumaColour, picture, true);
    }

    /** Creates a grey overlay of uniform opacity. That is known accurately enough to divide out even a dense one. */
    public static TranslucentLayer neutral(AlphaMatte opacity, float lumaColour, Picture picture) {
        return new TranslucentLayer(opacity, lumaColour, picture, false);
    }

    private TranslucentLayer(AlphaMatte opacity, float lumaColour, Picture picture, boolean tinted) {
        opaque = tinted ? OPAQUE : OPAQUE_IF_UNIFORM;
        this.opacity = opacity;
        this.lumaColour = lumaColour;
        layout = picture.layout();
        chromaOpacity = opacity.subsampled(layout.chromaShiftX(), layout.chromaShiftY());
        colour = new float[layout.colourPlanes()];
        for (int plane = 0; plane < colour.length; plane++) {
            float untinted = layout.isChroma(plane)
                    ? 128 * layout.greyLevel()
                    : lumaColour / AnalysisLuma.LEVEL * layout.greyLevel();
            colour[plane] = tinted && (layout.isChroma(plane) || layout.model() == PixelLayout.Model.RGB)
                    ? fitColour(picture.plane(plane), opacityIn(plane), untinted)
                    : untinted;
        }
    }

    private TranslucentLayer(AlphaMatte opacity, float opaque, float lumaColour, float[] colour, PixelLayout layout) {
        this.layout = layout;
        this.opacity = opacity;
        this.opaque = opaque;
        this.lumaColour = lumaColour;
        this.colour = colour;
        chromaOpacity = opacity.subsampled(layout.chromaShiftX(), layout.chromaShiftY());
    }

    /** Rebuilds a layer from its {@link #terms}. Each pixel's {@link #stepsAt steps} are read once, row by row. */
    public static TranslucentLayer of(Mask shape, float[] terms, IntBinaryOperator steps, PixelLayout layout) {
        if (terms.length != 2 + layout.colourPlanes()) {
            throw new IllegalArgumentException("the layer is for other planes");
        }
        return new TranslucentLayer(
                AlphaMatte.within(shape, (x, y) -> steps.applyAsInt(x, y) / AlphaMatte.STEPS),
                terms[0],
                terms[1],
                Arrays.copyOfRange(terms, 2, terms.length),
                layout);
    }

    /**
     * The parameters other than the matte: the opacity above which a pixel is lost, the luma, and each plane's colour.
     */
    public float[] terms() {
        float[] terms = Arrays.copyOf(new float[] {opaque, lumaColour}, 2 + colour.length);
        System.arraycopy(colour, 0, terms, 2, colour.length);
        return terms;
    }

    /** A pixel's opacity, in quantisation steps. */
    public int stepsAt(int x, int y) {
        return Math.round(opacity.at(x, y) * AlphaMatte.STEPS);
    }

    /**
     * Copies this layer into another shape. Each new row takes its opacity from the row that {@code sourceRow} gives.
     */
    @Override
    public TranslucentLayer reshaped(Mask shape, IntUnaryOperator sourceRow) {
        return new TranslucentLayer(
                AlphaMatte.within(shape, (x, y) -> opacity.at(x, sourceRow.applyAsInt(y))),
                opaque,
                lumaColour,
                colour,
                layout);
    }

    @Override
    public TranslucentLayer shown(Orientation orientation, Box frame) {
        AlphaMatte turned = AlphaMatte.within(
                orientation.shown(shape(), frame),
                (x, y) -> opacity.at(orientation.storedX(x, y, frame), orientation.storedY(x, y, frame)));
        return new TranslucentLayer(turned, opaque, lumaColour, colour, orientation.turned(layout));
    }

    private AlphaMatte opacityIn(int plane) {
        return layout.isChroma(plane) ? chromaOpacity : opacity;
    }

    /**
     * Fits the colour by least squares. The background is interpolated linearly across each row, and rows whose two
     * sides agree have more weight.
     */
    private static float fitColour(Plane plane, AlphaMatte opacity, float untinted) {
        double sum = 0;
        double weights = 0;
        double step = 0;
        for (int y = opacity.top(); y < opacity.bottom(); y++) {
            step += Math.abs(plane.nearest(opacity.left(y) - 1, y) - plane.nearest(opacity.right(y), y));
        }
        step = step / Math.max(1, opacity.bottom() - opacity.top()) + 1;
        for (int y = opacity.top(); y < opacity.bottom(); y++) {
            int left = opacity.left(y) - 1;
            int right = opacity.right(y);
            float from = plane.nearest(left, y);
            float rise = plane.nearest(right, y) - from;
            double rowWeight = 1 / (1 + rise * rise / (step * step));
            for (int x = left + 1; x < right; x++) {
                float alpha = opacity.at(x, y);
                float background = from + rise * (x - left) / (right - left);
                sum += rowWeight * alpha * (plane.get(x, y) - (1 - alpha) * background);
                weights += rowWeight * alpha * alpha;
            }
        }
        return (float) ((sum + UNTINTED_WEIGHT * untinted) / (weights + UNTINTED_WEIGHT));
    }

    public Mask shape() {
        return opacity.shape();
    }

    /** The pixels that the layer hides completely, and that must be inpainted. */
    @Override
    public Mask lostPart() {
        return opacity.above(opaque);
    }

    /** Removes the layer in place. The lost part is filled roughly, by interpolation along each row. */
    @Override
    public void liftFrom(Picture picture) {
        for (int plane = 0; plane < colour.length; plane++) {
            liftFrom(picture.plane(plane), plane);
        }
    }

    /** The same for the plane of a picture that has this index. */
    public void liftFrom(Plane plane, int index) {
        lift(plane, opacityIn(index), colour[index], layout.maxSample());
    }

    /** Removes the layer from a luma plane that was halved the given number of times in each direction. */
    public void liftFromLuma(Plane luma, int across, int down) {
        boolean asChroma = across == layout.chromaShiftX() && down == layout.chromaShiftY();
        lift(luma, asChroma ? chromaOpacity : opacity.subsampled(across, down), lumaColour, AnalysisLuma.MAX);
    }

    private void lift(Plane plane, AlphaMatte opacity, float colour, int max) {
        short[] samples = plane.samples();
        float[] alphas = opacity.values();
        plane.preload(opacity.top(), opacity.bottom(), opacity::left);
        for (int y = opacity.top(); y < opacity.bottom(); y++) {
            int left = opacity.left(y);
            int right = opacity.right(y);
            int row = plane.index(0, y);
            int first = opacity.start(y) - left;
            int lastUsable = left - 1;
            for (int x = left; x <= right; x++) {
                float alpha = x < right ? alphas[first + x] : 0;
                if (alpha <= opaque) {
                    if (alpha != 0) {
                        float lifted = ((samples[row + x] & 0xFFFF) - alpha * colour) / (1 - alpha);
                        samples[row + x] = (short) Math.max(0, Math.min(max, (int) (lifted + 0.5f)));
                    }
                    if (lastUsable < x - 1) {
                        interpolateGap(plane, y, lastUsable, x);
                    }
                    lastUsable = x;
                }
            }
        }
    }

    /** Interpolates linearly between two samples of a row, one of which may be outside the picture. */
    private static void interpolateGap(Plane plane, int y, int left, int right) {
        for (int x = left + 1; x < right; x++) {
            int from = plane.nearest(left < 0 ? right : left, y);
            int to = plane.nearest(right >= plane.width() ? left : right, y);
            plane.set(x, y, from + (to - from) * (x - left) / (right - left));
        }
    }
}
