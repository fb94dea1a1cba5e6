package dev.reelmend.inpaint;

import dev.reelmend.analysis.GrainModel;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.List;

/**
 * All that a method may draw on to fill the holes of one frame.
 *
 * @param sources other frames of the shot, nearest first
 * @param barriers lines that the user drew for diffusion not to cross
 * @param seed for any randomness
 */
public record InpaintRequest(MaskedFrame frame, List<Source> sources, GrainModel grain, Mask barriers, long seed) {
    /** A picture and the pixels of it that are lost, with the latter also at the size of its chroma planes. */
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

    /** Another frame, and the motion to it. */
    public record Source(MaskedFrame frame, ReferenceFrame neighbour) {}

    /** A picture on its own. */
    public static InpaintRequest still(Picture picture, Mask holes) {
        return new InpaintRequest(new MaskedFrame(picture, holes), List.of(), GrainModel.UNKNOWN, Mask.NONE, 0);
    }

    public Picture picture() {
        return frame.picture();
    }
}
