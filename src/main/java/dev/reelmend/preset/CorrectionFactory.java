package dev.reelmend.preset;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.correct.CorrectedPicture;
import dev.reelmend.correct.Correction;
import dev.reelmend.correct.SurveySteps;
import dev.reelmend.correct.fade.FadeCorrection;
import dev.reelmend.correct.flicker.FlickerCorrection;
import dev.reelmend.correct.grain.GrainCorrection;
import dev.reelmend.correct.weave.WeaveCorrection;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.PixelLayout;
import java.util.Arrays;
import java.util.List;

/** Builds the steps of the whole-frame corrections that a preset asks for. */
public record CorrectionFactory(Preset preset) {
    /** The names of all corrections. */
    public static List<String> keys() {
        return Arrays.stream(Correction.values()).map(Correction::key).toList();
    }

    public List<Correction> corrections() {
        return Arrays.stream(Correction.values()).filter(this::has).toList();
    }

    private boolean has(Correction correction) {
        return preset.get(Settings.CORRECT).contains(correction.key());
    }

    /** The correction that comes first, and works on each field alone. */
    public Step<CorrectedPicture> ofField(AnalysisSteps analysis, Box size, Step<CorrectedPicture> pictures) {
        return has(Correction.GRAIN)
                ? GrainCorrection.of(
                        analysis,
                        size,
                        pictures,
                        preset.get(Settings.GRAIN_STRENGTH).floatValue())
                : pictures;
    }

    /** The others. Weave is last, so that the border that it takes from other frames is corrected too. */
    public Step<CorrectedPicture> ofFrame(
            SurveySteps survey,
            Box size,
            PixelLayout layout,
            ColourSpace colours,
            List<FieldParity> fields,
            Step<CorrectedPicture> pictures) {
        Step<CorrectedPicture> step = pictures;
        if (has(Correction.FLICKER)) {
            step = FlickerCorrection.of(
                    survey, layout.colourPlanes(), colours.floor(layout) / (float) layout.greyLevel(), step);
        }
        if (has(Correction.FADE) && layout.colourPlanes() > 1) {
            step = FadeCorrection.of(survey, layout, colours, fields, preset.get(Settings.FADE_STRENGTH), step);
        }
        return has(Correction.WEAVE) ? WeaveCorrection.of(survey, size, fields, step) : step;
    }
}
