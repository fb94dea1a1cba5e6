package dev.reelmend.training;

import dev.reelmend.defect.Defect;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.measure.damage.Pigment;
import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.measure.damage.WearCanvas;
import dev.reelmend.picture.Picture;

/** Draws what keeps its place in the frame and is no damage: borders, perforations, edge lettering and captions. */
final class FrameFurniture {
    private FrameFurniture() {}

    /** The sampler must be fresh, so that it draws the same in every frame. */
    static void draw(Picture picture, Sampler shot, int frame) {
        if (shot.chance(0.05)) {
            new DamageGenerator(shot.below(1 << 30), 0, 0, true).spoil(picture, frame + shot.below(48));
        }
        if (shot.chance(0.15)) {
            border(new WearCanvas(picture), shot.branch(1), frame);
        }
        if (shot.chance(0.06)) {
            WearCanvas canvas = new WearCanvas(picture);
            lettering(canvas, shot.branch(2), shot.between(0, canvas.width()), shot.between(0, canvas.height()), false);
        }
    }

    private static void border(WearCanvas canvas, Sampler shot, int frame) {
        Sampler now = shot.branch(frame);
        double shake = shot.chance(0.5) ? 0 : shot.octaves(0.2, 1.5);
        boolean upright = shot.chance(0.65);
        double edge = shot.octaves(2, 70) + now.normal(shake);
        double softness = shot.octaves(1, 6);
        for (int across = 0; across < edge + softness; across++) {
            for (int along = 0; along < (upright ? canvas.height() : canvas.width()); along++) {
                canvas.cover(
                        upright ? across : along,
                        upright ? along : across,
                        Sampler.smoothStep((edge - across) / softness));
            }
        }
        canvas.lay(Pigment.grey(shot.between(0, 0.09)), Defect.Kind.DUST);
        if (upright && edge > 24) {
            double y = shot.between(0.2, 0.7) * canvas.height() + now.normal(shake);
            canvas.stroke(edge * 0.3, y, 0, edge * 0.4, edge * 0.4, 2, 1);
            canvas.lay(Pigment.grey(shot.between(0.8, 1)), Defect.Kind.DUST);
            if (now.chance(0.4)) {
                lettering(canvas, now, edge / 2, now.between(0, canvas.height()), true);
            }
        }
    }

    /** A row or a column of signs, each made of a few straight strokes on a grid. */
    private static void lettering(WearCanvas canvas, Sampler sampler, double x, double y, boolean downwards) {
        double size = sampler.octaves(6, downwards ? 13 : 26);
        double radius = size * sampler.between(0.05, 0.11);
        double strength = sampler.between(0.4, 1);
        for (int sign = 2 + sampler.below(8); sign > 0; sign--) {
            double left = x - (downwards ? size / 3 : sign * size);
            double top = y - (downwards ? 1.3 * sign * size : 0);
            for (int strokes = 2 + sampler.below(3); strokes > 0; strokes--) {
                int column = sampler.below(2);
                int row = sampler.below(3);
                double dx = (sampler.below(2) - column) * 0.6 * size;
                double dy = (sampler.below(3) - row) * 0.5 * size;
                canvas.stroke(left + column * 0.6 * size, top + row * 0.5 * size, dx, dy, radius, 1.3, strength);
            }
        }
        canvas.lay(Pigment.dirt(sampler, true, 0.4), Defect.Kind.DUST);
    }
}
