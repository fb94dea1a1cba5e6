package dev.reelmend.measure.damage;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PositionalRandom;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.Random;

/** Burns in white, outlined subtitles of random words. It draws its own letters, since a machine may have no fonts. */
final class SyntheticSubtitles {
    /** Each subtitle is shown for {@code SHOWN} frames out of every {@code PERIOD}. */
    private static final int SHOWN = 20;

    private static final int PERIOD = 24;

    /** Pen strokes for "acdehilnorstu": points as two digits, across 0 to 4 and down 0 to 8. */
    private static final List<String> LETTERS = List.of(
            "13334448 45150607183847",
            "4433130407183847",
            "4048 4433130407183847",
            "05454433130407183848",
            "0008 0413334448",
            "2328 2020",
            "2028",
            "0308 0413334448",
            "133344473818070413",
            "0308 05233344",
            "43130415354647380808",
            "1117283848 0333",
            "0307183847 4348");

    /** The letter height and the baseline are fractions of the picture's height. */
    private static final double LETTER_HEIGHT = 0.055;

    private static final double BASELINE = 0.93;

    private SyntheticSubtitles() {}

    static void add(Picture picture, long seed, int frame, Mask truth) {
        if (frame % PERIOD < PERIOD - SHOWN) {
            return;
        }
        Random random = new Random(PositionalRandom.mix(seed, frame / PERIOD));
        double unit = LETTER_HEIGHT * picture.height() / 8;
        int letters = (int) (picture.width() * (0.3 + 0.35 * random.nextDouble()) / (6.5 * unit));
        double left = (picture.width() - (letters * 6.5 - 2.5) * unit) / 2;
        double top = BASELINE * picture.height() - 8 * unit;
        Box box = Box.between(0, (int) (top - 3 * unit), picture.width(), (int) (top + 11 * unit) + 1)
                .clippedTo(picture.bounds());
        DamageLayer outline = new DamageLayer(box);
        DamageLayer ink = new DamageLayer(box);
        for (int i = 0; i < letters; i++) {
            String letter = LETTERS.get(random.nextInt(LETTERS.size()));
            if (i % 6 != 4 || i == letters - 1) {
                draw(letter, left + i * 6.5 * unit, top, unit, 1.3 * unit, outline);
                draw(letter, left + i * 6.5 * unit, top, unit, 0.6 * unit, ink);
            }
        }
        outline.apply(picture, DamageLayer.Colour.grey(0.07), truth);
        ink.apply(picture, DamageLayer.Colour.grey(0.92), truth);
    }

    private static void draw(String letter, double left, double top, double unit, double radius, DamageLayer layer) {
        for (String stroke : letter.split(" ", -1)) {
            for (int at = 2; at < stroke.length(); at += 2) {
                Line2D line = new Line2D.Double(
                        left + (stroke.charAt(at - 2) - '0') * unit,
                        top + (stroke.charAt(at - 1) - '0') * unit,
                        left + (stroke.charAt(at) - '0') * unit,
                        top + (stroke.charAt(at + 1) - '0') * unit + 1e-6);
                for (int y = (int) (top - radius - 1); y <= top + 8 * unit + radius + 1; y++) {
                    for (int x = (int) (left - radius - 1); x <= left + 4 * unit + radius + 1; x++) {
                        layer.cover(x, y, Math.min(1, radius + 0.5 - line.ptSegDist(x, y)));
                    }
                }
            }
        }
    }
}
