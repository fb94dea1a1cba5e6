package dev.reelmend.segment;

import static dev.reelmend.segment.NetworkLayer.Activation.LINEAR;
import static dev.reelmend.segment.NetworkLayer.Activation.RECTIFIED;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.segment.NetworkLayer.Activation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Turns a frame's {@link FeaturePlanes} into a {@link DamageMap}.
 *
 * <p>It is a U-Net (Ronneberger et al. 2015) that stops short of full size, at cells of four pixels. That part sees
 * about a hundred pixels each way and screens the cells. As in PointRend (Kirillov et al. 2020), further layers then
 * run only where they are needed: the {@link CellDecoder} decides the pixels of the suspect cells.
 */
public final class DamageNetwork {
    public static final String RESOURCE = "network.weights";

    /** One input of a layer: a feature, read so far to the right and down. */
    record Tap(Feature feature, int dx, int dy) {}

    final WeightsFile weights;
    /** Where the inputs of the first layer lie in the {@link FeaturePlanes}, and those of the last ones in the {@link CellWindows}. */
    private final int[] squareTaps;

    final int[] chromaTaps;
    final int[] pixelTaps;
    final int[] neededInWindows;

    /** The features of which the luma's error is a weighted sum. */
    final int[] estimates;

    DamageNetwork(WeightsFile weights) throws JsonFormatException {
        this.weights = weights;
        squareTaps = taps("squares", 0, 1).stream()
                .mapToInt(tap -> FeaturePlanes.offset(tap.feature) + tap.dy * Kernels.BLOCK + tap.dx)
                .toArray();
        List<Tap> chroma = taps("chroma", 0, 1);
        List<Tap> pixel = taps("pixel", -CellWindows.REACH, CellWindows.REACH);
        List<Tap> estimated = new ArrayList<>();
        for (Json name : weights.header().get("estimates").items()) {
            estimated.add(new Tap(Feature.valueOf(name.text()), 0, 0));
        }
        chromaTaps = CellWindows.offsets(chroma);
        pixelTaps = CellWindows.offsets(pixel);
        estimates = CellWindows.offsets(estimated);
        neededInWindows = CellWindows.neededFor(
                Stream.concat(pixel.stream(), estimated.stream()).toList(), chroma);
    }

    private static final class Shipped {
        static final DamageNetwork NETWORK = WeightsFile.load(RESOURCE, DamageNetwork::new);
    }

    public static DamageNetwork shipped() {
        return Shipped.NETWORK;
    }

    private List<Tap> taps(String layer, int least, int most) throws JsonFormatException {
        List<Tap> taps = new ArrayList<>();

        for (Json tap : weights.header().get("taps").get(layer).items()) {
            List<Json> parts = tap.items();
            taps.add(new Tap(
                    Feature.valueOf(parts.get(0).text()),
                    parts.get(1).whole(least, most),
                    parts.get(2).whole(least, most)));
        }
        return taps;
    }

    /** The result is on the heap; the allocator serves only while this runs. */
    public DamageMap apply(FeaturePlanes planes, Box frame, PlaneAllocator owner) {
        Pass pass = new Pass(planes, owner);
        Mask blocks = planes.active().blocks();
        Mask squares = blocks.subsampled(1, 1);
        Places at4 = new Places(2, blocks, 2);
        Places at8 = new Places(3, blocks, 1);
        Places at16 = new Places(4, blocks, 0);
        Places at32 = new Places(5, squares, 0);
        // The coarsest maps carry context across quiet picture, as far as the active blocks can see it.
        Places around32 = new Places(5, squares.grown(1.5, squares.box()), 0);

        ActivationMap down4 = pass.convolved(pass.squares(new Places(1, blocks, 3)), "down4", at4, RECTIFIED);
        ActivationMap down8 = pass.convolved(down4, "down8", at8, RECTIFIED);
        ActivationMap down16 = pass.convolved(down8, "down16", at16, RECTIFIED);
        ActivationMap mix16 = pass.convolved(down16, "mix16", at16, RECTIFIED);
        ActivationMap down32 = pass.convolved(mix16, "down32", around32, RECTIFIED);
        ActivationMap mix32 = pass.convolved(down32, "mix32", at32, RECTIFIED);
        ActivationMap up32 = pass.convolved(mix32, "up32", at32, LINEAR);
        ActivationMap up16 = pass.convolved(pass.sum(mix16, up32, LINEAR), "up16", at16, RECTIFIED);
        ActivationMap up8 = pass.convolved(pass.sum(down8, up16, RECTIFIED), "up8", at8, RECTIFIED);

        DamageMap map = new DamageMap(frame, at4.width(), screened(down4, up8));
        new CellDecoder(this, planes, down4, up8).decode(map);
        return map;
    }

    /** Makes the maps of one frame. */
    private final class Pass {
        private final FeaturePlanes planes;
        private final PlaneAllocator owner;

        Pass(FeaturePlanes planes, PlaneAllocator owner) {
            this.planes = planes;
            this.owner = owner;
        }

        /** The first layer, which reads the features. Its rows come in whole groups of positions. */
        ActivationMap squares(Places places) {
            NetworkLayer layer = new NetworkLayer(
                    weights.layer("squares").weights(),
                    weights.layer("conditions").of(planes.conditions(), LINEAR));

            int[] positions = new int[places.width()];
            return new ActivationMap(
                    places,
                    layer.outputs(),
                    RECTIFIED,
                    (columns, y, to) -> {
                        planes.fillThrough(2 * y);
                        for (int i = 0; i < columns.length; i++) {
                            positions[i] = planes.place(2 * columns[i], 2 * y);
                        }
                        layer.begin(to, 0, columns.length);
                        layer.addTo(to, 0, planes.samples(), positions, columns.length, squareTaps);
                    },
                    owner);
        }

        ActivationMap convolved(ActivationMap source, String name, Places places, Activation activation) {
            NetworkLayer layer = weights.layer(name);
            return new ActivationMap(
                    places,
                    layer.outputs(),
                    activation,
                    (columns, y, to) -> {
                        layer.begin(to, 0, columns.length);
                        source.addProducts(layer, columns, y, places.level(), to);
                    },
                    owner);
        }

        /** Adds a map of half the size, each of whose places covers four of the first. */
        ActivationMap sum(ActivationMap fine, ActivationMap coarse, Activation activation) {
            int level = fine.places().level();
            return new ActivationMap(
                    fine.places(),
                    fine.channels(),
                    activation,
                    (columns, y, to) -> {
                        Arrays.fill(to, 0, columns.length * fine.channels(), 0);
                        fine.addValues(columns, y, level, to);
                        coarse.addValues(columns, y, level, to);
                    },
                    owner);
        }
    }

    /** For each cell, the log-odds that it holds damage. */
    private float[] screened(ActivationMap fine, ActivationMap coarse) {
        Places cells = fine.places();
        NetworkLayer fromCoarse = weights.layer("screen_coarse");
        NetworkLayer last = weights.layer("screen");
        int size = fromCoarse.outputs();
        float[] logOdds = new float[cells.width() * cells.height()];
        Arrays.fill(logOdds, 2 * DamageMap.IGNORED);
        float[] shared = new float[cells.width() * size];
        float[] hidden = new float[shared.length];
        float[] answers = new float[cells.width() * last.outputs()];
        for (int y = 0; y < cells.height(); y++) {
            int[] columns = cells.columns(y);
            if (columns.length == 0) {
                continue;
            }
            if (y % 2 == 0) {
                int[] parents = coarse.places().columns(y / 2);
                fromCoarse.begin(shared, 0, parents.length);
                coarse.addProducts(fromCoarse, parents, y / 2, cells.level() + 1, shared);
            }
            for (int i = 0; i < columns.length; i++) {
                System.arraycopy(shared, i / 2 * size, hidden, i * size, size);
            }
            fine.addProducts(weights.layer("screen_fine"), columns, y, cells.level(), hidden);
            RECTIFIED.apply(hidden, 0, columns.length * size);
            last.apply(hidden, columns.length, LINEAR, answers);
            for (int i = 0; i < columns.length; i++) {
                logOdds[y * cells.width() + columns[i]] = answers[i * last.outputs()];
            }
        }
        return logOdds;
    }
}
