package dev.reelmend.analysis;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.List;

/** Another film frame of the same shot, and the way there. */
public final class ReferenceFrame {
    /** Flicker differs by no more than this across a picture, in luma units. More is a blotch, or a thing. */
    public static final float MAX_LOCAL_FLICKER = 24 * AnalysisLuma.LEVEL;

    private static final int PAN_GRID = 7;

    private final int frame;
    private final int distance;
    private final List<MotionField> path;
    private final MotionVector usual;

    /** How often the frame is halved in which positions and shifts are given. */
    private final int halvings;

    ReferenceFrame(int frame, int distance, List<MotionField> path) {
        this(frame, distance, path, 0);
    }

    /** The same, with positions and shifts in pixels of the reduced luma. */
    public ReferenceFrame reduced() {
        return path.get(0).level == halvings ? this : new ReferenceFrame(frame, distance, path, path.get(0).level);
    }

    private ReferenceFrame(int frame, int distance, List<MotionField> path, int halvings) {
        this.halvings = halvings;
        this.frame = frame;
        this.distance = distance;
        this.path = List.copyOf(path);
        usual = usualShift();
    }

    public int frame() {
        return frame;
    }

    /** How many film frames later it is, repeats not counted; negative if earlier. */
    public int distance() {
        return distance;
    }

    /** The factor that brings its brightness to this frame's. */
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
            offset += gain * field.usualOffset;
            gain *= field.gain;
        }
        return offset;
    }

    /** How far most of the picture has moved. */
    public MotionVector globalShift() {
        return usual;
    }

    /** The motion of every block of the reduced luma. For a distant neighbour it is worked out anew on each call. */
    public MotionField field() {
        return path.stream().reduce(MotionField::then).orElseThrow();
    }

    /** Where the scene at a pixel has gone. */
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
    private MotionVector usualShift() {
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

    /** No shift, the usual one, then those in and around a box. Damage misleads the blocks it covers, but not those beside it. */
    public List<MotionVector> shiftsAround(Box box) {
        List<MotionVector> shifts = new ArrayList<>(List.of(MotionVector.NONE));
        if (!usual.equals(MotionVector.NONE)) {
            shifts.add(usual);
        }
        int reachX = box.width() / 2 + blockSize() * 3 / 4;
        int reachY = box.height() / 2 + blockSize() * 3 / 4;
        for (int i = 4; i < 4 + 9; i++) {
            MotionVector shift = shiftAt(
                    box.x() + box.width() / 2 + (i % 3 - 1) * reachX,
                    box.y() + box.height() / 2 + (i % 9 / 3 - 1) * reachY);
            if (!shifts.contains(shift)) {
                shifts.add(shift);
            }
        }
        return shifts;
    }
}
