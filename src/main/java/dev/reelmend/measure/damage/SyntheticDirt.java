package dev.reelmend.measure.damage;

import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Box;

/** Makes up what lies on film, in the gate or on the sensor. */
final class SyntheticDirt {
    private SyntheticDirt() {}

    /** What the dirt of one reel has in common. */
    private record Look(double brightFraction, double tint, double softness, double faintest, double smallest) {
        static Look of(WearSite site) {
            Sampler reel = site.reel();
            return new Look(
                    reel.between(-0.3, 1.3),
                    site.tint(),
                    site.scale() * (reel.chance(0.75) ? reel.between(0.9, 2.2) : reel.octaves(2, 13)),
                    reel.chance(0.5) ? reel.between(0.55, 1) : reel.octaves(0.1, 0.55),
                    site.scale() * reel.octaves(0.45, 1.7));
        }

        double strength(Sampler sampler) {
            return Math.min(1, sampler.between(faintest, Math.min(1.2, 3 * faintest)));
        }

        Pigment pigment(Sampler sampler) {
            return Pigment.dirt(sampler, sampler.chance(brightFraction), tint);
        }
    }

    /** Sizes follow a power law: most specks are small, and a few are blotches. */
    static void specks(WearSite site) {
        Look look = Look.of(site);
        double mean = site.perFrame(site.reel().octaves(20, 1600));
        double exponent = site.reel().between(0.3, 0.7);
        Sampler sampler = site.fresh();
        for (int left = sampler.count(mean); left > 0; left--) {
            double radius = look.smallest() * StrictMath.pow(sampler.between(0.003, 1), -exponent);
            speck(site, look, sampler, site.anyX(sampler), site.anyY(sampler), Math.min(32 * site.scale(), radius));
        }
    }

    /** Large, dense flakes, rolls of lint, and holes in the emulsion. */
    static void blotches(WearSite site) {
        Look look = Look.of(site);
        double mean = site.perFrame(site.reel().octaves(2, 12));
        Sampler sampler = site.fresh();
        for (int left = sampler.count(mean); left > 0; left--) {
            if (sampler.chance(0.65)) {
                speck(
                        site,
                        look,
                        sampler,
                        site.anyX(sampler),
                        site.anyY(sampler),
                        site.scale() * sampler.octaves(3, 26));
            } else {
                lint(site, look, sampler);
            }
        }
    }

    private static void lint(WearSite site, Look look, Sampler sampler) {
        double length = site.scale() * sampler.octaves(20, 190);
        new WearShapes.Strand(
                        length,
                        site.scale() * sampler.octaves(1.3, 5.5),
                        look.softness(),
                        look.strength(sampler),
                        sampler.octaves(1, 10) / length,
                        sampler.between(0, 0.5))
                .draw(site.canvas(), sampler, site.anyX(sampler), site.anyY(sampler), sampler.between(0, 7));
        site.canvas().lay(look.pigment(sampler), Defect.Kind.DUST);
    }

    private static void speck(WearSite site, Look look, Sampler sampler, double x, double y, double radius) {
        double softness = look.softness() * sampler.between(0.8, 1.3);
        WearShapes.speck(site.canvas(), sampler, x, y, radius, softness, look.strength(sampler));
        site.canvas().lay(look.pigment(sampler), Defect.Kind.DUST);
    }

    static void fibres(WearSite site) {
        Look look = Look.of(site);
        double mean = site.perFrame(site.reel().octaves(3, 50));
        Sampler sampler = site.fresh();
        for (int left = sampler.count(mean); left > 0; left--) {
            double length = site.scale() * sampler.octaves(7, 170);
            new WearShapes.Strand(
                            length,
                            site.scale() * sampler.octaves(0.35, 1.6),
                            Math.min(look.softness(), 3 * site.scale()),
                            look.strength(sampler),
                            sampler.octaves(0.7, 9) / length,
                            sampler.between(0, 0.7))
                    .draw(site.canvas(), sampler, site.anyX(sampler), site.anyY(sampler), sampler.between(0, 7));
            site.canvas().lay(look.pigment(sampler), Defect.Kind.DUST);
        }
    }

    /** Dirt that a printer or a scanner holds for a few frames. It may creep meanwhile. */
    static void lingering(WearSite site) {
        Look look = Look.of(site);
        int slots = site.reel().count(site.perFrame(site.reel().octaves(8, 70)));
        double creep = site.reel().chance(0.5) ? 0 : site.scale() * site.reel().between(0, 0.9);
        Sampler shake = site.fresh();
        for (int slot = 0; slot < slots; slot++) {
            Sampler own = site.lasting(slot, 2 + slot % 4);
            double x = site.anyX(own) + shake.normal(creep);
            double y = site.anyY(own) + shake.normal(creep);
            speck(site, look, own, x, y, site.scale() * own.octaves(1.1, 9));
        }
    }

    /** Hairs that tremble in the gate, and spots on the sensor. Both are dark and keep their place in the frame. */
    static void gate(WearSite site) {
        Sampler reel = site.reel();
        int pieces = 1 + reel.count(site.perFrame(7));
        for (int slot = 0; slot < pieces; slot++) {
            Sampler own = reel.branch(slot);
            double x = site.anyX(own);
            double y = site.anyY(own);
            if (own.chance(0.5)) {
                double radius = site.scale() * own.octaves(1.3, 10);
                double softness = site.scale() + radius * own.between(0, 1.8);
                WearShapes.speck(site.canvas(), own, x, y, radius, softness, own.between(0.25, 1));
            } else {
                gateHair(site, own, x, y);
            }
            site.canvas().lay(Pigment.grey(own.between(0, 0.16)), Defect.Kind.GATE);
        }
    }

    private static void gateHair(WearSite site, Sampler own, double x, double y) {
        double length = site.scale() * own.octaves(25, 190);
        double tremble = own.chance(0.4) ? 0 : own.octaves(0.3, 4) * site.scale() / length;
        double sway = tremble * own.noise(site.frame() / own.octaves(0.7, 6));
        int edge = own.below(5);
        double startX = edge == 0 ? 0 : edge == 2 ? site.canvas().width() : x;
        double startY = edge == 1 ? 0 : edge == 3 ? site.canvas().height() : y;
        new WearShapes.Strand(
                        length,
                        site.scale() * own.octaves(0.5, 2.2),
                        site.scale() * own.between(1, 3.2),
                        own.between(0.5, 1),
                        own.octaves(0.6, 5) / length,
                        own.between(0, 0.3))
                .draw(site.canvas(), own, startX, startY, edge * Math.PI / 2 + own.normal(0.5) + sway);
    }

    /** Water, oil and chemical marks, which the picture shows through. Some have dried with a darker rim. */
    static void stains(WearSite site) {
        Look look = Look.of(site);
        double mean = site.perFrame(site.reel().octaves(1.5, 9));
        Sampler sampler = site.fresh();
        for (int left = sampler.count(mean); left > 0; left--) {
            double radius = site.scale() * sampler.octaves(7, 85);
            double rim = sampler.chance(0.35) ? sampler.between(0.3, 1.2) : 0;
            double fade = sampler.octaves(0.06, 1);
            double strength = sampler.octaves(0.11, 0.6);
            double mottling = sampler.chance(0.5) ? sampler.between(0.1, 0.9) : 0;
            patch(
                    site,
                    sampler,
                    radius,
                    (inside, texture) -> strength
                            * Sampler.smoothStep(inside / fade)
                            * (1 - mottling * (0.5 + 0.5 * texture))
                            * (1 + rim * (1 - Sampler.smoothStep(inside / 0.25))));
            Pigment pigment = Pigment.dirt(sampler, sampler.chance(look.brightFraction()), sampler.between(0, 0.6));
            site.canvas().lay(sampler.chance(0.2) ? pigment.asAdditive() : pigment, Defect.Kind.STAIN);
        }
    }

    /** Patches of fine, branching growth. */
    static void mould(WearSite site) {
        Look look = Look.of(site);
        double mean = site.perFrame(site.reel().octaves(1.5, 8));
        Sampler sampler = site.fresh();
        for (int left = sampler.count(mean); left > 0; left--) {
            double strength = sampler.between(0.15, 0.7);
            double veins = sampler.octaves(0.1, 0.9);
            patch(
                    site,
                    sampler,
                    site.scale() * sampler.octaves(8, 55),
                    (inside, texture) -> strength
                            * Sampler.smoothStep(inside / 0.6)
                            * (1 - Sampler.smoothStep(Math.abs(texture) / veins)));
            site.canvas().lay(look.pigment(sampler), Defect.Kind.STAIN);
        }
    }

    /** The density of a patch, from how deep a pixel lies inside it (0 to 1) and a fine noise there. */
    @FunctionalInterface
    private interface Density {
        double at(double inside, double texture);
    }

    private static void patch(WearSite site, Sampler sampler, double radius, Density density) {
        Sampler outline = sampler.branch(sampler.below(1 << 30));
        double x = site.anyX(sampler);
        double y = site.anyY(sampler);
        double tall = sampler.octaves(0.6, 2.2);
        double roughness = sampler.between(0, 0.7);
        double grain = site.scale() * sampler.octaves(3, 24);
        double extent = radius * (1 + roughness);
        Box box = Box.between(
                        (int) (x - extent), (int) (y - extent * tall), (int) (x + extent), (int) (y + extent * tall))
                .clippedTo(new Box(0, 0, site.canvas().width(), site.canvas().height()));
        for (int row = box.y(); row < box.bottom(); row++) {
            for (int column = box.x(); column < box.right(); column++) {
                double dx = (column - x) / radius;
                double dy = (row - y) / radius / tall;
                double inside = 1 - Math.sqrt(dx * dx + dy * dy) + roughness * outline.fractal(dx, dy);
                if (inside > 0) {
                    site.canvas().cover(column, row, density.at(inside, outline.fractal(column / grain, row / grain)));
                }
            }
        }
    }

    /** Dots and rings, punched or inked into a few frames to signal the end of a reel. */
    static void cueDots(WearSite site) {
        int frames = 2 + site.reel().below(3);
        for (int slot = site.reel().count(site.perFrame(2)); slot >= 0; slot--) {
            Sampler own = site.lasting(slot, frames);
            if (own.chance(0.6)) {
                continue;
            }
            double x = site.anyX(own);
            double y = site.anyY(own);
            double radius = site.scale() * own.between(6, 22);
            boolean bright = own.chance(0.5);
            if (own.chance(0.4)) {
                site.canvas().disc(x, y, radius * 1.2, 1.5 * site.scale(), own.between(0.6, 1));
                site.canvas().lay(Pigment.dirt(own, !bright, site.tint()), Defect.Kind.DUST);
            }
            site.canvas().disc(x, y, radius, site.scale() * own.between(1, 3), own.between(0.75, 1));
            site.canvas().lay(Pigment.dirt(own, bright, 0), Defect.Kind.DUST);
        }
    }
}
