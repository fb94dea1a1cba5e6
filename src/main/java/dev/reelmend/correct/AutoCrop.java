package dev.reelmend.correct;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses one crop for a reel, from the {@link FilmFrame}s of some frames spread through it. */
public final class AutoCrop {
    /** A border counts if at least this fraction of the frames could have it. */
    private static final double AGREEMENT = 0.7;

    /** As fractions of the scan's size: how far an edge weaves, and how much is given up to a round corner or a perforation. */
    private static final double WEAVE = 0.02;

    private static final double MOST_INSET = 0.03;

    /** A corner is still border within the first number of grey levels of it. A perforation is above the second. */
    private static final int BORDER_TOLERANCE = 8;

    private static final int CLEAR = 232;

    private final List<FilmFrame> frames = new ArrayList<>();
    private final List<Integer> corners = new ArrayList<>();
    private final Box size;

    public AutoCrop(Box size) {
        this.size = size;
    }

    public void add(Picture picture) {
        Plane luma = AnalysisLuma.of(picture, PlaneAllocator.HEAP);
        FilmFrame found = FilmFrame.of(Thumbnail.of(picture), luma, size);
        Box area = found.area();
        frames.add(new FilmFrame(
                Side.inset(
                        size, side -> side.depth(size, area) + (found.perforated() ? intrusion(luma, side, area) : 0)),
                found.unmasked(),
                found.margin()));
        corners.add(cornerInset(luma, area));
    }

    /** How far a clear perforation reaches into the picture. */
    private int intrusion(Plane luma, Side side, Box area) {
        int edge = side.depth(size, area);
        int[] runs = IntStream.range(side.start(area), side.start(area) + side.length(area))
                .map(along -> {
                    int depth = (int) (edge - MOST_INSET * side.across(size));
                    while (edge > 0
                            && depth < edge + 2 * MOST_INSET * side.across(size)
                            && luma.nearest(side.x(size, depth, along), side.y(size, depth, along))
                                    > CLEAR * AnalysisLuma.LEVEL) {
                        depth++;
                    }
                    return depth - edge;
                })
                .filter(run -> run > 0 && run < MOST_INSET * side.across(size))
                .sorted()
                .toArray();
        return runs.length < side.length(area) / 12 + 1 ? 0 : runs[runs.length / 2] + 2;
    }

    /** How far the border reaches in along the diagonals, in the second most shallow corner. */
    private int cornerInset(Plane luma, Box area) {
        int level = area.x() > 0 ? luma.get(area.x() / 2, area.y()) : luma.get(0, 0);
        int limit = (int) (2 * MOST_INSET * size.height());
        int[] runs = IntStream.range(0, 4)
                .map(corner -> {
                    int run = 0;
                    while (run < limit
                            && Math.abs(luma.nearest(
                                                    corner % 2 == 0 ? area.x() + run : area.right() - 1 - run,
                                                    corner < 2 ? area.y() + run : area.bottom() - 1 - run)
                                            - level)
                                    < BORDER_TOLERANCE * AnalysisLuma.LEVEL) {
                        run++;
                    }
                    return run;
                })
                .sorted()
                .toArray();
        return runs[1] < limit ? runs[1] : 0;
    }

    /** The picture without its borders, which is all of it if there are none. */
    public Box crop() {
        Box area = Side.inset(size, this::depth);
        int corner =
                corners.stream().sorted().skip(corners.size() / 4).findFirst().orElse(0);
        return area.equals(size) || area.area() == 0 ? size : area.grown(-corner);
    }

    private int depth(Side side) {
        int[] found = frames.stream()
                .mapToInt(frame -> side.depth(size, frame.area()))
                .filter(depth -> depth > 0)
                .sorted()
                .toArray();
        if (found.length == 0) {
            return 0;
        }
        int usual = found[found.length / 2];
        double slack = WEAVE * side.across(size);
        long agreeing = frames.stream()
                .filter(frame -> side.depth(size, frame.unmasked()) >= usual - slack)
                .count();
        boolean overscan = 2 * frames.stream().filter(FilmFrame::perforated).count() > frames.size();
        int[] near = Arrays.stream(found)
                .filter(depth -> Math.abs(depth - usual) <= slack)
                .toArray();
        return agreeing < (overscan ? AGREEMENT / 2 : AGREEMENT) * frames.size() ? 0 : near[4 * near.length / 5];
    }
}
