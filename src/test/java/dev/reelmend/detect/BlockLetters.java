package dev.reelmend.detect;

import dev.reelmend.Footage.Shot;
import java.util.function.IntToDoubleFunction;

/** Made-up text for tests, drawn without a font. */
final class BlockLetters {
    private BlockLetters() {}

    /** Block letters 14 pixels high, centred on a point, grown by some pixels. */
    static Shot words(int letters, double centreX, double centreY, double grown) {
        return words(letters, centreX, centreY, grown, 0);
    }

    /** Each spelling gives other letters. */
    static Shot words(int letters, double centreX, double centreY, double grown, int spelling) {
        return (x, y, frame) -> {
            double along = x - centreX + 7 * letters;
            int letter = (int) Math.floor(along / 14);
            double u = along - 14 * letter - 7;
            double v = y - centreY;
            double stem = Math.hypot(u - ((letter + spelling) % 3 - 1) * 3.5, Math.max(0, Math.abs(v) - 6));
            double bar = Math.hypot(Math.max(0, Math.abs(u) - 3.5), (letter + spelling) % 2 == 0 ? Math.abs(v) - 6 : v);
            return letter < 0 || letter >= letters ? 0 : Math.min(1, 1.7 + grown - Math.min(stem, bar));
        };
    }

    static Shot when(Shot opacity, IntToDoubleFunction strength) {
        return (x, y, frame) -> Math.max(0, opacity.at(x, y, frame)) * strength.applyAsDouble(frame);
    }

    static Shot outlined(Shot scene, int letters, double y, IntToDoubleFunction strength) {
        return scene.under(when(words(letters, 160, y, 1.4), strength), 16)
                .under(when(words(letters, 160, y, 0), strength), 235);
    }

    static double cue(int frame) {
        return frame >= 3 && frame <= 17 ? 1 : 0;
    }
}
