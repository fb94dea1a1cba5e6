package dev.reelmend.detect.text;

import static dev.reelmend.segment.NetworkLayer.Activation.LINEAR;
import static dev.reelmend.segment.NetworkLayer.Activation.RECTIFIED;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.segment.DenseMap;
import dev.reelmend.segment.WeightsFile;
import java.util.List;

/** Searches a whole picture, at a reduced size, for the areas that may hold lettering. It is a small convolutional network. */
final class TextFinder {
    static final String RESOURCE = "text-finder.weights";

    private static final int CELL_SHIFT = 3;

    /** A picture is halved while its shorter side is longer than this. */
    private static final int LARGEST_SIDE = 600;

    /** An area is made of cells above the lower log-odds, and must have one above the higher. Both are chosen. */
    private static final float POSSIBLE = -1.5f;

    private static final float LIKELY = 0.5f;

    private static final WeightsFile WEIGHTS = WeightsFile.load(RESOURCE, file -> file);

    private TextFinder() {}

    static int halvings(Box frame) {
        int halvings = 0;
        while (Math.min(frame.width(), frame.height()) >> halvings > LARGEST_SIDE) {
            halvings++;
        }
        return halvings;
    }

    /** The side of a cell, in pixels of the picture. */
    static int cell(Box frame) {
        return 1 << (CELL_SHIFT + halvings(frame));
    }

    /** Returns boxes that may overlap. {@code bonus} is added to every cell's log-odds. */
    static List<Box> areasIn(Picture picture, float bonus, PlaneAllocator owner) {
        int halvings = halvings(picture.bounds());
        DenseMap cells = logOdds(TextInput.of(picture, picture.bounds(), halvings, owner));
        int shift = CELL_SHIFT + halvings;
        return Mask.where(new Box(0, 0, cells.width(), cells.height()), (x, y) -> cells.get(x, y, 0) + bonus > POSSIBLE)
                .parts()
                .stream()
                .filter(part -> part.count((x, y) -> cells.get(x, y, 0) + bonus > LIKELY) > 0)
                .map(Mask::box)
                .map(box -> new Box(box.x() << shift, box.y() << shift, box.width() << shift, box.height() << shift))
                .toList();
    }

    private static DenseMap logOdds(DenseMap input) {
        DenseMap at8 = input.convolved(WEIGHTS.layer("down4"), 4, 1, RECTIFIED)
                .convolved(WEIGHTS.layer("down8"), 2, 1, RECTIFIED)
                .convolved(WEIGHTS.layer("mix8"), RECTIFIED);
        return at8.plus(context(at8, WEIGHTS)).rectified().convolved(WEIGHTS.layer("cells"), LINEAR);
    }

    /** The layers at half the cells' size, which both networks have in the same form. */
    static DenseMap context(DenseMap at8, WeightsFile weights) {
        DenseMap at16 = at8.convolved(weights.layer("down16"), 2, 1, RECTIFIED);
        return at16.plus(at16.convolved(weights.layer("mix16"), RECTIFIED)
                        .convolved(weights.layer("wide16"), 1, 2, RECTIFIED))
                .convolved(weights.layer("from16"), LINEAR);
    }
}
