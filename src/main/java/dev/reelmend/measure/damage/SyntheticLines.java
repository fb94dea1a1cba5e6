package dev.reelmend.measure.damage;

import dev.reelmend.defect.Defect;

/**
 * Makes up scratches. One that runs along the film is a function of the distance along the strip, so each frame
 * takes it up where the last left off.
 */
final class SyntheticLines {
    /** The distance from one frame to the next on the strip, in frame heights. */
    private static final double PITCH = 1.13;

    private SyntheticLines() {}

    /**
     * A scratch along the film. Lengths are in pixels at standard definition.
     *
     * @param gaps how much of its length is missing, from 0 to 1
     * @param waviness how far it strays within a frame
     * @param raggedness how much its width changes from row to row
     */
    private record Track(double width, double strength, double gaps, double waviness, double raggedness) {}

    /** Fine scratches: straight or wavy, whole or broken, brief or lasting. */
    static void lines(WearSite site) {
        Sampler reel = site.reel();
        double gaps = reel.chance(0.45) ? 0 : reel.between(0.1, 0.85);
        int slots = 1 + reel.count(site.perWidth(reel.octaves(3, 14 + 50 * gaps)));
        double waviness = reel.chance(0.5) ? reel.between(0, 0.6) : reel.octaves(0.7, 14);
        double strongest = reel.octaves(0.25, 1.3);
        for (int slot = 0; slot < slots; slot++) {
            Sampler own = site.lasting(slot, (int) reel.octaves(gaps > 0 ? 2 : 1, 150));
            double strength = Math.min(1, strongest * own.between(0.3, 1));
            draw(site, own, new Track(own.octaves(0.6, 3.6), strength, gaps, waviness * own.between(0.2, 1), 0.15));
        }
    }

    /** Smooth curves that snake slowly from frame to frame, as a loose loop of film leaves them. */
    static void wavy(WearSite site) {
        Sampler reel = site.reel();
        double scale = site.scale();
        for (int slot = reel.count(site.perWidth(reel.octaves(3, 12))); slot >= 0; slot--) {
            Sampler own = site.lasting(slot, (int) reel.octaves(6, 150));
            double place = site.anyX(own);
            double sway = scale * own.octaves(2, 22);
            double wavelength = scale * own.octaves(50, 260);
            double time = site.frame() * own.octaves(0.04, 0.7);
            double half = scale * own.octaves(0.5, 2.4);
            double softness = scale * own.between(0.9, 2.4);
            double strength = own.between(0.2, 0.9);
            for (int y = 0; y < site.canvas().height(); y++) {
                double centre = place + sway * own.noise(y / wavelength + time, time / 3);
                double level = strength * (0.85 + 0.15 * own.noise(y / (40 * scale), 50.0 + site.frame()));
                for (int x = (int) (centre - half - softness); x <= centre + half + softness; x++) {
                    site.canvas().cover(x, y, level * profile(x, centre - half, centre + half, softness));
                }
            }
            site.canvas().lay(Pigment.dirt(own, own.chance(0.6), site.tint()), Defect.Kind.SCRATCH);
        }
    }

    /** Wide, ragged gouges through one or more dye layers. */
    static void emulsion(WearSite site) {
        Sampler reel = site.reel();
        for (int slot = reel.count(site.perWidth(3)); slot >= 0; slot--) {
            Sampler own = site.lasting(slot, (int) reel.octaves(2, 150));
            double gaps = own.chance(0.6) ? 0 : own.between(0, 0.5);
            draw(
                    site,
                    own,
                    new Track(
                            own.octaves(3, 17), own.between(0.3, 1), gaps, own.octaves(0.2, 5), own.between(0.1, 0.8)));
        }
    }

    /** Many faint, straight lines, as worn rollers leave them. */
    static void tramlines(WearSite site) {
        Sampler reel = site.reel();
        int slots = 3 + reel.count(site.perWidth(reel.octaves(10, 70)));
        double strongest = reel.octaves(0.07, 0.3);
        for (int slot = 0; slot < slots; slot++) {
            Sampler own = site.lasting(slot, (int) reel.octaves(4, 300));
            draw(
                    site,
                    own,
                    new Track(own.octaves(0.7, 2.8), strongest * own.between(0.35, 1), 0, own.between(0, 0.3), 0));
        }
    }

    private static void draw(WearSite site, Sampler own, Track track) {
        WearCanvas canvas = site.canvas();
        double scale = site.scale();
        int height = canvas.height();
        double drift = scale
                * (own.chance(0.3) ? 0 : own.octaves(0.3, 9))
                * own.noise(900 + site.frame() / own.octaves(3, 25));
        double jitter = scale * (own.chance(0.4) ? 0 : own.octaves(0.1, 1.2)) * own.noise(site.frame() + 5000.0);
        double place = site.anyX(own) + drift + jitter;
        double lean = own.chance(0.65) ? 0 : own.sign() * own.octaves(0.002, 0.09);
        double wavelength = scale * own.octaves(12, 60) * (1 + Math.sqrt(track.waviness()) * own.between(0.5, 2.5));
        double pieceLength = scale * own.octaves(5, 260);
        double flutter = own.between(0, 0.65);
        double flutterLength = scale * own.octaves(2, 150);
        double softness = scale * own.between(0.9, 2.2);
        double halo = own.chance(0.2) ? own.between(0.08, 0.35) : 0;
        // Most scratches run on along the strip. Some repeat in each frame, because the gate or a printer made them.
        double start = own.chance(0.8) ? site.frame() * PITCH * height : site.frame() * own.normal(3 * scale);
        boolean partial = own.chance(0.25);
        double top = partial ? own.between(-0.4, 0.7) * height : -height;
        double bottom = partial ? Math.max(0, top) + own.between(0.2, 0.8) * height : 2.0 * height;
        for (int y = Math.max(0, (int) top); y < Math.min(height, bottom); y++) {
            double along = start + y + 1e5;
            double present = track.gaps() == 0
                    ? 1
                    : Sampler.smoothStep(3 * (own.fractal(along / pieceLength, 3) + 1.3 * (0.5 - track.gaps())) + 0.5);
            double strength = track.strength()
                    * present
                    * Sampler.smoothStep(Math.min(y - top, bottom - y) / (9 * scale))
                    * (1 - flutter * (0.5 + 0.5 * own.noise(along / flutterLength, 9)));
            double centre =
                    place + lean * (y - height / 2.0) + scale * track.waviness() * own.noise(along / wavelength, 15);
            double half = scale * track.width() / 2;
            double left = centre - half * (1 + track.raggedness() * own.fractal(along / (7 * scale), 21));
            double right = centre + half * (1 + track.raggedness() * own.fractal(along / (7 * scale), 27));
            for (int x = (int) (left - 2.5 * softness); x <= right + 2.5 * softness && strength > 0; x++) {
                double profile = profile(x, left, right, softness);
                canvas.cover(x, y, strength * (profile + 2 * halo * (profile - profile(x, left, right, 4 * softness))));
            }
        }
        Pigment pigment = Pigment.dirt(
                own,
                own.chance(site.reel().branch(Long.MAX_VALUE).between(0, 1.2)),
                track.width() > 3.6 && own.chance(0.6) ? own.between(0.6, 1.4) : site.tint());
        canvas.lay(own.chance(0.3) ? pigment.asAdditive() : pigment, Defect.Kind.SCRATCH);
    }

    /** A bar between two edges, blurred. */
    private static double profile(int x, double left, double right, double softness) {
        return Sampler.smoothStep((x - left) / (1.4 * softness) + 0.5)
                - Sampler.smoothStep((x - right) / (1.4 * softness) + 0.5);
    }

    /** Short scratches that last one frame: cinch marks in parallel groups, and scuffs at any angle. */
    static void abrasion(WearSite site) {
        Sampler reel = site.reel();
        double mean = site.perFrame(reel.octaves(12, 420));
        double heading = reel.chance(0.55) ? Math.PI / 2 : reel.between(0, Math.PI);
        double scatter = reel.octaves(0.02, 2);
        double longest = site.scale() * reel.octaves(18, mean > site.perFrame(150) ? 90 : 280);
        double strongest = reel.octaves(0.2, 1.1);
        double bright = reel.between(0, 1.5);
        double unevenness = reel.between(0.1, 1.5);
        Sampler sampler = site.fresh();
        for (int left = sampler.count(mean); left > 0; ) {
            double x = site.anyX(sampler);
            double y = site.anyY(sampler);
            double direction = heading + sampler.normal(scatter);
            double spread = site.scale() * sampler.octaves(4, 45);
            Pigment pigment = Pigment.dirt(sampler, sampler.chance(bright), site.tint());
            for (int group = sampler.chance(0.7) ? 1 : 2 + sampler.below(9); group > 0; group--, left--) {
                double length = longest * sampler.octaves(0.15, 1);
                new WearShapes.Strand(
                                length,
                                site.scale() * sampler.octaves(0.25, 1.1),
                                site.scale() * sampler.between(1, 1.9),
                                Math.min(1, strongest * sampler.between(0.3, 1)),
                                sampler.between(0, 0.35) / length,
                                unevenness)
                        .draw(
                                site.canvas(),
                                sampler,
                                x + sampler.normal(spread) - length / 2 * StrictMath.cos(direction),
                                y + sampler.normal(spread) - length / 2 * StrictMath.sin(direction),
                                direction + sampler.normal(0.03));
            }
            site.canvas().lay(sampler.chance(0.25) ? pigment.asAdditive() : pigment, Defect.Kind.SCRATCH);
        }
    }
}
