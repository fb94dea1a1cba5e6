package dev.reelmend.motion;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.List;

/** Another film frame of the same shot, and the way there. */
public final class Neighbour {
    private static final int PAN_GRID = 9;

    private final int frame;
    private final int distance;
    private final List<MotionField> path;

    Neighbour(int frame, int distance, List<MotionField> path) {
        this.frame = frame;
        this.distance = distance;
        this.path = List.copyOf(path);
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

    /** The motion of every block of the {@link dev.reelmend.picture.Luma#reduced reduced} luma. For a distant neighbour this is worked out anew on each call. */
    public MotionField field() {
        return path.stream().reduce(MotionField::then).orElseThrow();
    }

    /** Where the scene at a pixel has gone. */
    public Shift shiftAt(int x, int y) {
        int dx = 0;
        int dy = 0;
        for (MotionField field : path) {
            int block = field.blockAt((x + dx) >> field.level, (y + dy) >> field.level);
            dx += field.dx[block] << field.level;
            dy += field.dy[block] << field.level;
        }
        return new Shift(dx, dy);
    }

    /** How far the picture as a whole has moved to the right: the median over a grid of blocks. */
    public float pan() {
        MotionField first = path.get(0);
        float[] shifts = new float[PAN_GRID * PAN_GRID];
        for (int i = 0; i < shifts.length; i++) {
            int column = (2 * (i % PAN_GRID) + 1) * first.columns / (2 * PAN_GRID);
            int row = (2 * (i / PAN_GRID) + 1) * first.rows / (2 * PAN_GRID);
            shifts[i] = shiftAt(column * blockSize(), row * blockSize()).dx();
        }
        return Quantiles.median(shifts, shifts.length);
    }

    private int blockSize() {
        return Kernels.BLOCK << path.get(0).level;
    }

    /** The different shifts in and around a box. Damage misleads the blocks it covers, but not those beside it. */
    public List<Shift> shiftsAround(Box box) {
        List<Shift> shifts = new ArrayList<>();
        int reachX = box.width() / 2 + blockSize() * 3 / 4;
        int reachY = box.height() / 2 + blockSize() * 3 / 4;
        for (int i = 4; i < 4 + 9; i++) {
            Shift shift = shiftAt(
                    box.x() + box.width() / 2 + (i % 3 - 1) * reachX,
                    box.y() + box.height() / 2 + (i % 9 / 3 - 1) * reachY);
            if (!shifts.contains(shift)) {
                shifts.add(shift);
            }
        }
        return shifts;
    }
}
