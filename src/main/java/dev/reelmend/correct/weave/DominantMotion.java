package dev.reelmend.correct.weave;

import dev.reelmend.correct.NormalEquations;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The motion that most of some constraints agree on. Random samples find it, as in RANSAC (Fischler and Bolles 1981), and reweighted
 * least squares refine it. Each constraint has one vote, so a person with much detail counts for no more than their area.
 *
 * @param errors the standard errors of the two shifts, and of the turn as a distance at the picture's corner, in pixels
 * @param support the fraction of the constraints that agree
 */
record DominantMotion(Displacement motion, double[] errors, double support) {
    private static final int SAMPLES = 48;
    private static final int ROUNDS = 6;
    private static final int[] UNKNOWNS = {0, 1, 2, 3};

    /** A constraint agrees with a motion to within its own error and so many pixels. It is chosen. */
    private static final double TOLERANCE = 0.1;

    /** The largest standard error of a motion that is followed, in pixels of the reduced luma. It is chosen. */
    private static final double KNOWN = 0.25;

    /** The variance of a motion of which nothing is known, in squared pixels. */
    private static final double UNKNOWN = 1e4;

    /** {@code radius} is the distance from the picture's centre to its corner. */
    static DominantMotion of(List<MotionConstraint> constraints, double radius, boolean zooms) {
        Displacement best = solution(equations(constraints, null, radius, zooms), radius);
        double mostVotes = votes(constraints, best);
        SplittableRandom random = new SplittableRandom(1);
        for (int sample = 0; sample < SAMPLES && constraints.size() > 6; sample++) {
            List<MotionConstraint> few = new ArrayList<>();
            // The two constraints of a corner follow each other.
            random.ints(3, 0, constraints.size() - 1)
                    .forEach(first -> few.addAll(constraints.subList(first, first + 2)));
            Displacement candidate = solution(equations(few, null, radius, zooms), radius);
            double votes = votes(constraints, candidate);
            if (votes > mostVotes) {
                mostVotes = votes;
                best = candidate;
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            best = solution(equations(constraints, best, radius, zooms), radius);
        }
        NormalEquations last = equations(constraints, best, radius, zooms);
        return new DominantMotion(
                best,
                IntStream.range(0, 3)
                        .mapToDouble(index -> Math.sqrt(last.covariances(index)[index]))
                        .toArray(),
                votes(constraints, best) / Math.max(1, constraints.size()));
    }

    private static double agreement(MotionConstraint constraint, Displacement motion) {
        double residual = constraint.residual(motion);
        return 1 / (1 + residual * residual / (4 * (constraint.variance() + TOLERANCE * TOLERANCE)));
    }

    private static double votes(List<MotionConstraint> constraints, Displacement motion) {
        double votes = 0;
        for (MotionConstraint each : constraints) {
            votes += agreement(each, motion);
        }
        return votes;
    }

    private static NormalEquations equations(
            List<MotionConstraint> constraints, @Nullable Displacement near, double radius, boolean zooms) {
        NormalEquations equations = new NormalEquations(UNKNOWNS.length, UNKNOWNS.length - 1);
        for (int unknown : UNKNOWNS) {
            equations.add(unknown, 0, unknown == 3 && !zooms ? UNKNOWN * UNKNOWN : 1 / UNKNOWN);
        }
        for (MotionConstraint each : constraints) {
            double trust = near == null ? 1 : agreement(each, near);
            equations.add(
                    UNKNOWNS,
                    new double[] {
                        each.normalX(),
                        each.normalY(),
                        (each.x() * each.normalY() - each.y() * each.normalX()) / radius,
                        (each.x() * each.normalX() + each.y() * each.normalY()) / radius
                    },
                    each.distance(),
                    trust * trust / (each.variance() + TOLERANCE * TOLERANCE / 4));
        }
        return equations;
    }

    private static Displacement solution(NormalEquations equations, double radius) {
        double[] x = equations.solve();
        return new Displacement(x[0], x[1], x[2] / radius, x[3] / radius);
    }

    /** Whether one of the three is known well enough to be followed. */
    boolean isKnown(int component) {
        return errors[component] < KNOWN;
    }

    /** Whether both shifts are. */
    boolean isKnown() {
        return isKnown(0) && isKnown(1);
    }

    /** The same for a picture that is so many times as large. */
    DominantMotion enlarged(int factor) {
        return new DominantMotion(
                new Displacement(factor * motion.dx(), factor * motion.dy(), motion.turn(), motion.zoom()),
                errors,
                support);
    }
}
