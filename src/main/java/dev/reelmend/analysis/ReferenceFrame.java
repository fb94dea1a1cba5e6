package dev.reelmend.analysis;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.List;

/** Another film frame of the same shot, with the motion and the flicker that relate the current frame to it. */
public final class ReferenceFrame {
    /** The most by which flicker varies across a picture, in luma units. A larger change is a blotch or an object. */
    public static final float MAX_LOCAL_FLICKER = 24 * AnalysisLuma.LEVEL;

    private static final int PAN_GRID = 7;

    private final int frame;
    private final int distance;
    private final List<MotionField> path;
    private final MotionVector globalShift;

    /** How many times the frame is halved in the coordinates that positions and shifts use. */
    private final int halvings;

    ReferenceFrame(int frame, int distance, List<MotionField> path) {
        this(frame, distance, path, 0);
    }

    /** A frame that shows the same film frame as the current one. */
    public static ReferenceFrame unmoved(int frame) {
        return new ReferenceFrame(frame, 0, List.of(new MotionField(1, 1, 0)));
    }

    /** Returns this reference with positions and shifts in pixels of the reduced luma. */
    public ReferenceFrame reduced() {
        return path.get(0).level == halvings ? this : new ReferenceFrame(frame, distance, path, path.get(0).level);
    }

    private ReferenceFrame(int frame, int distance, List<MotionField> path, int halvings) {
        this.halvings = halvings;
        this.frame = frame;
        this.distance = distance;
        this.path = List.copyOf(path);
        globalShift = medianShift();
    }

    public int frame() {
        return frame;
    }

    /** How many film frames later it is, repeats not counted; negative if earlier. */
    public int distance() {
        return distance;
    }

    /** The factor that brings its brightness to that of the current frame. */
    public float gain() {
        float gain = 1;
        for (MotionField field : path) {
            gain *= field.gain;
        }
        return gain;
    }

    /** What must be added after the {@link #gain}, over most of the picture. */
    public float offset() {
        float offset = 0;
        float gain = 1;
        for (MotionField field : path) {
            offset += gain * field.medianOffset;
            gain *= field.gain;
        }
        return offset;
    }

    /** How far most of the picture has moved. */
    public MotionVector globalShift() {
        return globalShift;
    }

    /** The motion of every block of the reduced luma. For a distant reference it is composed anew on each call. */
    public MotionField field() {
        return path.stream().reduce(MotionField::then).orElseThrow();
    }

    /** The motion of the scene at a pixel. */
    public MotionVector shiftAt(int x, int y) {
        int dx = 0;
        int dy = 0;
        for (int i = 0; i < path.size(); i++) {
            MotionField field = path.get(i);
            int level = field.level - halvings;
            int block = field.blockAt((x + dx) >> level, (y + dy) >> level);
            dx += field.dx[block] << level;
            dy += field.dy[block] << level;
        }
        return new MotionVector(dx, dy);
    }

    /** The median over a grid of blocks. */
    private MotionVector medianShift() {
        MotionField first = path.get(0);
        float[] across = new float[PAN_GRID * PAN_GRID];
        float[] down = new float[across.length];
        for (int i = 0; i < across.length; i++) {
            int column = (2 * (i % PAN_GRID) + 1) * first.columns / (2 * PAN_GRID);
            int row = (2 * (i / PAN_GRID) + 1) * first.rows / (2 * PAN_GRID);
            MotionVector shift = shiftAt(column * blockSize(), row * blockSize());
            across[i] = shift.dx();
            down[i] = shift.dy();
        }
        return new MotionVector(
                (int) Quantiles.median(across, across.length), (int) Quantiles.median(down, down.length));
    }

    private int blockSize() {
        return Kernels.BLOCK << (path.get(0).level - halvings);
    }

    /**
     * Lists candidate vectors for a box: zero, the global shift, then those of the blocks in and around it. Damage
     * misleads the blocks that it covers, but not those beside it.
     */
    public List<MotionVector> shiftsAround(Box box) {
        List<MotionVector> shifts = new ArrayList<>(List.of(MotionVector.NONE));
        if (!globalShift.equals(MotionVector.NONE)) {
            shifts.add(globalShift);
        }
        int offsetX = box.width() / 2 + blockSize() * 3 / 4;
        int offsetY = box.height() / 2 + blockSize() * 3 / 4;
        for (int i = 4; i < 4 + 9; i++) {
            MotionVector shift = shiftAt(
                    box.x() + box.width() / 2 + (i % 3 - 1) * offsetX,
                    box.y() + box.height() / 2 + (i % 9 / 3 - 1) * offsetY);
            if (!shifts.contains(shift)) {
                shifts.add(shift);
            }
        }
        return shifts;
    }
}
