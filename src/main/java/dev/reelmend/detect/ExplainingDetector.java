package dev.reelmend.detect;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.defect.Defect;
import dev.reelmend.graph.Step;
import java.util.List;

/** A detector that can say why it took or refused each candidate. */
public interface ExplainingDetector extends Detector {
    @Override
    Steps steps(AnalysisSteps analysis, Step<List<Defect>> earlier);

    @Override
    default Step<List<Defect>> step(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        return steps(analysis, earlier).defects();
    }
}
