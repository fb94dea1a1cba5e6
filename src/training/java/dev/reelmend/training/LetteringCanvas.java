package dev.reelmend.training;

import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PositionalRandom;
import java.awt.Color;

/** A picture in YUV 4:4:4 that text is painted on, with the labels that the text networks are fitted to. */
final class LetteringCanvas {
    /** A pixel's labels. The three bits above them say by how much the text changed it, in steps of 16 levels. */
    static final int INK = 1;

    static final int COVERED = 2;
    static final int BOX = 4;
    static final int ROW = 8;
    static final int IN_SCENE = 16;

    /** A change of fewer grey levels cannot be seen. */
    private static final float VISIBLE = 5;

    private static final Box FRAME = Coverage.FRAME;

    /** A colour as Y, Cb and Cr in limited range. */
    record Colour(float y, float cb, float cr) {
        static Colour ofRgb(double red, double green, double blue) {
            double luma = 0.299 * red + 0.587 * green + 0.114 * blue;
            return new Colour(
                    (float) (16 + 219 * luma), (float) (128 + 126 * (blue - luma)), (float) (128 + 160 * (red - luma)));
        }

        static Colour grey(double level) {
            return ofRgb(level, level, level);
        }

        static Colour any(Sampler sampler) {
            Color colour = Color.getHSBColor(
                    (float) sampler.between(0, 1), (float) Math.min(1, sampler.between(0.15, 1.4)), (float)
                            Math.min(1, sampler.between(0.3, 1.6)));
            return ofRgb(colour.getRed() / 255.0, colour.getGreen() / 255.0, colour.getBlue() / 255.0);
        }

        Colour towards(Colour other, double fraction) {
            float t = (float) fraction;
            return new Colour(y + t * (other.y - y), cb + t * (other.cb - cb), cr + t * (other.cr - cr));
        }

        float distance(Colour other) {
            return Math.max(Math.abs(y - other.y), 0.6f * Math.max(Math.abs(cb - other.cb), Math.abs(cr - other.cr)));
        }
    }

    /** A colour for each pixel. */
    @FunctionalInterface
    interface Paint {
        Colour at(int x, int y);
    }

    final byte[] labels = new byte[FRAME.area()];
    private final float[][] planes = new float[3][FRAME.area()];

    LetteringCanvas(Paint background) {
        for (int i = 0; i < labels.length; i++) {
            set(i, background.at(i % FRAME.width(), i / FRAME.width()));
        }
    }

    private void set(int index, Colour colour) {
        planes[0][index] = colour.y;
        planes[1][index] = colour.cb;
        planes[2][index] = colour.cr;
    }

    Colour at(int x, int y) {
        int index = FRAME.index(x, y);
        return new Colour(planes[0][index], planes[1][index], planes[2][index]);
    }

    Colour meanIn(Box part) {
        Box box = part.clippedTo(FRAME);
        Colour mean = Colour.grey(0.5);
        for (int i = 0; i < box.area(); i += 7) {
            mean = mean.towards(at(box.x() + i % box.width(), box.y() + i / box.width()), 7.0 / (i + 7));
        }
        return mean;
    }

    /** Paints something that is no text. */
    void paint(Coverage coverage, double opacity, Paint paint) {
        paint(coverage, opacity, paint, 0);
    }

    /** Gives the labels to the pixels that are mostly covered, and {@link #COVERED} also to those that visibly change. */
    void paint(Coverage coverage, double opacity, Paint paint, int label) {
        Box box = coverage.box();
        for (int y = box.y(); y < box.bottom(); y++) {
            for (int x = box.x(), index = FRAME.index(x, y); x < box.right(); x++, index++) {
                float covered = coverage.values()[index];
                if (covered > 0.004f) {
                    Colour before = at(x, y);
                    Colour after = before.towards(paint.at(x, y), opacity * covered);
                    set(index, after);
                    labels[index] |= (byte) (covered > 0.5f ? label : 0);
                    if ((label & COVERED) != 0 && before.distance(after) > VISIBLE) {
                        int change =
                                Math.max((labels[index] & 0xFF) >> 5, Math.min(7, (int) before.distance(after) / 16));
                        labels[index] = (byte) ((labels[index] & 31) | COVERED | (change << 5));
                    }
                }
            }
        }
    }

    void label(Box part, int label) {
        Mask.where(part.clippedTo(FRAME), (x, y) -> true).forEach((x, y) -> labels[FRAME.index(x, y)] |= (byte) label);
    }

    boolean hasRowIn(Box part) {
        return !Mask.where(part.clippedTo(FRAME), (x, y) -> (labels[FRAME.index(x, y)] & ROW) != 0)
                .isEmpty();
    }

    void addGrain(Sampler sampler, double sigma) {
        long seed = sampler.below(1 << 30);
        float spread = (float) Math.max(0, sampler.between(-0.2, 0.6));
        for (int y = 0; y < FRAME.height(); y++) {
            float[] noise = PositionalRandom.grain(seed, 0, y, FRAME.width(), spread);
            for (int x = 0; x < FRAME.width(); x++) {
                planes[0][FRAME.index(x, y)] += (float) sigma * noise[x];
            }
        }
    }

    Picture picture() {
        Picture picture = Picture.blank(SourceClip.LAYOUT, FRAME.width(), FRAME.height());
        for (int index = 0; index < 3; index++) {
            Plane plane = picture.plane(index);
            float[] from = planes[index];
            for (int i = 0; i < plane.samples().length; i++) {
                int at = 2 * FRAME.index(i % plane.width(), i / plane.width());
                float value = index == 0
                        ? from[i]
                        : (from[at] + from[at + 1] + from[at + FRAME.width()] + from[at + FRAME.width() + 1]) / 4;
                plane.samples()[i] = (short) SourceClip.LAYOUT.quantise(value);
            }
        }
        return picture;
    }
}
