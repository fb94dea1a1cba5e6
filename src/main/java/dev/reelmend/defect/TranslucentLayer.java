package dev.reelmend.defect;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * Damage that the picture shows through: {@code seen = (1 - opacity) × picture + opacity × colour}.
 *
 * <p>The colour may lie outside the legal range, which describes damage that adds light rather than covers it.
 */
public final class TranslucentLayer {
    /** Above this opacity, dividing the layer out would magnify every error too much: the pixel counts as lost. */
    private static final float OPAQUE = 0.6f;

    private static final float OPAQUE_IF_EVEN = 0.8f;

    /** How strongly a plane is held to be untinted, as a sum of squared opacities. */
    private static final float UNTINTED_WEIGHT = 0.05f;

    private final PixelLayout layout;
    private final AlphaMatte opacity;
    private final AlphaMatte chromaOpacity;
    private final float opaque;
    private final float lumaColour;
    private final float[] colour;

    /** Finds the colour in each plane of the picture, given the opacity and the colour in luma. */
    public static TranslucentLayer tinted(AlphaMatte opacity, float lumaColour, Picture picture) {
        return new TranslucentLayer(opacity, lumaColour, picture, true);
    }

    /** A grey overlay of even opacity. That is known so well that it can be divided out even where it is dense. */
    public static TranslucentLayer neutral(AlphaMatte opacity, float lumaColour, Picture picture) {
        return new TranslucentLayer(opacity, lumaColour, picture, false);
    }

    private TranslucentLayer(AlphaMatte opacity, float lumaColour, Picture picture, boolean tinted) {
        opaque = tinted ? OPAQUE : OPAQUE_IF_EVEN;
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

    /** The layer that gave these {@link #terms}. Each pixel's {@link #stepsAt steps} are asked for once, row by row. */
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

    /** All that describes it but its opacity. */
    public float[] terms() {
        float[] terms = Arrays.copyOf(new float[] {opaque, lumaColour}, 2 + colour.length);
        System.arraycopy(colour, 0, terms, 2, colour.length);
        return terms;
    }

    /** A pixel's opacity as a whole number. */
    public int stepsAt(int x, int y) {
        return Math.round(opacity.at(x, y) * AlphaMatte.STEPS);
    }

    /** This layer within another shape, each row of which takes its opacity from a row of this. */
    TranslucentLayer reshaped(Mask shape, IntUnaryOperator sourceRow) {
        return new TranslucentLayer(
                AlphaMatte.within(shape, (x, y) -> opacity.at(x, sourceRow.applyAsInt(y))),
                opaque,
                lumaColour,
                colour,
                layout);
    }

    private AlphaMatte opacityIn(int plane) {
        return layout.isChroma(plane) ? chromaOpacity : opacity;
    }

    /** Least squares against a straight line between the layer's sides, trusting rows whose sides agree. */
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
            double trust = 1 / (1 + rise * rise / (step * step));
            for (int x = left + 1; x < right; x++) {
                float alpha = opacity.at(x, y);
                float behind = from + rise * (x - left) / (right - left);
                sum += trust * alpha * (plane.get(x, y) - (1 - alpha) * behind);
                weights += trust * alpha * alpha;
            }
        }
        return (float) ((sum + UNTINTED_WEIGHT * untinted) / (weights + UNTINTED_WEIGHT));
    }

    public Mask shape() {
        return opacity.shape();
    }

    /** The pixels that the layer hides completely, and that must be inpainted. */
    public Mask lostPart() {
        return opacity.above(opaque);
    }

    /** Takes the layer off in place. The lost part gets a rough stand-in. */
    public void liftFrom(Picture picture) {
        for (int plane = 0; plane < colour.length; plane++) {
            lift(picture.plane(plane), opacityIn(plane), colour[plane], layout.maxSample());
        }
    }

    /** Takes it off luma that was halved so many times each way. */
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
            int sound = left - 1;
            for (int x = left; x <= right; x++) {
                float alpha = x < right ? alphas[first + x] : 0;
                if (alpha <= opaque) {
                    if (alpha != 0) {
                        float lifted = ((samples[row + x] & 0xFFFF) - alpha * colour) / (1 - alpha);
                        samples[row + x] = (short) Math.max(0, Math.min(max, (int) (lifted + 0.5f)));
                    }
                    if (sound < x - 1) {
                        bridge(plane, y, sound, x);
                    }
                    sound = x;
                }
            }
        }
    }

    /** Draws a straight line between two samples of a row, of which one may be off the picture. */
    private static void bridge(Plane plane, int y, int left, int right) {
        for (int x = left + 1; x < right; x++) {
            int from = plane.nearest(left < 0 ? right : left, y);
            int to = plane.nearest(right >= plane.width() ? left : right, y);
            plane.set(x, y, from + (to - from) * (x - left) / (right - left));
        }
    }
}
