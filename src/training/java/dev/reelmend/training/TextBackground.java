package dev.reelmend.training;

import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.training.LetteringCanvas.Colour;
import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the pictures that text is drawn on, from few clips: turned, recoloured, and with things drawn in that resemble text. */
final class TextBackground {
    private static final Box FRAME = Coverage.FRAME;

    private TextBackground() {}

    static LetteringCanvas make(Sampler sampler, SourceClip clip) {
        List<Picture> frames = clip.sizes().get(sampler.below(clip.sizes().size()));
        Picture scene = frames.get(sampler.below(frames.size()));
        double zoom = sampler.octaves(0.7, 1.4) * sampler.sign();
        double angle = sampler.chance(0.6)
                ? 0
                : sampler.chance(0.5) ? Math.PI / 2 * sampler.below(4) : sampler.between(0, Math.PI);
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        int[] centre = Stream.generate(() -> new int[] {
                    (int) (sampler.between(0.15, 0.85) * scene.width()),
                    (int) (sampler.between(0.2, 0.8) * scene.height())
                })
                .limit(sampler.chance(0.3) ? 1 : 5)
                .max(Comparator.comparingInt(place -> detail(scene.plane(0), place[0], place[1])))
                .orElseThrow();
        UnaryOperator<Colour> grade = grade(sampler);
        LetteringCanvas canvas = new LetteringCanvas((x, y) -> {
            double dx = zoom * (x - FRAME.width() / 2.0);
            double dy = Math.abs(zoom) * (y - FRAME.height() / 2.0);
            double u = reflected(centre[0] + cos * dx - sin * dy, scene.width() - 1);
            double v = reflected(centre[1] + sin * dx + cos * dy, scene.height() - 1);
            return grade.apply(new Colour(
                    Interpolation.cubic(scene.plane(0), u, v),
                    scene.plane(1).nearest((int) u / 2, (int) v / 2),
                    scene.plane(2).nearest((int) u / 2, (int) v / 2)));
        });
        for (int things = sampler.chance(0.5) ? 0 : 1 + sampler.below(4); things > 0; things--) {
            Colour colour = sampler.chance(0.6)
                    ? Colour.grey(Math.max(0, Math.min(1, sampler.between(-1, 2))))
                    : Colour.any(sampler);
            Shape thing = AffineTransform.getRotateInstance(
                            sampler.chance(0.5) ? sampler.normal(0.02) : sampler.normal(0.7),
                            FRAME.width() / 2.0,
                            FRAME.height() / 2.0)
                    .createTransformedShape(sampler.chance(0.5) ? repeated(sampler) : drawnLines(sampler));
            canvas.paint(Coverage.of(thing).blurred(sampler.between(0, 1)), sampler.between(0.5, 1), (x, y) -> colour);
        }
        return canvas;
    }

    /** How much the picture varies around a place. Text is hardest to find where that is most. */
    private static int detail(Plane luma, int x, int y) {
        return IntStream.range(0, 400)
                .map(i -> Math.abs(luma.nearest(x - 100 + i % 20 * 10, y - 100 + i / 20 * 10)
                        - luma.nearest(x - 98 + i % 20 * 10, y - 98 + i / 20 * 10)))
                .sum();
    }

    private static double reflected(double place, int size) {
        return Math.abs(place - 2.0 * size * Math.rint(place / (2.0 * size)));
    }

    private static UnaryOperator<Colour> grade(Sampler sampler) {
        double contrast = sampler.octaves(0.7, 1.8) * (sampler.chance(0.12) ? -1 : 1);
        double offset = sampler.normal(20);
        double saturation = sampler.chance(0.15) ? 0 : sampler.octaves(0.7, 2);
        double hue = sampler.chance(0.5) ? 0 : sampler.between(0, 2 * Math.PI);
        double cos = saturation * StrictMath.cos(hue);
        double sin = saturation * StrictMath.sin(hue);
        return colour -> new Colour(
                (float) Math.max(14, Math.min(240, 115 + offset + contrast * (colour.y() - 115))),
                (float) (128 + cos * (colour.cb() - 128) - sin * (colour.cr() - 128)),
                (float) (128 + sin * (colour.cb() - 128) + cos * (colour.cr() - 128)));
    }

    /** Windows, railings, lamps, tiles or posts. */
    private static Shape repeated(Sampler sampler) {
        Path2D all = new Path2D.Double();
        double height = sampler.octaves(4, 60);
        double width = Math.max(1, height * sampler.octaves(0.05, 1.5));
        double pitch = width + Math.max(2, height * sampler.octaves(0.1, 1));
        double left = sampler.between(-60, FRAME.width() - 60);
        double top = sampler.between(0, FRAME.height() - 20);
        double corner = sampler.chance(0.3) ? height : 0;
        double disorder = sampler.chance(0.5) ? 0 : sampler.between(0, 0.3);
        int columns = 2 + sampler.below(25);
        for (int i = 0, count = columns * (sampler.chance(0.5) ? 1 : 1 + sampler.below(5)); i < count; i++) {
            int row = i / columns;
            all.append(
                    new RoundRectangle2D.Double(
                            left + pitch * (i % columns + sampler.normal(disorder)),
                            top + height * (1.5 * row + sampler.normal(disorder)),
                            width * (1 + sampler.normal(disorder)),
                            height * (1 + sampler.normal(disorder)),
                            corner,
                            corner),
                    false);
        }
        if (sampler.chance(0.3)) {
            all.append(new Rectangle2D.Double(left, top, pitch * columns, Math.max(1, height / 10)), false);
        }
        return sampler.chance(0.25) && width > 5
                ? new BasicStroke((float) sampler.between(1, 3)).createStrokedShape(all)
                : all;
    }

    /** The strokes of a cartoon, twigs, cables or court lines. */
    private static Shape drawnLines(Sampler sampler) {
        Path2D lines = new Path2D.Double();
        double reach = sampler.octaves(12, 200);
        double x = sampler.between(0, FRAME.width());
        double y = sampler.between(0, FRAME.height());
        double bend = sampler.chance(0.4) ? 0 : reach / 3;
        for (int count = 1 + sampler.below(12); count > 0; count--) {
            double fromX = x + sampler.normal(reach);
            double fromY = y + sampler.normal(reach);
            double dx = sampler.normal(reach);
            double dy = sampler.normal(reach);
            lines.moveTo(fromX, fromY);
            lines.quadTo(
                    fromX + dx / 2 + sampler.normal(bend),
                    fromY + dy / 2 + sampler.normal(bend),
                    fromX + dx,
                    fromY + dy);
        }
        return new BasicStroke((float) sampler.octaves(0.8, 6), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)
                .createStrokedShape(lines);
    }

    /** Adds a black bar along the top or the bottom. */
    static void letterbox(Sampler sampler, LetteringCanvas canvas) {
        int height = 15 + sampler.below(130);
        Box bar = new Box(0, sampler.chance(0.75) ? FRAME.height() - height : 0, FRAME.width(), height);
        canvas.paint(Coverage.where(bar, (x, y) -> 1), 1, (x, y) -> Colour.grey(0));
    }
}
