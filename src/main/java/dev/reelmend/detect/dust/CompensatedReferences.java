package dev.reelmend.detect.dust;

import dev.reelmend.analysis.BoundaryMatcher;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What two other frames say lies behind each pixel of a frame, lined up to a fraction of a pixel.
 *
 * <p>It is worked out tile by tile as it is asked for, so its cost follows the suspects, and a hair that crosses a
 * moving thing meets the right motion all along. Pixels under suspicion have no say in lining up. For one thread.
 */
final class CompensatedReferences {
    /** How a reference lies over a tile: {@code here(p) ≈ gain × there(p + match) + offset}, give or take the error. */
    record TileAlignment(BoundaryMatcher.Match match, float gain, float offset, float error) {}

    private record Tile(int start, TileAlignment first, TileAlignment second, float noise) {}

    /** Tiles are 16 pixels square. */
    private static final int TILE_LOG = 4;

    /** A tile and its surroundings are sampled on a grid of this many points a side. */
    private static final int GRID = 8;

    private static final int MOST_WIDENINGS = 4;

    /** Even a perfect match is trusted no further than this. */
    private static final float LEAST_NOISE = 1.2f * AnalysisLuma.LEVEL;

    private final Plane luma;
    private final List<DustDetector.Reference> references;

    /** The seeds, and the blotches that turned out larger than theirs. */
    private final Mask suspects;

    private final int columns;
    private final @Nullable Tile[] tiles;

    /** For each pixel of each tile: what the first reference shows, and what the second does. */
    private final short[] store;

    private final VisitedMap marks;
    private int used;

    CompensatedReferences(Plane luma, List<DustDetector.Reference> references, Mask suspects, PlaneAllocator owner) {
        this.luma = luma;
        this.references = references;
        this.suspects = suspects;
        columns = (luma.width() >> TILE_LOG) + 1;
        tiles = new Tile[columns * ((luma.height() >> TILE_LOG) + 1)];
        marks = new VisitedMap(luma.width(), luma.height());
        store = Plane.unfilled(2 << (2 * TILE_LOG), tiles.length, 0, owner).samples();
    }

    Plane luma() {
        return luma;
    }

    /** The handle of a pixel of the frame, for the methods below. */
    int at(int x, int y) {
        int within = (1 << TILE_LOG) - 1;
        return tile(x, y).start() + 2 * (((y & within) << TILE_LOG) + (x & within));
    }

    int first(int at) {
        return store[at];
    }

    int second(int at) {
        return store[at + 1];
    }

    VisitedMap marks() {
        return marks;
    }

    /** The deviation of what the references miss around a pixel. */
    float noise(int x, int y) {
        return tile(x, y).noise();
    }

    /** How many pixels it takes to mislead the lining up of a tile. */
    int misleadingArea() {
        return 1 << (2 * TILE_LOG - 2);
    }

    /** Lines up the tiles around a blotch again, without it. */
    void disregard(Mask blotch) {
        suspects.add(blotch.grown(1 << (TILE_LOG - 3), luma.bounds()));
        blotch.subsampled(TILE_LOG, TILE_LOG)
                .grown(1.5, luma.bounds().subsampled(TILE_LOG, TILE_LOG))
                .forEach((column, row) -> {
                    Tile old = tiles[row * columns + column];
                    if (old != null) {
                        lay(column, row, old.start());
                    }
                });
    }

    TileAlignment overlay(int x, int y, int reference) {
        return reference == 0 ? tile(x, y).first() : tile(x, y).second();
    }

    private Tile tile(int x, int y) {
        Tile tile = tiles[(y >> TILE_LOG) * columns + (x >> TILE_LOG)];
        return tile != null ? tile : newTile(x, y);
    }

    private Tile newTile(int x, int y) {
        int start = used;
        used += 2 << (2 * TILE_LOG);
        return lay(x >> TILE_LOG, y >> TILE_LOG, start);
    }

    private Tile lay(int column, int row, int start) {
        Box box = new Box(column << TILE_LOG, row << TILE_LOG, 1 << TILE_LOG, 1 << TILE_LOG);
        BoundaryMatcher ring = ringAround(box);
        TileAlignment first = overlay(box, ring, 0, start);
        TileAlignment second = overlay(box, ring, 1, start);
        Tile tile = new Tile(
                start, first, second, Math.max(LEAST_NOISE, (float) Math.sqrt(first.error() * second.error())));
        tiles[row * columns + column] = tile;
        return tile;
    }

    /** Sound pixels in and around a tile, from further out if a blotch covers most of it. */
    private BoundaryMatcher ringAround(Box tile) {
        int[] xs = new int[GRID * GRID];
        int[] ys = new int[GRID * GRID];
        for (int widening = 0; ; widening++) {
            Box box = tile.grown(tile.width() * ((1 << widening) - 1) / 2 + tile.width() / 4)
                    .clippedTo(luma.bounds());
            int count = 0;
            for (int i = 0; i < xs.length; i++) {
                xs[count] = box.x() + (2 * (i % GRID) + i / GRID % 2) * box.width() / (2 * GRID);
                ys[count] = box.y() + (2 * (i / GRID) + i % 2) * box.height() / (2 * GRID);
                count += widening < MOST_WIDENINGS && suspects.has(xs[count], ys[count]) ? 0 : 1;
            }
            if (3 * count >= 2 * xs.length) {
                return new BoundaryMatcher(luma, box, xs, ys, count);
            }
        }
    }

    private TileAlignment overlay(Box box, BoundaryMatcher ring, int which, int start) {
        DustDetector.Reference reference = references.get(which);
        float gain = reference.neighbour().gain();
        BoundaryMatcher.Match match =
                ring.find(reference.luma(), reference.neighbour().shiftsAround(ring.box()), gain);
        BoundaryMatcher.Residual misfit = ring.residual(reference.luma(), match, gain);
        if (Math.abs(misfit.offset() - reference.neighbour().offset()) > ReferenceFrame.MAX_LOCAL_FLICKER) {
            // The ring lies on a blotch that was too large to be seeded.
            match = new BoundaryMatcher.Match(
                    reference.neighbour().globalShift().dx(),
                    reference.neighbour().globalShift().dy());
            misfit = new BoundaryMatcher.Residual(
                    reference.neighbour().offset(), Math.min(misfit.sigma(), ReferenceFrame.MAX_LOCAL_FLICKER / 2));
        }
        float[] values = reference.luma().window(box, match.dx(), match.dy());
        for (int i = 0; i < box.area(); i++) {
            store[start + 2 * i + which] = (short) (gain * values[i] + misfit.offset() + 0.5f);
        }
        return new TileAlignment(match, gain, misfit.offset(), misfit.sigma());
    }
}
