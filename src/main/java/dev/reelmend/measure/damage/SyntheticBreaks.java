package dev.reelmend.measure.damage;

import dev.reelmend.defect.Defect;

/** Makes up the places where film has been joined or torn. */
final class SyntheticBreaks {
    private SyntheticBreaks() {}

    /** A band of tape or cement across the frame, with a line at its edges or in its middle. */
    static void splices(WearSite site) {
        Sampler sampler = site.fresh();
        if (!sampler.chance(0.3 * site.amount())) {
            return;
        }
        double top = site.anyY(sampler);
        double height = site.scale() * sampler.octaves(3, 45);
        double slope = sampler.chance(0.8) ? sampler.normal(0.012) : sampler.normal(0.2);
        band(site, sampler, top, height, slope, Math.min(1, sampler.octaves(0.12, 1.3)));
        for (double place : new double[] {0, 0.5, 1}) {
            if (sampler.chance(0.45)) {
                double thickness = site.scale() * sampler.octaves(1, 6);
                band(site, sampler, top + place * height - thickness / 2, thickness, slope, sampler.between(0.5, 1));
            }
        }
    }

    private static void band(WearSite site, Sampler sampler, double top, double height, double slope, double strength) {
        Sampler edges = sampler.branch(sampler.below(1 << 30));
        double ragged = Math.min(height / 2, site.scale() * sampler.octaves(0.2, 4));
        double wavelength = site.scale() * sampler.octaves(4, 60);
        double softness = site.scale() * sampler.between(1, 3);
        double mottling = sampler.between(0, 0.4);
        for (int x = 0; x < site.canvas().width(); x++) {
            double from = top + slope * x + ragged * edges.noise(x / wavelength);
            double to = top + slope * x + height + ragged * edges.noise(x / wavelength + 500);
            for (int y = (int) (from - softness); y <= to + softness; y++) {
                double inside = Sampler.smoothStep(Math.min(y - from, to - y) / softness + 0.5);
                double density = 1 - mottling * Math.abs(edges.noise(x / wavelength, y / wavelength));
                site.canvas().cover(x, y, strength * density * inside);
            }
        }
        site.canvas().lay(Pigment.dirt(sampler, sampler.chance(0.5), site.tint() / 2), Defect.Kind.SPLICE);
    }

    /** A jagged crack of changing width that runs in from a side. */
    static void tears(WearSite site) {
        Sampler sampler = site.fresh();
        if (!sampler.chance(0.3 * site.amount())) {
            return;
        }
        boolean fromLeft = sampler.chance(0.5);
        double x = fromLeft ? 0 : site.canvas().width();
        double y = site.anyY(sampler);
        double heading = (fromLeft ? 0 : Math.PI) + sampler.normal(0.6);
        double radius = site.scale() * sampler.octaves(0.7, 9);
        double jag = sampler.between(0.1, 0.7);
        double strength = sampler.between(0.7, 1);
        for (double left = site.canvas().width() * sampler.between(0.3, 1.4); left > 0; ) {
            double length = site.scale() * sampler.octaves(3, 25);
            double turn = heading + sampler.normal(jag);
            double dx = length * StrictMath.cos(turn);
            double dy = length * StrictMath.sin(turn);
            site.canvas().stroke(x, y, dx, dy, radius * sampler.between(0.6, 1.3), 1.3 * site.scale(), strength);
            x += dx;
            y += dy;
            left -= length;
        }
        site.canvas().lay(Pigment.dirt(sampler, sampler.chance(0.7), site.tint() / 2), Defect.Kind.SPLICE);
    }
}
