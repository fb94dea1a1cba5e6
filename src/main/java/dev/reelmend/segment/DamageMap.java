package dev.reelmend.segment;

import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.Arrays;
import java.util.List;

/**
 * What the network says of each pixel of the reduced luma. Only suspect cells are stored; elsewhere nothing is damaged.
 * Errors are what is seen less what should be there, in 8-bit grey levels.
 */
public final class DamageMap {
    static final int CELL = 4;

    /** A pixel with log-odds below these gets no estimate of its error. */
    static final float IGNORED = -4;

    /** The kinds that the network tells apart, in the order of its outputs. */
    public static final List<Defect.Kind> KINDS =
            List.of(Defect.Kind.DUST, Defect.Kind.SCRATCH, Defect.Kind.STAIN, Defect.Kind.SPLICE, Defect.Kind.GATE);

    private final Box frame;
    private final int columns;

    /** For each cell of the grid, its number among the stored cells. Cell 0 stands for all that are not suspect. */
    private final int[] numbers;

    private final int[] places;
    private final float[] screening;
    private final float[] kinds;
    private final float[] damaged;
    private final float[] hidden;
    private final float[] errors;
    private final float[] chromaErrors;

    /** Keeps the {@link SuspectCells}. */
    DamageMap(Box frame, int columns, float[] screening) {
        this.frame = frame;
        this.columns = columns;
        this.screening = screening;
        numbers = new int[screening.length];
        int count = 0;
        boolean[] suspect = SuspectCells.of(screening, columns);
        for (int cell = 0; cell < numbers.length; cell++) {
            numbers[cell] = suspect[cell] ? ++count : 0;
        }
        places = new int[count];
        for (int cell = 0; cell < numbers.length; cell++) {
            if (numbers[cell] > 0) {
                places[numbers[cell] - 1] = cell;
            }
        }
        kinds = new float[(count + 1) * KINDS.size()];
        damaged = new float[(count + 1) * CELL * CELL];
        hidden = new float[damaged.length];
        errors = new float[damaged.length];
        chromaErrors = new float[damaged.length / 2];
        Arrays.fill(damaged, 0, CELL * CELL, 2 * IGNORED);
        Arrays.fill(hidden, 0, CELL * CELL, 2 * IGNORED);
    }

    /** For a frame that has nothing to be compared with. */
    public static DamageMap blank(Box frame) {
        Box cells = frame.subsampled(2, 2);
        float[] lowest = new float[cells.area()];
        Arrays.fill(lowest, 2 * IGNORED);
        return new DamageMap(frame, cells.width(), lowest);
    }

    public Box frame() {
        return frame;
    }

    /** How many cells are suspect. */
    int cells() {
        return places.length;
    }

    int column(int cell) {
        return places[cell] % columns;
    }

    int row(int cell) {
        return places[cell] / columns;
    }

    /** The pixels of a cell are numbered square by square. */
    static int xWithin(int pixel) {
        return (pixel & 1) | (pixel >> 1 & 2);
    }

    static int yWithin(int pixel) {
        return (pixel >> 1 & 1) | (pixel >> 2 & 2);
    }

    /** Takes the network's scores, and stores them as probabilities. */
    void setKinds(int cell, float[] scores, int start) {
        int at = (cell + 1) * KINDS.size();
        float highest = scores[start];
        for (int k = 1; k < KINDS.size(); k++) {
            highest = Math.max(highest, scores[start + k]);
        }
        float sum = 0;
        for (int k = 0; k < KINDS.size(); k++) {
            // This is exp(x) to within a few hundredths, and the same on every machine.
            float power = Math.max(0, 1 + (scores[start + k] - highest) / 16);
            for (int squarings = 0; squarings < 4; squarings++) {
                power *= power;
            }
            kinds[at + k] = power;
            sum += power;
        }
        for (int k = 0; k < KINDS.size(); k++) {
            kinds[at + k] /= sum;
        }
    }

    void setPixel(int pixel, float damagedLogOdds, float hiddenLogOdds, float error) {
        damaged[CELL * CELL + pixel] = damagedLogOdds;
        hidden[CELL * CELL + pixel] = hiddenLogOdds;
        errors[CELL * CELL + pixel] = error;
    }

    void setChroma(int square, int which, float error) {
        chromaErrors[2 * (CELL + square) + which] = error;
    }

    private int cellAt(int x, int y) {
        return (y >> 2) * columns + (x >> 2);
    }

    private int pixelAt(int x, int y) {
        return CELL * CELL * numbers[cellAt(x, y)] + ((x & 1) | (y & 1) << 1 | (x & 2) << 1 | (y & 2) << 2);
    }

    /** The log-odds that a pixel is damaged. */
    public float damaged(int x, int y) {
        return damaged[pixelAt(x, y)];
    }

    /** The log-odds that, if it is damaged, too little of the picture shows through to be recovered. */
    public float hidden(int x, int y) {
        return hidden[pixelAt(x, y)];
    }

    public float error(int x, int y) {
        return errors[pixelAt(x, y)];
    }

    /** The error of the blue (0) or red (1) difference, which four pixels share. */
    public float chromaError(int x, int y, int which) {
        return chromaErrors[pixelAt(x, y) / 4 * 2 + which];
    }

    /** The log-odds that the pixel's cell holds damage, before its pixels were looked at. */
    public float screening(int x, int y) {
        return screening[cellAt(x, y)];
    }

    /** Whether screening found the pixel's cell likely enough to begin a candidate. */
    public boolean isLikely(int x, int y) {
        return screening(x, y) > SuspectCells.LIKELY;
    }

    /** The probability that damage in the pixel's cell is of the kind with this number. */
    public float kind(int x, int y, int kind) {
        return kinds[numbers[cellAt(x, y)] * KINDS.size() + kind];
    }

    /** The pixels with log-odds of damage above a threshold. */
    public Mask above(float threshold) {
        Mask mask = new Mask(frame);
        for (int cell = 0; cell < places.length; cell++) {
            int left = CELL * column(cell);
            int top = CELL * row(cell);
            for (int pixel = 0; pixel < CELL * CELL; pixel++) {
                if (damaged[CELL * CELL * (cell + 1) + pixel] > threshold) {
                    mask.add(left + xWithin(pixel), top + yWithin(pixel));
                }
            }
        }
        return mask;
    }
}
