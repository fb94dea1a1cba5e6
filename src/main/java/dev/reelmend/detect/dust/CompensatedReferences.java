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
 * Two reference frames, aligned to the current frame with sub-pixel motion and matched to it in brightness.
 *
 * <p>Each tile is aligned when it is first read. The cost therefore depends on the number of candidates, and a hair
 * that crosses a moving object gets the right motion along its whole length. Pixels that may be dirt are excluded from
 * the alignment. Not thread-safe.
 */
final class CompensatedReferences {
    /**
     * One reference's alignment over a tile: {@code here(p) ≈ gain × there(p + match) + offset}. The error is the σ of
     * the residual.
     */
    record TileAlignment(BoundaryMatcher.Match match, float gain, float offset, float error) {}

    private record Tile(int start, TileAlignment first, TileAlignment second, float noise) {}

    /** Tiles are 16 pixels square. */
    private static final int TILE_LOG = 4;

    /** A tile and its surroundings are sampled on a grid of this many points a side. */
    private static final int GRID = 8;

    private static final int MAX_WIDENINGS = 4;

    /** The noise that is assumed even for a perfect match. */
    private static final float MIN_NOISE = 1.2f * AnalysisLuma.LEVEL;

    private final Plane luma;
    private final List<DustDetector.Reference> references;

    /** Pixels left out of the alignment: the seeds, and blotches that turned out larger than their seeds. */
    private final Mask excluded;

    private final int columns;
    private final @Nullable Tile[] tiles;

    /** The two references' aligned values, interleaved, for each pixel of each tile. */
    private final short[] samples;

    private final VisitedMap visited;
    private int used;

    CompensatedReferences(Plane luma, List<DustDetector.Reference> references, Mask excluded, PlaneAllocator owner) {
        this.luma = luma;
        this.references = references;
        this.excluded = excluded;
        columns = (luma.width() >> TILE_LOG) + 1;
        tiles = new Tile[columns * ((luma.height() >> TILE_LOG) + 1)];
        visited = new VisitedMap(luma.width(), luma.height());
        samples = Plane.unfilled(2 << (2 * TILE_LOG), tiles.length, 0, owner).samples();
    }

    Plane luma() {
        return luma;
    }

    /**
     * Returns the handle by which {@link #first} and {@link #second} look up a pixel, aligning its tile if necessary.
     */
    int at(int x, int y) {
        int within = (1 << TILE_LOG) - 1;
        return tile(x, y).start() + 2 * (((y & within) << TILE_LOG) + (x & within));
    }

    int first(int at) {
        return samples[at];
    }

    int second(int at) {
        return samples[at + 1];
    }

    VisitedMap visited() {
        return visited;
    }

    /** The σ of the references' residual around a pixel. */
    float noise(int x, int y) {
        return tile(x, y).noise();
    }

    /** The area from which a blob can bias a tile's alignment. */
    int realignmentArea() {
        return 1 << (2 * TILE_LOG - 2);
    }

    /** Aligns the tiles around a blotch again, with the blotch excluded. */
    void realignWithout(Mask blotch) {
        excluded.add(blotch.grown(1 << (TILE_LOG - 3), luma.bounds()));
        blotch.subsampled(TILE_LOG, TILE_LOG)
                .grown(1.5, luma.bounds().subsampled(TILE_LOG, TILE_LOG))
                .forEach((column, row) -> {
                    Tile old = tiles[row * columns + column];
                    if (old != null) {
                        alignTile(column, row, old.start());
                    }
                });
    }

    TileAlignment alignment(int x, int y, int reference) {
        return reference == 0 ? tile(x, y).first() : tile(x, y).second();
    }

    private Tile tile(int x, int y) {
        Tile tile = tiles[(y >> TILE_LOG) * columns + (x >> TILE_LOG)];
        return tile != null ? tile : newTile(x, y);
    }

    private Tile newTile(int x, int y) {
        int start = used;
        used += 2 << (2 * TILE_LOG);
        return alignTile(x >> TILE_LOG, y >> TILE_LOG, start);
    }

    private Tile alignTile(int column, int row, int start) {
        Box box = new Box(column << TILE_LOG, row << TILE_LOG, 1 << TILE_LOG, 1 << TILE_LOG);
        BoundaryMatcher matcher = matcherAround(box);
        TileAlignment first = align(box, matcher, 0, start);
        TileAlignment second = align(box, matcher, 1, start);
        Tile tile =
                new Tile(start, first, second, Math.max(MIN_NOISE, (float) Math.sqrt(first.error() * second.error())));
        tiles[row * columns + column] = tile;
        return tile;
    }

    /** Samples undamaged pixels in and around a tile, from further out if a blotch covers most of it. */
    private BoundaryMatcher matcherAround(Box tile) {
        int[] xs = new int[GRID * GRID];
        int[] ys = new int[GRID * GRID];
        for (int widening = 0; ; widening++) {
            Box box = tile.grown(tile.width() * ((1 << widening) - 1) / 2 + tile.width() / 4)
                    .clippedTo(luma.bounds());
            int count = 0;
            for (int i = 0; i < xs.length; i++) {
                xs[count] = box.x() + (2 * (i % GRID) + i / GRID % 2) * box.width() / (2 * GRID);
                ys[count] = box.y() + (2 * (i / GRID) + i % 2) * box.height() / (2 * GRID);
                count += widening < MAX_WIDENINGS && excluded.has(xs[count], ys[count]) ? 0 : 1;
            }
            if (3 * count >= 2 * xs.length) {
                return new BoundaryMatcher(luma, box, xs, ys, count);
            }
        }
    }

    private TileAlignment align(Box box, BoundaryMatcher matcher, int which, int start) {
        DustDetector.Reference reference = references.get(which);
        float gain = reference.motion().gain();
        BoundaryMatcher.Match match =
                matcher.find(reference.luma(), reference.motion().shiftsAround(matcher.box()), gain);
        BoundaryMatcher.Residual residual = matcher.residual(reference.luma(), match, gain);
        if (Math.abs(residual.offset() - reference.motion().offset()) > ReferenceFrame.MAX_LOCAL_FLICKER) {
            // The samples lie on a blotch that was too large to be seeded, so fall back on the global motion.
            match = new BoundaryMatcher.Match(
                    reference.motion().globalShift().dx(),
                    reference.motion().globalShift().dy());
            residual = new BoundaryMatcher.Residual(
                    reference.motion().offset(), Math.min(residual.sigma(), ReferenceFrame.MAX_LOCAL_FLICKER / 2));
        }
        float[] values = reference.luma().window(box, match.dx(), match.dy());
        for (int i = 0; i < box.area(); i++) {
            samples[start + 2 * i + which] = (short) (gain * values[i] + residual.offset() + 0.5f);
        }
        return new TileAlignment(match, gain, residual.offset(), residual.sigma());
    }
}
