package dev.reelmend.inpaint;

import dev.reelmend.motion.Grain;
import dev.reelmend.motion.Neighbour;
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
public record Scene(Holed frame, List<Source> sources, Grain grain, Mask barriers, long seed) {
    /** A picture and the pixels of it that are lost, with the latter also at the size of its chroma planes. */
    public record Holed(Picture picture, Mask holes, Mask chromaHoles) {
        public Holed(Picture picture, Mask holes) {
            this(
                    picture,
                    holes,
                    holes.subsampled(
                            picture.layout().chromaShiftX(), picture.layout().chromaShiftY()));
        }

        Mask holesIn(int plane) {
            return picture.layout().isChroma(plane) ? chromaHoles : holes;
        }
    }

    /** Another frame, and the motion to it. */
    public record Source(Holed frame, Neighbour neighbour) {}

    /** A picture on its own. */
    public static Scene still(Picture picture, Mask holes) {
        return new Scene(new Holed(picture, holes), List.of(), Grain.UNKNOWN, Mask.NONE, 0);
    }

    Picture picture() {
        return frame.picture();
    }
}
