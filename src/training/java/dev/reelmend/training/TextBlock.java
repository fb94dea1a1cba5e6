package dev.reelmend.training;

import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.picture.Box;
import java.awt.BasicStroke;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** One to three rows of made-up words, or an upright column, placed on an example. */
record TextBlock(List<Shape> rows, double size) {

    static TextBlock make(Sampler sampler, Typefaces fonts) {
        Typefaces.Face face =
                fonts.choose(sampler, sampler.chance(0.6) ? sampler.octaves(13, 44) : sampler.octaves(9, 90));
        double size = face.size();
        boolean column = sampler.chance(face.spaced() ? 0.05 : 0.25);
        int length = sampler.chance(0.3)
                ? 1 + sampler.below(6)
                : (int) (sampler.between(90, 420) / size * (face.spaced() ? 1.8 : 1)) + 1;
        double leading = size * sampler.between(1.02, 1.45);
        double alignment = sampler.chance(0.7) ? 0.5 : sampler.below(2);
        AffineTransform place = AffineTransform.getTranslateInstance(
                sampler.between(70, ExampleShot.WIDTH - 70), sampler.between(size * 0.7, ExampleShot.HEIGHT));
        place.scale(sampler.chance(0.25) ? sampler.octaves(0.65, 1.4) : 1, 1);
        place.shear(sampler.chance(0.06) ? -0.2 : 0, 0);
        List<Shape> rows = new ArrayList<>();
        for (int row = 0, count = sampler.chance(0.62) ? 1 : 2 + sampler.below(2); row < count; row++) {
            String words = face.words(sampler, Math.max(1, (int) (length * sampler.between(0.6, 1))));
            Shape shape = column ? stacked(face, words) : face.outline(words);
            Rectangle2D bounds = shape.getBounds2D();
            AffineTransform moved = new AffineTransform(place);
            moved.translate(
                    column ? row * leading : -alignment * bounds.getWidth() + (alignment - 0.5) * 120,
                    column ? -bounds.getHeight() / 2 : (row - count / 2) * leading);
            rows.add(moved.createTransformedShape(shape));
        }
        return new TextBlock(rows, size);
    }

    private static Shape stacked(Typefaces.Face face, String words) {
        Path2D column = new Path2D.Double();
        String letters = words.replace(" ", "");
        for (int i = 0; i < Math.min(12, letters.length()); i++) {
            Shape glyph = face.outline(letters.substring(i, i + 1));
            column.append(
                    AffineTransform.getTranslateInstance(-glyph.getBounds2D().getCenterX(), 1.08 * i * face.size())
                            .createTransformedShape(glyph),
                    false);
        }
        return column;
    }

    TextBlock transformed(AffineTransform transform) {
        return new TextBlock(
                rows.stream().map(transform::createTransformedShape).toList(), size);
    }

    Shape all() {
        Path2D all = new Path2D.Double();
        rows.forEach(row -> all.append(row, false));
        return all;
    }

    static Box boxOf(Shape shape) {
        Rectangle bounds = shape.getBounds();
        return new Box(bounds.x, bounds.y, bounds.width, bounds.height);
    }

    /** The letters, widened by some pixels. */
    Coverage coverage(double widening, boolean round) {
        Coverage plain = Coverage.of(all());
        return widening <= 0
                ? plain
                : plain.with(Coverage.of(new BasicStroke(
                                (float) (2 * widening),
                                BasicStroke.CAP_ROUND,
                                round ? BasicStroke.JOIN_ROUND : BasicStroke.JOIN_MITER,
                                2)
                        .createStrokedShape(all())));
    }
}
