package dev.reelmend.measure.damage;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.Random;

/** Generates synthetic dust: lumpy specks, a few large blotches and curled hairs, dark or bright, with soft edges. */
final class SyntheticDust {
    private static final double HAIR_FRACTION = 0.12;
    private static final double BLOTCH_FRACTION = 0.05;

    private SyntheticDust() {}

    static void add(Picture picture, double perFrame, Random random, Mask truth) {
        double scale = AnalysisLuma.scale(picture.plane(0));
        for (int left = (int) (perFrame * (0.5 + random.nextDouble()) + random.nextDouble()); left > 0; left--) {
            double x = random.nextDouble() * picture.width();
            double y = random.nextDouble() * picture.height();
            double kind = random.nextDouble();
            double size = scale * (kind < BLOTCH_FRACTION ? between(random, 5, 11) : between(random, 0.9, 3));
            DamageLayer layer = kind > 1 - HAIR_FRACTION
                    ? hair(picture.bounds(), x, y, scale, random)
                    : speck(picture.bounds(), x, y, size, scale, random);
            double level = random.nextBoolean() ? between(random, 0.06, 0.14) : between(random, 0.84, 0.92);
            layer.apply(picture, DamageLayer.Colour.grey(level), truth);
        }
    }

    /** A few overlapping discs. */
    private static DamageLayer speck(Box frame, double x, double y, double radius, double scale, Random random) {
        DamageLayer layer = around(frame, x, y, 2 * radius + 2 * scale);
        double opacity = between(random, 0.55, 1);
        double softness = scale * between(random, 0.8, 2);
        for (int lump = 0; lump < 4; lump++) {
            double dx = between(random, -0.8, 0.8) * radius;
            double dy = between(random, -0.8, 0.8) * radius;
            drawDisc(layer, x + dx, y + dy, radius * between(random, 0.5, 1), softness, opacity);
        }
        return layer;
    }

    /** A thin stroke whose bend changes as it goes. */
    private static DamageLayer hair(Box frame, double startX, double startY, double scale, Random random) {
        double length = scale * between(random, 12, 45);
        DamageLayer layer = around(frame, startX, startY, length + 3 * scale);
        double opacity = between(random, 0.55, 0.9);
        double heading = between(random, 0, 2 * Math.PI);
        double bend = 0;
        double x = startX;
        double y = startY;
        for (double drawn = 0; drawn < length; drawn += scale / 2) {
            drawDisc(layer, x, y, 0.8 * scale, 1.2 * scale, opacity);
            bend = 0.9 * bend + 0.03 * random.nextGaussian();
            heading += bend;
            x += scale / 2 * StrictMath.cos(heading);
            y += scale / 2 * StrictMath.sin(heading);
        }
        return layer;
    }

    private static DamageLayer around(Box frame, double x, double y, double radius) {
        return new DamageLayer(
                new Box((int) x, (int) y, 1, 1).grown((int) radius + 1).clippedTo(frame));
    }

    private static void drawDisc(
            DamageLayer layer, double cx, double cy, double radius, double softness, double opacity) {
        int extent = (int) (radius + softness) + 1;
        for (int y = (int) cy - extent; y <= cy + extent; y++) {
            for (int x = (int) cx - extent; x <= cx + extent; x++) {
                double inside = (radius - Math.sqrt((x - cx) * (x - cx) + (y - cy) * (y - cy))) / softness + 0.5;
                layer.cover(x, y, opacity * Math.min(1, inside));
            }
        }
    }

    static double between(Random random, double low, double high) {
        return low + random.nextDouble() * (high - low);
    }
}
