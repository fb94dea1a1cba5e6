package dev.reelmend.measure.damage;

/** The shapes that dirt takes. Lengths are in pixels. */
public final class WearShapes {
    private WearShapes() {}

    /** A speck or a blotch: a stretched disc with a rough outline, or a cluster of crumbs. */
    public static void speck(
            WearCanvas canvas, Sampler sampler, double x, double y, double radius, double softness, double strength) {
        if (radius > 1.5 && sampler.chance(0.2)) {
            for (int left = 2 + sampler.below(6); left > 0; left--) {
                canvas.disc(
                        x + sampler.normal(radius * 0.6),
                        y + sampler.normal(radius * 0.6),
                        radius * sampler.between(0.15, 0.7),
                        softness,
                        strength);
            }
            return;
        }
        if (radius > 1.2 && sampler.chance(0.25)) {
            flake(canvas, sampler, x, y, radius, softness, strength);
            return;
        }
        Sampler outline = sampler.branch(sampler.below(1 << 30));
        double stretch = sampler.octaves(1, 2);
        double angle = sampler.between(0, Math.PI);
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        double roughness = sampler.between(0, 0.9);
        double mottling = sampler.chance(0.3) ? sampler.between(0, 0.6) : 0;
        int extent = (int) (stretch * (radius * (1 + roughness) + softness / 2)) + 2;
        for (int row = (int) y - extent; row <= y + extent; row++) {
            for (int column = (int) x - extent; column <= x + extent; column++) {
                double along = ((column - x) * cos + (row - y) * sin) / stretch;
                double across = ((row - y) * cos - (column - x) * sin) * Math.sqrt(stretch);
                double inside = radius - Math.sqrt(along * along + across * across) + softness / 2;
                if (inside > -roughness * radius) {
                    double bump = outline.fractal((column - x) / (radius + 1), (row - y) / (radius + 1));
                    double density = 1 - mottling * Math.abs(outline.noise(column / 2.7, row / 2.7));
                    canvas.cover(
                            column,
                            row,
                            strength * density * Sampler.smoothStep((inside + roughness * radius * bump) / softness));
                }
            }
        }
    }

    /** A convex chip with straight sides. */
    private static void flake(
            WearCanvas canvas, Sampler sampler, double x, double y, double radius, double softness, double strength) {
        double[][] sides = new double[3 + sampler.below(4)][];
        double turn = sampler.between(0, 7);
        for (int i = 0; i < sides.length; i++) {
            double angle = turn + 2 * Math.PI * (i + sampler.between(-0.2, 0.2)) / sides.length;
            sides[i] = new double[] {StrictMath.cos(angle), StrictMath.sin(angle), radius * sampler.between(0.5, 1.1)};
        }
        int extent = (int) (3 * radius + 2 * softness);
        for (int row = (int) y - extent; row <= y + extent; row++) {
            for (int column = (int) x - extent; column <= x + extent; column++) {
                double inside = radius;
                for (double[] side : sides) {
                    inside = Math.min(inside, side[2] - (column - x) * side[0] - (row - y) * side[1]);
                }
                canvas.cover(column, row, strength * Sampler.smoothStep(inside / softness + 0.5));
            }
        }
    }

    /**
     * A hair, a fibre or a scratch: a stroke that wanders from a heading.
     *
     * @param curl the typical curvature, in radians a pixel
     * @param unevenness how far its strength drops in places; above 1 it breaks into pieces
     */
    public record Strand(
            double length, double radius, double softness, double strength, double curl, double unevenness) {
        public void draw(WearCanvas canvas, Sampler sampler, double startX, double startY, double startHeading) {
            Sampler bends = sampler.branch(sampler.below(1 << 30));
            double wavelength = length * sampler.octaves(0.15, 1.5);
            double pieceLength = sampler.octaves(2.5, 40) * softness;
            double taper = sampler.between(0.02, 0.5) * length;
            double step = Math.max(0.45, radius / 3);
            double x = startX;
            double y = startY;
            double heading = startHeading;
            for (double drawn = 0; drawn < length; drawn += step) {
                double level = 1 - unevenness * (0.5 + 0.5 * bends.noise(100 + drawn / pieceLength));
                double ends = Math.min(1, 0.4 + Math.min(drawn, length - drawn) / taper);
                canvas.disc(x, y, radius, softness, strength * ends * Math.max(0, level));
                heading += 2 * curl * step * bends.noise(drawn / wavelength);
                x += step * StrictMath.cos(heading);
                y += step * StrictMath.sin(heading);
            }
        }
    }
}
