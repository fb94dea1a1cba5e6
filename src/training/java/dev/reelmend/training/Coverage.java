package dev.reelmend.training;

import dev.reelmend.defect.AlphaMatte;
import dev.reelmend.picture.Box;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How much of each pixel of an example a shape covers, from 0 to 1. Only the pixels in its box may be covered. */
record Coverage(float[] values, Box box) {
    static final Box FRAME = new Box(0, 0, ExampleShot.WIDTH, ExampleShot.HEIGHT);

    static Coverage of(Shape shape) {
        BufferedImage image = new BufferedImage(FRAME.width(), FRAME.height(), BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        pen.fill(shape);
        pen.dispose();
        byte[] bytes = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        Rectangle bounds = shape.getBounds();
        return where(
                new Box(bounds.x, bounds.y, bounds.width, bounds.height).grown(1),
                (x, y) -> (bytes[FRAME.index(x, y)] & 0xFF) / 255f);
    }

    static Coverage where(Box part, AlphaMatte.Values source) {
        Box box = part.clippedTo(FRAME);
        float[] values = new float[FRAME.area()];
        for (int y = box.y(); y < box.bottom(); y++) {
            for (int x = box.x(); x < box.right(); x++) {
                values[FRAME.index(x, y)] = source.at(x, y);
            }
        }
        return new Coverage(values, box);
    }

    float at(int x, int y) {
        return FRAME.contains(x, y) ? values[FRAME.index(x, y)] : 0;
    }

    Coverage with(Coverage other) {
        return where(box.around(other.box), (x, y) -> Math.max(at(x, y), other.at(x, y)));
    }

    Coverage moved(int dx, int dy) {
        return where(new Box(box.x() + dx, box.y() + dy, box.width(), box.height()), (x, y) -> at(x - dx, y - dy));
    }

    Coverage times(double factor) {
        return where(box, (x, y) -> (float) Math.min(1, factor * at(x, y)));
    }

    /** In whole squares of some pixels, as a character generator draws. */
    Coverage inSquares(int side) {
        return where(
                box.grown(side), (x, y) -> at(x / side * side + side / 2, y / side * side + side / 2) > 0.4f ? 1 : 0);
    }

    /** Widened by some pixels each way, with square corners. */
    Coverage widened(int by) {
        Coverage wide = this;
        for (int i = 0; i < 2 * by; i++) {
            Coverage from = wide;
            int dx = i % 2;
            int dy = 1 - dx;
            wide = where(
                    from.box.grown(1),
                    (x, y) -> Math.max(from.at(x, y), Math.max(from.at(x - dx, y - dy), from.at(x + dx, y + dy))));
        }
        return wide;
    }

    Coverage blurred(double sigma) {
        if (sigma < 0.25) {
            return this;
        }
        int radius = (int) Math.ceil(2.5 * sigma);
        double[] weights = IntStream.rangeClosed(-radius, radius)
                .mapToDouble(i -> StrictMath.exp(-i * i / (2 * sigma * sigma)))
                .toArray();
        return filtered(weights, 1, 0).filtered(weights, 0, 1);
    }

    private Coverage filtered(double[] weights, int dx, int dy) {
        int radius = weights.length / 2;
        double total = Arrays.stream(weights).sum();
        return where(box.grown(radius), (x, y) -> {
            double sum = 0;
            for (int i = -radius; i <= radius; i++) {
                sum += weights[i + radius]
                        * values[
                                FRAME.index(
                                        Math.max(0, Math.min(FRAME.width() - 1, x + i * dx)),
                                        Math.max(0, Math.min(FRAME.height() - 1, y + i * dy)))];
            }
            return (float) (sum / total);
        });
    }
}
