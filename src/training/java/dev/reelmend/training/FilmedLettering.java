package dev.reelmend.training;

import static dev.reelmend.training.LetteringCanvas.BOX;
import static dev.reelmend.training.LetteringCanvas.COVERED;
import static dev.reelmend.training.LetteringCanvas.INK;
import static dev.reelmend.training.LetteringCanvas.IN_SCENE;
import static dev.reelmend.training.LetteringCanvas.ROW;

import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.picture.Box;
import dev.reelmend.training.LetteringCanvas.Colour;
import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.function.UnaryOperator;

/** Puts lettering into a scene, on a signboard or painted on what is there: lit unevenly, soft, and seldom quite level. */
final class FilmedLettering {
    private FilmedLettering() {}

    static void draw(Sampler sampler, TextBlock level, LetteringCanvas canvas) {
        Rectangle2D inner = level.all().getBounds2D();
        double slant = sampler.chance(0.3) ? 0 : sampler.octaves(0.01, 0.3);
        AffineTransform view = AffineTransform.getTranslateInstance(inner.getCenterX(), inner.getCenterY());
        view.rotate(sampler.normal(slant));
        view.shear(sampler.normal(slant / 2), sampler.normal(slant / 2));
        view.translate(-inner.getCenterX(), -inner.getCenterY());
        TextBlock text = level.transformed(view);
        double softness = sampler.between(0.45, Math.min(1.7, 0.6 + text.size() / 28));
        Box bounds = TextBlock.boxOf(text.all());
        Colour scene = canvas.meanIn(bounds);
        double haze = sampler.between(0.08, 0.45);
        Colour ground = scene;
        UnaryOperator<LetteringCanvas.Paint> lit = lighting(sampler.branch(1), canvas, scene);
        if (sampler.chance(0.7)) {
            Colour board = anyPaint(sampler).towards(scene, haze);
            ground = board;
            drawBoard(sampler, view, inner, text.size(), softness, canvas, lit, board);
        }
        Colour paint = ground;
        for (double least = sampler.between(30, 90); paint.distance(ground) < least; least *= 0.9) {
            paint = anyPaint(sampler).towards(scene, haze);
        }
        Colour ink = paint;
        canvas.paint(
                text.coverage(0, true).blurred(softness),
                sampler.between(0.8, 1),
                lit.apply((x, y) -> ink),
                INK | COVERED);
        text.rows().forEach(row -> canvas.label(TextBlock.boxOf(row).grown(2), ROW | IN_SCENE));
    }

    private static Colour anyPaint(Sampler sampler) {
        return sampler.chance(0.35)
                ? Colour.grey(sampler.between(0.75, 1))
                : sampler.chance(0.35) ? Colour.grey(sampler.between(0, 0.2)) : Colour.any(sampler);
    }

    /** Light that falls off in patches, and takes on some of the texture that is there. */
    private static UnaryOperator<LetteringCanvas.Paint> lighting(
            Sampler sampler, LetteringCanvas canvas, Colour scene) {
        double unevenness = sampler.chance(0.2) ? 0 : sampler.octaves(0.02, 0.3);
        double patch = sampler.octaves(30, 300);
        double texture = sampler.chance(0.6) ? 0 : sampler.between(0, 0.15);
        return paint -> (x, y) -> {
            Colour colour = paint.at(x, y);
            double luma = 16
                    + (colour.y() - 16) * (1 + unevenness * (sampler.fractal(x / patch, y / patch) - 0.3))
                    + texture * (canvas.at(x, y).y() - scene.y());
            return new Colour((float) luma, colour.cb(), colour.cr());
        };
    }

    private static void drawBoard(
            Sampler sampler,
            AffineTransform view,
            Rectangle2D inner,
            double size,
            double softness,
            LetteringCanvas canvas,
            UnaryOperator<LetteringCanvas.Paint> lit,
            Colour board) {
        double across = size * sampler.octaves(0.2, 2);
        double down = size * sampler.octaves(0.2, 1.5);
        Shape plate = view.createTransformedShape(new Rectangle2D.Double(
                inner.getX() - across,
                inner.getY() - down,
                inner.getWidth() + 2 * across,
                inner.getHeight() + 2 * down));
        canvas.paint(Coverage.of(plate).blurred(softness), 1, lit.apply((x, y) -> board), BOX | IN_SCENE);
        if (sampler.chance(0.5)) {
            Colour frame = anyPaint(sampler);
            Shape border = new BasicStroke((float) Math.min(1.5 * down, size * sampler.between(0.04, 0.25)))
                    .createStrokedShape(plate);
            canvas.paint(Coverage.of(border).blurred(softness), 0.85, lit.apply((x, y) -> frame), BOX | IN_SCENE);
        }
    }
}
