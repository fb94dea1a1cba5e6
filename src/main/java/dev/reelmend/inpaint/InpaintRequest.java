package dev.reelmend.inpaint;

import dev.reelmend.analysis.GrainModel;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.picture.Box;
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
    /**
     * A picture with the mask of its missing pixels, both at full size and at the size of its chroma planes.
     *
     * @param area the part that a method may read and fill, which leaves out any black bars
     */
    public record MaskedFrame(Picture picture, Mask holes, Mask chromaHoles, Box area) {
        public MaskedFrame(Picture picture, Mask holes) {
            this(picture, holes, picture.bounds());
        }

        public MaskedFrame(Picture picture, Mask holes, Box area) {
            this(
                    picture,
                    holes,
                    holes.subsampled(
                            picture.layout().chromaShiftX(), picture.layout().chromaShiftY()),
                    area);
        }

        public Box areaIn(int plane) {
            return area.subsampled(
                    picture.layout().shiftX(plane), picture.layout().shiftY(plane));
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

    /** Returns a request for other holes of another picture, in the same area. */
    public InpaintRequest alone(Picture picture, Mask holes) {
        return new InpaintRequest(
                new MaskedFrame(picture, holes, frame.area), List.of(), GrainModel.UNKNOWN, Mask.NONE, 0);
    }

    /** Returns this request with other sources. */
    public InpaintRequest from(List<Source> others) {
        return new InpaintRequest(frame, others, grain, barriers, seed);
    }

    /** Returns this request for a part of the frame only. */
    InpaintRequest within(Box area) {
        Mask inside = new Mask(frame.holes.box());
        inside.add(frame.holes.within(area));
        return new InpaintRequest(new MaskedFrame(frame.picture, inside, area), sources, grain, barriers, seed);
    }

    public Picture picture() {
        return frame.picture();
    }
}
