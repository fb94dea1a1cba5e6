package dev.reelmend.segment;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.Flow;
import dev.reelmend.analysis.FlowEstimator;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.analysis.TemporalWindow;
import dev.reelmend.defect.Defect;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Chooses a frame's references and gives its features, to a step that has declared these dependencies. */
public final class FeatureSource {
    /** The most frames between a frame and its far references. */
    public static final int REACH = 5;

    private final AnalysisSteps analysis;
    private final Step<ReducedPicture> pictures;

    /** The translucent layers of the earlier defects are lifted first, so the network sees only what they leave. */
    public FeatureSource(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        this.analysis = analysis;
        pictures = new Step<>(
                "reduced picture",
                Step.BufferRetention.OWN_PLANES,
                List.of(analysis.reducedLuma().here(), analysis.picture().here(), earlier.here()),
                (inputs, frame) -> ReducedPicture.of(
                        inputs.get(analysis.reducedLuma(), frame),
                        inputs.get(analysis.picture(), frame),
                        inputs.get(earlier, frame),
                        inputs.allocator(),
                        inputs.scratch()));
    }

    public List<Step.Dependency> dependencies() {
        return List.of(
                pictures.within(REACH),
                new Step.Dependency(analysis.flows(), REACH - 1, REACH),
                analysis.window().here());
    }

    /** Empty if the shot has fewer than two other film frames nearby. The planes belong to the calling step. */
    public Optional<FeaturePlanes> at(StepInputs inputs, int frame) {
        TemporalWindow window = inputs.get(analysis.window(), frame);
        List<ReferenceFrame> near = window.within(REACH);
        if (near.size() < 2) {
            return Optional.empty();
        }
        List<AlignedReference> references = new ArrayList<>();
        for (int k = 0; k < FeatureExtractor.REFERENCES; k++) {
            // A short shot has some frames in two roles.
            int index = k >= 4 ? near.size() + k - 6 : k < near.size() ? k : k - 2;
            references.add(aligned(inputs, frame, near.get(index), k < 2));
        }
        ReducedPicture own = inputs.get(pictures, frame);
        ActiveBlocks active = new ActiveBlocks(own.luma(), references, inputs.allocator());
        float[] conditions = {
            (float) StrictMath.log(0.3 + active.noise()),
            window.grain().spread(),
            near.get(0).distance() * near.get(1).distance() > 0 ? 1 : 0
        };
        return Optional.of(new FeaturePlanes(own, references, active, conditions, inputs.allocator()));
    }

    private AlignedReference aligned(StepInputs inputs, int frame, ReferenceFrame reference, boolean fine) {
        int direction = Integer.signum(reference.frame() - frame);
        Flow flow = flowFrom(inputs, frame, direction, fine);
        for (int other = frame + direction; other != reference.frame(); other += direction) {
            flow = flow.then(flowFrom(inputs, other, direction, fine));
        }
        return new AlignedReference(
                inputs.get(pictures, reference.frame()),
                flow,
                reference.gain(),
                reference.offset(),
                fine ? reference.field() : null);
    }

    private Flow flowFrom(StepInputs inputs, int frame, int direction, boolean fine) {
        FlowEstimator.Pair pair =
                inputs.get(analysis.flows(), Math.max(frame, frame + direction)).orElseThrow();
        FlowEstimator.Flows flows = direction > 0 ? pair.forward() : pair.backward();
        return fine ? flows.fine() : flows.smooth();
    }
}
