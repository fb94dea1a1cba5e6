package dev.reelmend.training;

import dev.reelmend.defect.Defect;
import dev.reelmend.measure.damage.Pigment;
import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.measure.damage.Wear;
import dev.reelmend.measure.damage.WearCanvas;
import dev.reelmend.measure.damage.WearShapes;
import dev.reelmend.picture.Picture;
import java.util.List;

/** Draws things that look like damage and are not: poles, wires, passers-by, cartoon figures and {@link SceneParticles}. */
final class SceneObjects {
    private SceneObjects() {}

    /** The sampler must be fresh, so that it draws the same in every frame. */
    static void draw(Picture picture, Sampler shot, int frame) {
        WearCanvas canvas = new WearCanvas(picture);
        if (shot.chance(0.12)) {
            for (Wear wear : List.of(Wear.SPECKS, Wear.FIBRES, Wear.GATE, Wear.STAINS, Wear.ABRASION)) {
                if (shot.chance(0.4)) {
                    // Drawn alike in every frame and before the camera moves, these are marks in the scene.
                    wear.draw(canvas, shot.below(1 << 30), 0, 0.6, 1);
                }
            }
        }
        if (shot.chance(0.27)) {
            lines(canvas, shot.branch(1), frame);
        }
        if (shot.chance(0.25)) {
            figures(canvas, shot.branch(2), frame);
        }
        if (shot.chance(0.22)) {
            SceneParticles.flyers(canvas, shot.branch(3), frame);
        }
        if (shot.chance(0.05)) {
            SceneParticles.weather(canvas, shot.branch(4), frame);
        }
        if (shot.chance(0.06)) {
            SceneParticles.sparks(canvas, shot.branch(5), frame);
        }
        if (shot.chance(0.08)) {
            trunks(canvas, shot.branch(6), frame);
        }
        if (shot.chance(0.05)) {
            hanging(canvas, shot.branch(7), frame);
        }
        if (shot.chance(0.14)) {
            passers(canvas, shot.branch(8), frame);
        }
        if (shot.chance(0.06)) {
            SceneParticles.downpour(canvas, shot.branch(9), frame);
        }
        if (shot.chance(0.08)) {
            SceneParticles.flashes(picture, shot.branch(10), frame);
        }
    }

    static Pigment anyColour(Sampler sampler) {
        return Pigment.dirt(sampler, sampler.chance(0.45), sampler.chance(0.5) ? 0.1 : sampler.between(0.2, 1));
    }

    /** Poles, railings and wires, which stand still or pass in front of the scene. */
    private static void lines(WearCanvas canvas, Sampler shot, int frame) {
        double speed = shot.chance(0.6) ? 0 : shot.sign() * shot.octaves(0.3, 12);
        double rise = speed == 0 ? 0 : shot.normal(0.7);
        double scatter = shot.octaves(0.01, 0.8);
        for (int left = (int) shot.octaves(1, 16); left > 0; left--) {
            double length = shot.octaves(30, speed == 0 ? 500 : 260);
            double x = shot.between(0, canvas.width()) + speed * (frame - ExampleShot.FRAMES / 2.0);
            double y = shot.between(-length / 2, canvas.height() - length / 2) + rise * frame;
            double radius = shot.octaves(0.4, 4);
            double strength = shot.between(radius < 1 ? 0.3 : 0.8, 1);
            new WearShapes.Strand(
                            length, radius, shot.between(1, 2.2), strength, shot.chance(0.6) ? 0 : 0.5 / length, 0.1)
                    .draw(canvas, shot, x, y, Math.PI / 2 + shot.normal(scatter));
            if (shot.chance(0.4)) {
                canvas.stroke(x - 9, y, 18, shot.normal(4), radius * shot.between(1, 3), 1.5, strength);
            }
            canvas.lay(anyColour(shot), Defect.Kind.DUST);
        }
    }

    /** Trunks, reeds and pillars of the frame's height, which pass at a speed that depends on their distance. */
    private static void trunks(WearCanvas canvas, Sampler shot, int frame) {
        double speed = shot.sign() * shot.octaves(3, 30);
        double lap = 3.0 * canvas.width();
        for (int left = (int) shot.octaves(3, 24); left > 0; left--) {
            double nearness = shot.octaves(0.35, 1.6);
            double x = (shot.between(0, lap) + speed * nearness * frame + 9 * lap) % lap - canvas.width();
            double length = 1.4 * canvas.height();
            new WearShapes.Strand(
                            length,
                            nearness * shot.octaves(1, 7),
                            shot.between(1, 3.5),
                            shot.between(0.2, 1.5),
                            shot.between(0, 0.25) / length,
                            0)
                    .draw(canvas, shot, x, -20, Math.PI / 2 + shot.normal(0.05));
            canvas.lay(Pigment.dirt(shot, shot.chance(0.2), shot.between(0, 0.7)), Defect.Kind.DUST);
        }
    }

    /** A thing on a string or a stick, which sways or is carried along. */
    private static void hanging(WearCanvas canvas, Sampler shot, int frame) {
        double x = shot.between(0.2, 0.8) * canvas.width()
                + shot.octaves(1, 40) * shot.noise(frame * shot.octaves(0.03, 0.2));
        double y = shot.between(0.3, 0.8) * canvas.height() + shot.octaves(1, 20) * shot.noise(50 + frame * 0.1);
        double end = shot.chance(0.6) ? -5 : canvas.height() + 5;
        canvas.stroke(x, y, shot.normal(4), end - y, shot.octaves(0.5, 2.5), 1.3, 1);
        canvas.lay(anyColour(shot), Defect.Kind.DUST);
        for (int part = 0; part < 3; part++) {
            canvas.stroke(x, y, shot.normal(10), shot.normal(10), shot.octaves(3, 12), 1.3, 1);
            canvas.lay(anyColour(shot), Defect.Kind.DUST);
        }
    }

    /** Figures with swinging limbs. A drawn one has an inked outline, and its pose jumps from drawing to drawing. */
    private static void figures(WearCanvas canvas, Sampler shot, int frame) {
        boolean inked = shot.chance(0.4);
        int hold = inked ? 1 + shot.below(3) : 1;
        int drawing = frame / hold;
        for (int left = 1 + shot.below(4); left > 0; left--) {
            Sampler own = shot.branch(left);
            double pace = own.octaves(0.04, inked ? 0.7 : 0.35) * drawing;
            double x = own.between(0, canvas.width()) + own.octaves(3, 70) * own.noise(pace);
            double y = own.between(0, canvas.height()) + own.octaves(3, 50) * own.noise(pace + 50);
            double ink = inked ? own.octaves(0.7, 2.5) : 0;
            double softness = inked ? 1.3 : own.octaves(1.2, 4);
            Pigment fill = anyColour(own);
            for (int limb = 0; limb < 4; limb++) {
                double angle = own.between(0, 7) + 1.5 * own.noise(pace + 100 * limb);
                double length = own.octaves(12, 80);
                double radius = limb == 3 ? own.octaves(9, 30) : own.octaves(1.5, 10);
                double dx = length * StrictMath.cos(angle);
                double dy = length * StrictMath.sin(angle);
                if (inked) {
                    canvas.stroke(x, y, dx, dy, radius + ink, softness, 1);
                    canvas.lay(Pigment.grey(0.08), Defect.Kind.DUST);
                }
                canvas.stroke(x, y, dx, dy, radius, softness, 1);
                canvas.lay(inked ? fill : anyColour(own), Defect.Kind.DUST);
                // A detail at the limb's end: a drawn line, or a hand or a shoe.
                double detail = inked ? ink / 2 : radius * own.between(0.3, 1.2);
                canvas.stroke(x + dx, y + dy, own.normal(radius / 2), own.normal(radius), detail, softness, 1);
                canvas.lay(inked ? Pigment.grey(0.08) : anyColour(own), Defect.Kind.DUST);
            }
        }
    }

    /** Large things that cross the frame fast, or swing to and fro in it, and are blurred by their own motion. */
    private static void passers(WearCanvas canvas, Sampler shot, int frame) {
        double shutter = shot.between(0.15, 0.6);
        for (int left = 1 + shot.below(3); left > 0; left--) {
            Sampler own = shot.branch(left);
            double speed = own.sign() * own.octaves(10, 60);
            double swing = own.chance(0.5) ? 0.05 : own.between(0.3, 1.1);
            double phase = swing * (frame - own.between(4, ExampleShot.FRAMES - 4));
            double heading = own.normal(0.6);
            double travelled = speed * StrictMath.sin(phase) / swing;
            double blur = Math.abs(shutter * speed * StrictMath.cos(phase));
            double x = own.between(0.2, 0.8) * canvas.width() + travelled * StrictMath.cos(heading);
            double y = own.between(0.2, 0.8) * canvas.height() + travelled * StrictMath.sin(heading);
            for (int part = 1 + own.below(4); part > 0; part--) {
                double angle = own.between(0, 7) + own.normal(0.2) * frame;
                double length = own.octaves(8, 110);
                double radius = own.octaves(2, 18);
                double dx = length * StrictMath.cos(angle);
                double dy = length * StrictMath.sin(angle);
                canvas.stroke(
                        x, y, dx, dy, radius + blur / 6, 2 + 0.7 * blur, Math.min(1, 3 * radius / (radius + blur)));
                canvas.lay(anyColour(own), Defect.Kind.DUST);
                x += dx;
                y += dy;
            }
        }
    }
}
