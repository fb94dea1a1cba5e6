package dev.reelmend.detect;

import dev.reelmend.motion.Analysis;
import dev.reelmend.motion.Neighbour;
import dev.reelmend.motion.Neighbourhood;
import dev.reelmend.motion.Reel;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds scratches that run along the film.
 *
 * <p>Four steps: find each frame's near-vertical lines; keep those that do not behave like part of the scene; let
 * the frames around confirm or overrule that; measure what is left, so that it can be taken off again.
 */
public final class ScratchDetector implements Detector {
    /**
     * The settings.
     *
     * @param maxWidth in pixels at standard definition
     * @param maxSlant in degrees
     */
    public record Tuning(double sensitivity, double maxWidth, double maxSlant) {}

    /** One frame's lines, and the bands they were found in. */
    private record Survey(Bands fine, Bands bands, List<Line> lines) {}

    /** How many frames to each side may vouch for a line. */
    private static final int VOTE_REACH = 4;

    private final Tuning tuning;

    public ScratchDetector(Tuning tuning) {
        this.tuning = tuning;
    }

    @Override
    public Step<List<Defect>> after(Step<List<Defect>> earlier) {
        Step<Plane> luma = Analysis.LUMA;
        Step<Survey> surveys = new Step<>("lines", Step.Keeps.OWN_PLANES, List.of(luma.here()), (reel, frame) -> {
            Bands fine = Bands.fine(reel.get(luma, frame));
            Bands bands = fine.coarse();
            return new Survey(fine, bands, LineFinder.find(bands, tuning));
        });
        Step<List<Line>> suspects = new Step<>(
                "suspect lines",
                Step.Keeps.NO_PLANE,
                List.of(surveys.within(Neighbourhood.REACH), Analysis.NEIGHBOURHOOD.here()),
                (reel, frame) -> suspects(reel, frame, surveys));
        return new Step<>(
                "scratches",
                Step.Keeps.NO_PLANE,
                List.of(suspects.within(VOTE_REACH), surveys.here(), Step.PICTURE.here()),
                (reel, frame) -> {
                    Survey survey = reel.get(surveys, frame);
                    List<Line> lines = survey.lines().stream()
                            .filter(line -> isConfirmed(line, survey.bands(), reel, frame, suspects))
                            .toList();
                    return measure(lines, survey.bands().rows(), survey.fine(), reel.get(Step.PICTURE, frame));
                });
    }

    /** Measures each line with those near it taken off, so that none is repaired twice. */
    private List<Defect> measure(List<Line> lines, int bandRows, Bands whole, Picture picture) {
        List<Defect> defects = new ArrayList<>();
        Bands fine = whole;
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);

            Veil veil = ScratchFit.of(line, bandRows, fine, tuning.maxWidth(), picture)
                    .orElse(null);
            Mask shape = veil == null ? Mask.NONE : veil.shape();
            if (veil != null && !shape.isEmpty()) {
                defects.add(new Defect(Defect.Kind.SCRATCH, shape, Defect.confidenceOf(line.evidence()), veil));
                if (lines.subList(i + 1, lines.size()).stream().anyMatch(line::comesNear)) {
                    fine = fine.means() == whole.means()
                            ? new Bands(whole.means().copy(), whole.rows(), whole.scale())
                            : fine;
                    veil.liftFromLuma(fine.means(), 0, Integer.numberOfTrailingZeros(fine.rows()));
                }
            }
        }
        return defects;
    }

    private List<Line> suspects(Reel reel, int frame, Step<Survey> surveys) {
        Survey survey = reel.get(surveys, frame);
        List<LineJudge.Witness> witnesses = new ArrayList<>();
        for (Neighbour neighbour : reel.get(Analysis.NEIGHBOURHOOD, frame).neighbours()) {
            Survey other = reel.get(surveys, neighbour.frame());
            witnesses.add(new LineJudge.Witness(neighbour, other.bands(), other.lines()));
        }
        LineJudge judge = new LineJudge(survey.bands(), survey.lines(), witnesses);
        return survey.lines().stream().filter(judge::isScratch).toList();
    }

    /** A line is a scratch if this frame says so, or if two frames nearby have one at the same place on the film. */
    private static boolean isConfirmed(Line line, Bands bands, Reel reel, int frame, Step<List<Line>> suspects) {
        if (reel.get(suspects, frame).contains(line)) {
            return true;
        }
        int votes = 0;
        for (int other = frame - VOTE_REACH; other <= frame + VOTE_REACH; other++) {
            float wander = LineJudge.wander(bands, other - frame);
            if (reel.has(other)
                    && reel.get(suspects, other).stream()
                            .anyMatch(
                                    each -> Math.abs(line.offsetTo(each)) <= wander && line.runsAlong(each, wander))) {
                votes++;
            }
        }
        return votes >= 2;
    }
}
