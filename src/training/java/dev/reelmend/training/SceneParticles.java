package dev.reelmend.training;

import dev.reelmend.defect.Defect;
import dev.reelmend.measure.damage.Pigment;
import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.measure.damage.WearCanvas;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;

/** Draws what comes and goes almost as fast as dirt does, and is no damage: balls, birds, weather, sparks and flashes. */
final class SceneParticles {
    private SceneParticles() {}

    /** Balls on an arc, and birds that flap. */
    static void flyers(WearCanvas canvas, Sampler shot, int frame) {
        double shutter = shot.between(0, 0.6);
        for (int left = (int) shot.octaves(1, 10); left > 0; left--) {
            double radius = shot.octaves(0.9, 11);
            double speed = shot.octaves(1, 26 + 3 * radius);
            double heading = shot.between(0, 7);
            double time = frame - shot.between(3, ExampleShot.FRAMES - 3);
            double gravity = shot.between(0, 0.08) * speed;
            double dx = speed * StrictMath.cos(heading);
            double dy = speed * StrictMath.sin(heading) + gravity * time;
            double x = shot.between(0.2, 0.8) * canvas.width() + dx * time;
            double y = shot.between(0.2, 0.8) * canvas.height() + (dy - gravity * time / 2) * time;
            double strength = Math.min(1, 2.5 * radius / (radius + shutter * speed));
            if (shot.chance(0.3)) {
                double flap = StrictMath.sin(frame * shot.between(0.6, 2.6));
                canvas.stroke(x, y, 2.2 * radius, 1.6 * radius * flap, radius / 3, 1.4, strength);
                canvas.stroke(x, y, -2.2 * radius, 1.6 * radius * flap, radius / 3, 1.4, strength);
                canvas.disc(x, y, radius * 0.7, 1.4, strength);
            } else {
                canvas.stroke(x, y, shutter * dx, shutter * dy, radius, shot.between(1.2, 2.5), strength);
            }
            canvas.lay(SceneObjects.anyColour(shot), Defect.Kind.DUST);
        }
    }

    /** Snow, hail and rain: bright, numerous, blurred along their way, and each on a path. */
    static void weather(WearCanvas canvas, Sampler shot, int frame) {
        double fall = shot.octaves(2, 55);
        double wind = shot.normal(0.3);
        double shutter = shot.between(0.15, 0.6);
        double size = shot.octaves(0.6, 2.4);
        for (int left = (int) shot.octaves(15, 220); left > 0; left--) {
            double nearness = shot.octaves(0.5, 1.7);
            double dy = fall * nearness;
            double dx = dy * (wind + shot.normal(0.08));
            double x = (shot.between(0, canvas.width()) + dx * frame + 50.0 * canvas.width()) % canvas.width();
            double y = (shot.between(0, canvas.height()) + dy * frame) % canvas.height();
            double radius = size * nearness;
            double strength = shot.between(0.4, 1) * Math.min(1, 3 * radius / (radius + shutter * dy));
            canvas.stroke(x, y, shutter * dx, shutter * dy, radius, 1.2 + radius / 2, strength);
        }
        canvas.lay(Pigment.grey(shot.between(0.75, 1)), Defect.Kind.DUST);
    }

    /** Bursts of glowing points that spread, sink, trail and twinkle. */
    static void sparks(WearCanvas canvas, Sampler shot, int frame) {
        for (int burst = 1 + shot.below(3); burst > 0; burst--) {
            double centreX = shot.between(0.2, 0.8) * canvas.width();
            double centreY = shot.between(0.2, 0.8) * canvas.height();
            double age = frame + shot.between(0, 22);
            double speed = shot.octaves(1, 9);
            double twinkle = shot.between(0, 1.4);
            double trail = shot.octaves(0.3, 6);
            double size = shot.octaves(0.6, 2);
            canvas.disc(centreX, centreY, speed * age * 0.7, speed * age + 1, shot.between(0, 0.12));
            // Now and then a part of the burst flares up for a frame or two.
            double flare = Math.max(0, 2.5 * shot.noise(frame * 0.9, -7.0) - 0.9);
            double flareX = centreX + speed * age * 0.5 * shot.noise(frame * 0.3, -20.0);
            double flareRadius = shot.octaves(5, 35);
            canvas.disc(flareX, centreY, flareRadius / 2, 2 * flareRadius, Math.min(0.8, flare));
            for (int left = (int) shot.octaves(30, 320); left > 0; left--) {
                double heading = shot.between(0, 2 * Math.PI);
                double own = speed * Math.sqrt(shot.between(0.05, 1));
                double dx = own * StrictMath.cos(heading);
                double dy = own * StrictMath.sin(heading) + 0.04 * age;
                double glow = 1 - twinkle * (0.5 + 0.5 * shot.noise(frame * 0.8, 3.0 * left));
                double radius = size * shot.between(0.6, 1.4);
                canvas.stroke(
                        centreX + dx * age,
                        centreY + dy * age,
                        -trail * dx,
                        -trail * dy,
                        radius,
                        1 + radius,
                        Math.max(0, glow));
            }
            canvas.lay(
                    new Pigment(shot.between(0.75, 1), shot.between(0.45, 1), shot.between(0.25, 1), false),
                    Defect.Kind.DUST);
        }
    }

    /** Weather close to the lens, which is out of focus and too fast to be seen in two frames. */
    static void downpour(WearCanvas canvas, Sampler shot, int frame) {
        double wind = shot.normal(0.25);
        double length = shot.octaves(10, 70);
        double size = shot.octaves(0.9, 2.6);
        double strongest = shot.octaves(0.12, 0.6);
        double mean = shot.octaves(2, 50);
        Pigment colour = Pigment.grey(shot.between(0.75, 1));
        Sampler now = shot.branch(frame);
        for (int left = now.count(mean); left > 0; left--) {
            double nearness = now.octaves(0.6, 1.8);
            double fall = length * nearness;
            canvas.stroke(
                    now.between(0, canvas.width()),
                    now.between(-fall, canvas.height()),
                    fall * (wind + now.normal(0.07)),
                    fall,
                    size * nearness,
                    1 + 1.7 * size * nearness,
                    strongest * now.between(0.3, 1));
        }
        canvas.lay(colour, Defect.Kind.DUST);
    }

    /** Light that falls on a part of the scene for a frame or two, and shows more of its detail. */
    static void flashes(Picture picture, Sampler shot, int frame) {
        Plane luma = picture.plane(0);
        for (int left = 1 + shot.below(4); left > 0; left--) {
            Sampler own = shot.branch(left);
            double gain = own.octaves(0.2, 1.6) * Math.max(0, 2.2 * own.noise(frame * own.between(0.6, 1.2)) - 0.5);
            double glare = own.between(0, 45);
            double centreX = own.between(0, luma.width());
            double centreY = own.between(0, luma.height());
            double radius = own.octaves(15, 130);
            for (int y = 0; y < luma.height() && gain > 0; y++) {
                for (int x = 0; x < luma.width(); x++) {
                    double far = ((x - centreX) * (x - centreX) + (y - centreY) * (y - centreY)) / (radius * radius);
                    double light = gain / ((1 + far) * (1 + far));
                    luma.set(x, y, picture.layout().quantise((float)
                            (luma.get(x, y) + light * (luma.get(x, y) + glare))));
                }
            }
        }
    }
}
