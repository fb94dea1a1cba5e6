package dev.reelmend.motion;

import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Plane;
import java.util.List;
import java.util.Optional;

/** The steps that every detector and method shares. None has a setting. */
public final class Analysis {
    /** Shows nothing of what the user masked, so that a logo cannot hold the motion still. */
    public static final Step<Plane> LUMA = new Step<>(
            "luma", Step.Keeps.OWN_PLANES, List.of(Step.PICTURE.here(), Step.DRAWN.here()), (reel, frame) -> {
                Plane luma = Luma.of(reel.get(Step.PICTURE, frame));
                luma.bridge(reel.get(Step.DRAWN, frame));
                return luma;
            });

    static final Step<Pyramid> PYRAMID =
            new Step<>("pyramid", List.of(LUMA.here()), (reel, frame) -> Pyramid.of(reel.get(LUMA, frame)));

    /** The luma at the size at which frames are compared with each other: see {@link Luma#reduction}. */
    public static final Step<Plane> REDUCED = new Step<>("reduced luma", List.of(PYRAMID.here()), (reel, frame) -> {
        Pyramid pyramid = reel.get(PYRAMID, frame);
        return pyramid.level(pyramid.finest());
    });

    /** A frame against the one before it; empty for the first. */
    static final Step<Optional<Pairing>> PAIRING = new Step<>(
            "motion",
            Step.Keeps.NO_PLANE,
            List.of(new Step.Need(PYRAMID, 1, 0)),
            (reel, frame) -> frame == 0
                    ? Optional.empty()
                    : Optional.of(Pairing.of(reel.get(PYRAMID, frame - 1), reel.get(PYRAMID, frame))));

    /** How a frame follows the one before it. */
    public static final Step<Transition> TRANSITION = new Step<>(
            "transition", List.of(PAIRING.within(Transition.REACH), Step.GIVEN_CUT.here()), Transition::into);

    public static final Step<Neighbourhood> NEIGHBOURHOOD = reaching(Neighbourhood.REACH);

    private Analysis() {}

    /** A neighbourhood that reaches at least so many frames. */
    public static Step<Neighbourhood> neighbourhood(int reach) {
        return reach <= Neighbourhood.REACH ? NEIGHBOURHOOD : reaching(reach);
    }

    private static Step<Neighbourhood> reaching(int reach) {
        return new Step<>(
                "neighbourhood",
                List.of(TRANSITION.within(reach), PAIRING.within(reach)),
                (reel, frame) -> Neighbourhood.of(reel, frame, reach));
    }
}
