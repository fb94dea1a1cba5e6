package dev.reelmend.measure.damage;

import static dev.reelmend.measure.damage.SyntheticDust.between;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PositionalRandom;
import java.util.Random;

/**
 * Generates synthetic scratches. Each of a number of slots holds one scratch after another. Even slots hold long-lived
 * ones that span the picture and sway. Odd slots hold brief, slanted ones that cover part of its height.
 */
final class SyntheticScratches {
    private static final int LONG_LIFE = 36;
    private static final int BRIEF_LIFE = 2;

    /** What a scratch through the top layer of a colour print looks like. */
    private static final DamageLayer.Colour GREEN = new DamageLayer.Colour(0.7, 0.95, 0.65);

    private SyntheticScratches() {}

    static void add(Picture picture, int slots, long seed, int frame, Mask truth) {
        for (int slot = 0; slot < slots; slot++) {
            boolean lasting = slot % 2 == 0;
            int life = lasting ? LONG_LIFE : BRIEF_LIFE;
            int clock = frame + 13 * slot;
            long own = PositionalRandom.mix(PositionalRandom.mix(seed, slot), clock / life);
            draw(picture, lasting, clock % life, new Random(own), new Random(PositionalRandom.mix(own, frame)), truth);
        }
    }

    /** Draws one scratch. {@code perScratch} gives its fixed properties, and {@code perFrame} those that vary. */
    private static void draw(
            Picture picture, boolean lasting, int age, Random perScratch, Random perFrame, Mask truth) {
        int height = picture.height();
        double scale = AnalysisLuma.scale(picture.plane(0));
        double sway = between(perScratch, 1.5, 4)
                * StrictMath.sin(age * between(perScratch, 0.2, 0.5) + between(perScratch, 0, 6));
        double middle =
                between(perScratch, 0.04, 0.96) * picture.width() + scale * (sway + 0.3 * perFrame.nextGaussian());
        double slope = between(perScratch, -1, 1) * (lasting ? 0.006 : 0.05);
        double width = scale * between(perScratch, 1.1, 3.2);
        double opacity = between(perScratch, 0.2, 0.85);
        double tone = perScratch.nextDouble();
        double top = lasting ? -height : between(perFrame, -0.1, 0.4) * height;
        double bottom = lasting ? 2 * height : top + between(perFrame, 0.45, 0.9) * height;
        double ripple = between(perFrame, 4, 12) / height;
        double phase = between(perFrame, 0, 6);

        int halfWidth = (int) (Math.abs(slope) * height / 2 + 2 * width) + 2;
        DamageLayer layer = new DamageLayer(
                new Box((int) middle - halfWidth, 0, 2 * halfWidth + 1, height).clippedTo(picture.bounds()));
        for (int y = 0; y < height; y++) {
            double centre = middle + slope * (y - height / 2.0);
            double ends = Math.min(1, Math.min(y - top, bottom - y) / (8 * scale));
            double strength = opacity * ends * (0.88 + 0.12 * StrictMath.sin(y * ripple + phase));
            for (int x = (int) (centre - 2 * width); x <= centre + 2 * width; x++) {
                double distance = 2 * (x - centre) / width;
                layer.cover(x, y, strength * StrictMath.pow(2, -distance * distance));
            }
        }
        layer.apply(picture, tone < 0.15 ? GREEN : DamageLayer.Colour.grey(tone < 0.55 ? 0.92 : 0.07), truth);
    }
}
