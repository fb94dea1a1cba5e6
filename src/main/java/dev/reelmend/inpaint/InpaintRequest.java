package dev.reelmend.inpaint;

import dev.reelmend.analysis.GrainModel;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.List;

/**
 * The input of an {@link Inpainter}: one frame with its holes, and everything that may be used to fill them.
 *
 * @param sources other frames of the same shot, nearest first
 * @param grain the film's grain, so that a fill can be given the same
 * @param barriers lines that the user drew, which diffusion must not cross
 * @param seed the seed for any random numbers
 */
public record InpaintRequest(MaskedFrame frame, List<Source> sources, GrainModel grain, Mask barriers, long seed) {
    /** A picture with the mask of its missing pixels, both at full size and at the size of its chroma planes. */
    public record MaskedFrame(Picture picture, Mask holes, Mask chromaHoles) {
        public MaskedFrame(Picture picture, Mask holes) {
            this(
                    picture,
                    holes,
                    holes.subsampled(
                            picture.layout().chromaShiftX(), picture.layout().chromaShiftY()));
        }

        public Mask holesIn(int plane) {
            return picture.layout().isChroma(plane) ? chromaHoles : holes;
        }
    }

    /** Another frame that pixels may be taken from, with the motion and gain that relate it to the current one. */
    public record Source(MaskedFrame frame, ReferenceFrame reference) {}

    /** Returns a request for a single picture, with no other frames, grain model or barriers. */
    public static InpaintRequest still(Picture picture, Mask holes) {
        return new InpaintRequest(new MaskedFrame(picture, holes), List.of(), GrainModel.UNKNOWN, Mask.NONE, 0);
    }

    public Picture picture() {
        return frame.picture();
    }
}
