package dev.reelmend.graph;

import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.Optional;

/**
 * The pictures that analysis, detection and repair work on, with the user's mask and cuts for each.
 *
 * @param drawn the user's mask, which is empty if there is none
 * @param givenCut whether a frame begins a shot, if the user gave the cuts
 */
public record FrameSource(Step<Picture> picture, Step<Mask> drawn, Step<Optional<Boolean>> givenCut) {
    /** A new root for a graph, to be supplied with decoded frames. */
    public static FrameSource decoded() {
        Step<Picture> picture = Step.source("picture");
        return new FrameSource(
                picture,
                picture.suppliedWith("drawn mask", Mask.NONE),
                picture.suppliedWith("given cut", Optional.empty()));
    }

    /** The same frames after some processing that keeps their size. */
    public FrameSource withPicture(Step<Picture> processed) {
        return new FrameSource(processed, drawn, givenCut);
    }
}
