package dev.reelmend.correct.fade;

import dev.reelmend.correct.TrendFilter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How to undo the fading of three dyes. Each has lost a share of its density, and the scan may have a cast in its whites besides. So each
 * channel's density becomes {@code factor × density - offset}. The thresholds here are chosen.
 *
 * <p>In a picture that has not faded, the channels have about the same mean density (the grey world of Buchsbaum 1980), the same in the
 * shadows, and the same steps at edges (van de Weijer, Gevers and Gijsenij 2007). A scene's own colour upsets each of these, but it seldom
 * leaves a channel weaker nearly everywhere, and with no dark place at all. So those are the signs of fading, and those three measure it.
 */
record DyeLoss(double[] factors, double[] offsets) {
    static final DyeLoss NONE = new DyeLoss(new double[] {1, 1, 1}, new double[3]);

    private static final int BLUE = 2;
    private static final double MOST_FACTOR = 4.5;

    /**
     * In ordinary scenes blue light has about a tenth more density than the others, as measured on the clips that the detectors are fitted on.
     * The figure for red is chosen lower than it measures, since faces look worse too green than too warm.
     */
    private static final double[] USUAL = {0.9, 1, 1.1};

    /** The density of an ordinary scene's darkest places. The dye that has lasted best is raised halfway to it, but by no more than the second figure. */
    private static final double BLACK = 3.2;

    private static final double MOST_OVERALL = 1.2;

    /** Up to this density beyond the lightest channel's, a cast in the highlights is the scene's own. In a dull scan only a warm one is. */
    private static final double OWN_CAST = 0.15;

    private static final double[] OWN_CAST_IF_DULL = {0, 0.02, 0.1};

    static DyeLoss of(DyeStatistics shot, double strength) {
        double[] amounts = DyeStatistics.eachDye(dye ->
                StrictMath.cbrt((shot.mean()[dye] + 1e-3) * (shot.shadows()[dye] + 1e-3) * (shot.edges()[dye] + 1e-4))
                        / USUAL[dye]);
        int kept = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(dye -> amounts[dye]))
                .orElseThrow();
        double share = strength
                * IntStream.range(0, 3)
                        .mapToDouble(dye -> certainty(shot, dye, kept))
                        .max()
                        .orElseThrow();
        if (share == 0) {
            return NONE;
        }
        double overall = Math.max(1, Math.min(MOST_OVERALL, Math.sqrt(BLACK / shot.darkest()[kept])));
        double[] full = DyeStatistics.eachDye(dye -> Math.min(MOST_FACTOR, overall * amounts[kept] / amounts[dye]));
        double[] factors = DyeStatistics.eachDye(dye -> 1 + share * (full[dye] - 1));
        double[] whites = DyeStatistics.eachDye(dye -> full[dye] * shot.highlights()[dye]);
        double lightest = Arrays.stream(whites).min().orElseThrow();
        double dull = TrendFilter.ramp(Arrays.stream(shot.lightest()).min().orElseThrow(), 0.06, 0.14);
        // A dull scan comes out about as light as its lightest channel was.
        double darkening = dull
                * Math.max(0, lightest - Arrays.stream(shot.highlights()).min().orElseThrow() - OWN_CAST);
        return new DyeLoss(
                factors,
                DyeStatistics.eachDye(dye -> share
                        * (darkening
                                + Math.max(
                                        0,
                                        whites[dye]
                                                - lightest
                                                - OWN_CAST
                                                - dull * (OWN_CAST_IF_DULL[dye] - OWN_CAST)))));
    }

    /** How sure it is that one dye has faded against another, from 0 to 1. */
    private static double certainty(DyeStatistics shot, int dye, int kept) {
        double black = StrictMath.exp(-shot.darkest()[kept]);
        double lift = StrictMath.exp(-shot.darkest()[dye]) - black;
        double weakest = Stream.of(shot.mean(), shot.shadows(), shot.edges())
                .mapToDouble(figures -> figures[dye] / USUAL[dye] / (figures[kept] / USUAL[kept] + 1e-6))
                .max()
                .orElseThrow();

        // Warm light and sepia look as if the yellow dye alone had lasted, which it seldom does. So that takes more
        // evidence.
        boolean warm = kept == BLUE;
        double ratio = shot.ratios()[3 * dye + kept] + (warm ? 0.2 : 0);
        return Math.max(TrendFilter.ramp(lift, 0.04, 0.09), TrendFilter.ramp(ratio, 0.75, 0.62))
                * TrendFilter.ramp(weakest, 0.92, 0.78)
                * TrendFilter.ramp(ratio, 0.95, 0.85)
                * TrendFilter.ramp(black, 0.55, 0.4)
                * TrendFilter.ramp(shot.colour() / (warm ? 3 : 1), 0.008, 0.014);
    }

    /** The level, from 0 to 1, that a faded one had. */
    double restored(int dye, double level) {
        return Math.min(1, StrictMath.pow(level, factors[dye]) * StrictMath.exp(offsets[dye]));
    }
}
