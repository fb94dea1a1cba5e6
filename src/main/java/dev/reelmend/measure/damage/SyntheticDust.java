package dev.reelmend.measure.damage;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.Random;

/** Makes up dust: lumpy specks, a few large blotches and curled hairs, dark and bright, with soft edges. */
final class SyntheticDust {
    private static final double HAIRS = 0.12;
    private static final double BLOTCHES = 0.05;

    private SyntheticDust() {}

    static void add(Picture picture, double perFrame, Random random, Mask truth) {
        double scale = AnalysisLuma.scale(picture.plane(0));
        for (int left = (int) (perFrame * (0.5 + random.nextDouble()) + random.nextDouble()); left > 0; left--) {
            double x = random.nextDouble() * picture.width();
            double y = random.nextDouble() * picture.height();
            double sort = random.nextDouble();
            double size = scale * (sort < BLOTCHES ? between(random, 5, 11) : between(random, 0.9, 3));
            DamageLayer stain = sort > 1 - HAIRS
                    ? hair(picture.bounds(), x, y, scale, random)
                    : speck(picture.bounds(), x, y, size, scale, random);
            double level = random.nextBoolean() ? between(random, 0.06, 0.14) : between(random, 0.84, 0.92);
            stain.apply(picture, DamageLayer.Colour.grey(level), truth);
        }
    }

    /** A few overlapping discs. */
    private static DamageLayer speck(Box frame, double x, double y, double radius, double scale, Random random) {
        DamageLayer stain = around(frame, x, y, 2 * radius + 2 * scale);
        double opacity = between(random, 0.55, 1);
        double softness = scale * between(random, 0.8, 2);
        for (int lump = 0; lump < 4; lump++) {
            double dx = between(random, -0.8, 0.8) * radius;
            double dy = between(random, -0.8, 0.8) * radius;
            dab(stain, x + dx, y + dy, radius * between(random, 0.5, 1), softness, opacity);
        }
        return stain;
    }

    /** A thin stroke whose bend changes as it goes. */
    private static DamageLayer hair(Box frame, double startX, double startY, double scale, Random random) {
        double length = scale * between(random, 12, 45);
        DamageLayer stain = around(frame, startX, startY, length + 3 * scale);
        double opacity = between(random, 0.55, 0.9);
        double heading = between(random, 0, 2 * Math.PI);
        double bend = 0;
        double x = startX;
        double y = startY;
        for (double drawn = 0; drawn < length; drawn += scale / 2) {
            dab(stain, x, y, 0.8 * scale, 1.2 * scale, opacity);
            bend = 0.9 * bend + 0.03 * random.nextGaussian();
            heading += bend;
            x += scale / 2 * StrictMath.cos(heading);
            y += scale / 2 * StrictMath.sin(heading);
        }
        return stain;
    }

    private static DamageLayer around(Box frame, double x, double y, double reach) {
        return new DamageLayer(
                new Box((int) x, (int) y, 1, 1).grown((int) reach + 1).clippedTo(frame));
    }

    private static void dab(DamageLayer stain, double cx, double cy, double radius, double softness, double opacity) {
        int reach = (int) (radius + softness) + 1;
        for (int y = (int) cy - reach; y <= cy + reach; y++) {
            for (int x = (int) cx - reach; x <= cx + reach; x++) {
                double inside = (radius - Math.sqrt((x - cx) * (x - cx) + (y - cy) * (y - cy))) / softness + 0.5;
                stain.cover(x, y, opacity * Math.min(1, inside));
            }
        }
    }

    static double between(Random random, double low, double high) {
        return low + random.nextDouble() * (high - low);
    }
}
