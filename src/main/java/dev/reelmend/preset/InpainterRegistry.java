package dev.reelmend.preset;

import static dev.reelmend.preset.Setting.choice;
import static dev.reelmend.preset.Setting.flag;
import static dev.reelmend.preset.Setting.number;
import static dev.reelmend.preset.Setting.whole;

import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.inpaint.Letterbox;
import dev.reelmend.inpaint.spatial.Bertalmio;
import dev.reelmend.inpaint.spatial.CoherenceTransport;
import dev.reelmend.inpaint.spatial.CurvatureDriven;
import dev.reelmend.inpaint.spatial.Diffusion;
import dev.reelmend.inpaint.spatial.EdgeContinuation;
import dev.reelmend.inpaint.spatial.FrequencySelectiveReconstruction;
import dev.reelmend.inpaint.spatial.HalfSizeIfThick;
import dev.reelmend.inpaint.spatial.NavierStokes;
import dev.reelmend.inpaint.spatial.PatchMatchInpainter;
import dev.reelmend.inpaint.spatial.PatchRefinement;
import dev.reelmend.inpaint.spatial.Telea;
import dev.reelmend.inpaint.spatial.ThinOrDeepInpainter;
import dev.reelmend.inpaint.spatial.TotalVariation;
import dev.reelmend.inpaint.temporal.LongRangeTemporalInpainter;
import dev.reelmend.inpaint.temporal.TemporalInpainter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Every inpainting method by name, with its settings. A new one is one more line here. */
final class InpainterRegistry {
    static final String SHORT_RANGE = "short";
    static final String LONG_RANGE = "long";

    static final Map<String, Function<Preset, Inpainter>> BY_NAME = new LinkedHashMap<>();
    static final List<Setting<?>> SETTINGS = new ArrayList<>();

    static final Setting<Double> GRAIN = declare(number(
            "repair.grain", 1, 0, 2, "How much grain auto and temporal put back into a fill; 1 matches the film."));

    static final Setting<Integer> REACH = declare(whole(
            "repair.reach",
            4,
            1,
            60,
            "From how many frames each way auto and temporal take picture. Memory follows it."));

    static final Setting<String> RANGE = declare(choice(
            "repair.range",
            SHORT_RANGE,
            List.of(SHORT_RANGE, LONG_RANGE),
            "With short, auto and temporal use the nearest frames. Long suits holes that last, such as text."));

    static final Setting<Integer> TELEA_RADIUS =
            declare(whole("telea.radius", 3, 1, 20, "How far telea looks from each pixel. Larger is smoother."));
    static final Setting<Boolean> TELEA_SECOND_PASS =
            declare(flag("telea.second-pass", false, "Go over the hole again, which softens the seam in its middle."));

    static final Setting<String> KERNEL = declare(choice(
            "diffusion.kernel",
            "weighted",
            List.of("weighted", "even"),
            "Whether side neighbours count for more than corners."));
    static final Setting<Integer> DIFFUSION_ITERATIONS = declare(whole(
            "diffusion.iterations",
            0,
            0,
            100_000,
            "How often to blur (the paper uses 100), or 0 to stop each hole when it has settled."));
    static final Setting<Double> DIFFUSION_TOLERANCE = declare(number(
            "diffusion.tolerance",
            0.02,
            0.001,
            5,
            "A hole has settled when no pixel moves by more than this many 8-bit levels."));
    static final Setting<Boolean> COARSE_START = declare(
            flag("diffusion.coarse-to-fine", true, "Solve thick holes at smaller sizes first, which is far quicker."));
    static final Setting<Boolean> FIND_BARRIERS = declare(flag(
            "diffusion.auto-barriers", true, "Draw barriers between strong edges that meet a hole from two sides."));

    static final Setting<Integer> EPSILON = declare(whole(
            "coherence.radius",
            0,
            0,
            30,
            "Epsilon: how far it looks from each pixel, or 0 to follow the hole's width."));
    static final Setting<Double> KAPPA = declare(number(
            "coherence.sharpness",
            -1,
            -1,
            1000,
            "Kappa: how strictly colour follows the lines, or -1 to follow the hole's width."));
    static final Setting<Double> SIGMA = declare(number(
            "coherence.smoothing",
            0,
            0,
            20,
            "Sigma: the blur before lines are looked for, in pixels, or 0 to follow the hole's width."));
    static final Setting<Double> RHO = declare(number(
            "coherence.integration",
            0,
            0,
            30,
            "Rho: the distance over which their direction is averaged, in pixels, or 0 likewise."));

    static final Setting<Double> BETA = declare(number(
            "coherence.direction",
            -1,
            -1,
            180,
            "The lines' angle in degrees, clockwise from horizontal, or -1 to take it from the picture."));
    static final Setting<Integer> ROUNDS = declare(
            whole("bertalmio.rounds", 20, 1, 100_000, "How often transport and diffusion take turns, at each size."));
    static final Setting<Integer> TRANSPORTS =
            declare(whole("bertalmio.transport-steps", 15, 1, 100, "A: transport steps in a round."));
    static final Setting<Integer> DIFFUSIONS =
            declare(whole("bertalmio.diffusion-steps", 2, 1, 100, "B: anisotropic diffusion steps in a round."));
    static final Setting<Double> TRANSPORT_STEP =
            declare(number("bertalmio.time-step", 0.1, 0.001, 0.1, "The size of each step."));
    static final Setting<Boolean> MULTIRESOLUTION =
            declare(flag("bertalmio.multiresolution", true, "Solve thick holes at smaller sizes first."));

    static final Setting<Integer> FLOW_STEPS =
            declare(whole("navier-stokes.steps", 200, 1, 100_000, "Time steps at each size."));
    static final Setting<Double> FLOW_STEP =
            declare(number("navier-stokes.time-step", 0.1, 0.001, 0.2, "The size of each step."));
    static final Setting<Double> VISCOSITY = declare(
            number("navier-stokes.viscosity", 0.1, 0, 1, "Nu: how fast vorticity spreads. Higher is smoother."));
    static final Setting<Double> CONTRAST = declare(number(
            "navier-stokes.contrast",
            0.1,
            0.001,
            10,
            "K: vorticity spreads little across differences above this share of full scale."));

    static final Setting<Integer> TV_ITERATIONS = declare(
            whole("tv.iterations", 100, 1, 100_000, "The most iterations at each size. Also sets the start of cdd."));
    static final Setting<Double> SOFTNESS = declare(number(
            "tv.softness",
            0.01,
            0.0001,
            1,
            "Gradients below this share of full scale diffuse evenly. Also used by cdd."));

    static final Setting<Integer> CDD_STEPS =
            declare(whole("cdd.steps", 150, 1, 100_000, "Time steps. Longer gaps need more."));
    static final Setting<Double> CDD_STEP = declare(number("cdd.time-step", 0.5, 0.001, 100, "The size of each step."));
    static final Setting<Double> POWER =
            declare(number("cdd.power", 1, 0.5, 4, "The power of the curvature that drives the flow."));

    static final Setting<Integer> BLOCK = declare(
            whole("spectral.block", 4, 2, 8, "The side of a block, in pixels. Smaller is slower and a little better."));
    static final Setting<Integer> SPECTRAL_ITERATIONS =
            declare(whole("spectral.iterations", 100, 1, 2000, "The most waves fitted to a block."));
    static final Setting<Double> DECAY = declare(number(
            "spectral.decay", 0.72, 0.5, 0.95, "A pixel's weight against one that is a pixel nearer to the block."));
    static final Setting<Double> FILLED_WEIGHT =
            declare(number("spectral.filled-trust", 0.3, 0.01, 1, "The weight of a filled pixel against a known one."));

    static final Setting<Integer> SMOOTHNESS = declare(whole(
            "spectral.smoothness",
            2,
            0,
            20,
            "How strongly long waves are preferred. Higher keeps stripes out of deep holes."));
    static final Setting<Integer> PATCH_RADIUS =
            declare(whole("patch.radius", 3, 1, 12, "Half the side of a patch. Coarse texture needs more."));
    static final Setting<Integer> SEARCH =
            declare(whole("patch.search", 64, 16, 2000, "How far around a hole patches are taken from, in pixels."));
    static final Setting<Integer> PATCH_ROUNDS =
            declare(whole("patch.rounds", 4, 1, 50, "Rounds of searching and voting at each size."));

    static {
        BY_NAME.put("auto", p -> new Letterbox(temporal(p, true)));
        BY_NAME.put("temporal", p -> temporal(p, false));
        BY_NAME.put("telea", InpainterRegistry::telea);
        BY_NAME.put(
                "diffusion",
                p -> new Diffusion(
                        p.get(KERNEL).equals("even"),
                        p.get(DIFFUSION_ITERATIONS),
                        p.get(DIFFUSION_TOLERANCE),
                        p.get(COARSE_START),
                        p.get(FIND_BARRIERS)));
        BY_NAME.put("coherence", InpainterRegistry::coherence);
        BY_NAME.put(
                "bertalmio",
                p -> new Bertalmio(
                        p.get(ROUNDS),
                        p.get(TRANSPORTS),
                        p.get(DIFFUSIONS),
                        p.get(TRANSPORT_STEP),
                        p.get(MULTIRESOLUTION)));
        BY_NAME.put(
                "navier-stokes",
                p -> new NavierStokes(p.get(FLOW_STEPS), p.get(FLOW_STEP), p.get(VISCOSITY), p.get(CONTRAST)));
        BY_NAME.put("tv", InpainterRegistry::tv);
        BY_NAME.put("cdd", p -> new CurvatureDriven(tv(p), p.get(CDD_STEPS), p.get(CDD_STEP), p.get(POWER)));
        BY_NAME.put("spectral", InpainterRegistry::spectral);
        BY_NAME.put("patch", InpainterRegistry::patch);
    }

    private InpainterRegistry() {}

    /**
     * Builds {@code auto} or {@code temporal}. The long range does not use PatchMatch, whose fill of a lasting hole
     * would change from frame to frame.
     */
    private static Inpainter temporal(Preset p, boolean adaptive) {
        float grain = p.get(GRAIN).floatValue();
        return p.get(RANGE).equals(LONG_RANGE)
                ? new LongRangeTemporalInpainter(
                        adaptive ? new EdgeContinuation(new HalfSizeIfThick(spectral(p))) : telea(p),
                        grain,
                        adaptive,
                        p.get(REACH))
                : new TemporalInpainter(
                        adaptive ? new ThinOrDeepInpainter(new EdgeContinuation(spectral(p)), patch(p)) : telea(p),
                        adaptive
                                ? new ThinOrDeepInpainter(
                                        new EdgeContinuation(new PatchRefinement(spectral(p))), patch(p))
                                : telea(p),
                        grain,
                        adaptive,
                        p.get(REACH));
    }

    private static Telea telea(Preset p) {
        return new Telea(p.get(TELEA_RADIUS), p.get(TELEA_SECOND_PASS));
    }

    private static CoherenceTransport coherence(Preset p) {
        return new CoherenceTransport(p.get(EPSILON), p.get(KAPPA), p.get(SIGMA), p.get(RHO), p.get(BETA));
    }

    private static TotalVariation tv(Preset p) {
        return new TotalVariation(p.get(TV_ITERATIONS), p.get(SOFTNESS));
    }

    private static FrequencySelectiveReconstruction spectral(Preset p) {
        return new FrequencySelectiveReconstruction(
                p.get(BLOCK), p.get(SPECTRAL_ITERATIONS), p.get(DECAY), p.get(FILLED_WEIGHT), p.get(SMOOTHNESS));
    }

    private static PatchMatchInpainter patch(Preset p) {
        return new PatchMatchInpainter(p.get(PATCH_RADIUS), p.get(SEARCH), p.get(PATCH_ROUNDS));
    }

    private static <T> Setting<T> declare(Setting<T> setting) {
        SETTINGS.add(setting);
        return setting;
    }
}
