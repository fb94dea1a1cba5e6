package dev.reelmend.training;

import static dev.reelmend.training.LetteringCanvas.BOX;
import static dev.reelmend.training.LetteringCanvas.COVERED;
import static dev.reelmend.training.LetteringCanvas.INK;
import static dev.reelmend.training.LetteringCanvas.ROW;

import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.picture.Box;
import dev.reelmend.training.LetteringCanvas.Colour;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays text over a picture as players, editors, phone apps and character generators do. */
final class OverlaidText {
    private final Sampler sampler;
    private final TextBlock text;
    private final LetteringCanvas canvas;
    private final Box bounds;

    /** The blur of everything drawn, as after the video has been scaled. */
    private final double softness;

    private final double opacity;

    OverlaidText(Sampler sampler, TextBlock text, LetteringCanvas canvas) {
        this.sampler = sampler;
        this.text = text;
        this.canvas = canvas;
        bounds = TextBlock.boxOf(text.all());
        softness = sampler.chance(0.55) ? 0 : sampler.between(0.3, Math.min(1.3, 0.25 + text.size() / 35));
        opacity = sampler.chance(0.12) ? sampler.between(0.4, 0.95) : 1;
    }

    void draw() {
        double size = text.size();
        boolean boxed = sampler.chance(0.2);
        if (boxed) {
            drawBoxes();
        }
        boolean outlined = sampler.chance(boxed ? 0.2 : 0.55);
        double bold = sampler.chance(0.15) ? size * sampler.between(0.005, 0.03) : 0;
        int square = size > 13 && sampler.chance(0.1) ? Math.max(1, (int) (size / sampler.between(9, 16))) : 0;
        Coverage ink =
                square > 0 ? text.coverage(bold + 0.25 * square, true).inSquares(square) : text.coverage(bold, true);
        double width = Math.max(0.6, size * sampler.octaves(0.025, 0.17));
        Coverage rim = !outlined
                ? ink
                : square > 0 || sampler.chance(0.12)
                        ? ink.widened((int) Math.ceil(Math.min(4, width)))
                        : text.coverage(bold + width, sampler.chance(0.85));
        Colour behind = canvas.meanIn(bounds);
        Colour colour = inkColour(outlined ? null : behind);
        Colour rimColour = contrasting(colour);
        if (sampler.chance(boxed ? 0.05 : 0.3)) {
            drawShadow(rim, rimColour);
        }
        if (outlined) {
            Coverage soft = rim.blurred(sampler.chance(0.15) ? width * sampler.between(0.3, 0.8) : softness);
            canvas.paint(
                    soft, opacity * (sampler.chance(0.15) ? sampler.between(0.5, 1) : 1), (x, y) -> rimColour, COVERED);
        }
        canvas.paint(ink.blurred(softness), opacity, inkPaint(colour, outlined ? rimColour : behind), INK | COVERED);
        text.rows().forEach(row -> canvas.label(TextBlock.boxOf(row).grown(2), ROW));
        if (sampler.chance(0.05)) {
            drawEmoji();
        }
    }

    /** A colour that can be read against another, if one is given. */
    private Colour inkColour(@Nullable Colour behind) {
        double least = sampler.between(28, 70);
        while (true) {
            double choice = sampler.between(0, 1);
            Colour colour = choice < 0.42
                    ? Colour.grey(Math.min(1.09, sampler.between(0.8, 1.2)))
                    : choice < 0.58
                            ? Colour.grey(Math.max(-0.07, sampler.between(-0.15, 0.22)))
                            : choice < 0.68
                                    ? Colour.ofRgb(1, sampler.between(0.55, 1), sampler.between(0, 0.4))
                                    : Colour.any(sampler);
            if (behind == null || colour.distance(behind) > least) {
                return colour;
            }
        }
    }

    private Colour contrasting(Colour ink) {
        Colour colour = Colour.any(sampler);
        if (sampler.chance(0.17) && Math.abs(colour.y() - ink.y()) > 60) {
            return colour;
        }
        return Colour.grey(
                ink.y() > sampler.between(60, 110)
                        ? Math.max(-0.07, sampler.between(-0.2, 0.2))
                        : Math.min(1.05, sampler.between(0.8, 1.2)));
    }

    /** Mostly one colour; else a second one for a part of the text, as in karaoke, or a gradient. */
    private LetteringCanvas.Paint inkPaint(Colour colour, Colour behind) {
        Colour other = inkColour(behind);
        double from = sampler.between(bounds.x() - 40, bounds.right());
        double to = from + text.size() * sampler.octaves(1, 12);
        if (sampler.chance(0.16)) {
            return (x, y) -> x >= from && x < to ? other : colour;
        }
        double gradient = sampler.chance(0.06) ? 1.0 / Math.max(1, bounds.height()) : 0;
        return (x, y) -> colour.towards(other, gradient * Math.max(0, Math.min(bounds.height(), y - bounds.y())));
    }

    private void drawShadow(Coverage shape, Colour colour) {
        int distance = sampler.chance(0.25) ? 0 : (int) Math.ceil(text.size() * sampler.octaves(0.02, 0.1));
        double blur =
                distance == 0 || sampler.chance(0.4) ? Math.min(4, text.size() * sampler.between(0.03, 0.1)) : softness;
        Coverage shadow = shape.moved(sampler.chance(0.85) ? distance : 0, distance)
                .blurred(blur)
                .times(distance == 0 ? 1.7 : 1);
        Colour shade = sampler.chance(0.85) ? Colour.grey(0) : colour;
        canvas.paint(shadow, opacity * Math.min(1, sampler.between(0.35, 1.3)), (x, y) -> shade, COVERED);
    }

    private void drawBoxes() {
        double across = text.size() * sampler.between(0.08, 0.6);
        double down = text.size() * sampler.between(0.08, 0.4);
        double corner = sampler.chance(0.3) ? text.size() * sampler.between(0.2, 0.8) : 0;
        Path2D boxes = new Path2D.Double();
        for (Shape row : sampler.chance(0.6) ? text.rows() : List.of(text.all())) {
            Rectangle2D inner = row.getBounds2D();
            boxes.append(
                    new RoundRectangle2D.Double(
                            Math.rint(inner.getX() - across),
                            Math.rint(inner.getY() - down),
                            Math.rint(inner.getWidth() + 2 * across),
                            Math.rint(inner.getHeight() + 2 * down),
                            corner,
                            corner),
                    false);
        }
        Colour colour = sampler.chance(0.62)
                ? Colour.grey(Math.max(0, sampler.between(-0.3, 0.15)))
                : sampler.chance(0.5) ? Colour.grey(1) : Colour.any(sampler);
        canvas.paint(
                Coverage.of(boxes).blurred(softness),
                Math.min(1, sampler.between(0.3, 1.3)),
                (x, y) -> colour,
                BOX | ROW);
    }

    private void drawEmoji() {
        Rectangle2D row = text.rows().get(text.rows().size() - 1).getBounds2D();
        double side = text.size();
        double left = row.getMaxX() + side * sampler.between(0.1, 0.5);
        Colour face = sampler.chance(0.6) ? Colour.ofRgb(1, 0.8, 0.2) : Colour.any(sampler);
        Shape disc = new Ellipse2D.Double(left, row.getCenterY() - side / 2, side, side);
        Colour feature = Colour.any(sampler).towards(Colour.grey(0), 0.5);
        canvas.paint(
                Coverage.of(disc).blurred(softness),
                1,
                (x, y) ->
                        face.towards(feature, Sampler.smoothStep(3 * sampler.noise(5 * x / side, 5 * y / side) - 0.8)),
                INK | COVERED | ROW);
    }
}
