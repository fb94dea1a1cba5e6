package dev.reelmend.segment;

import static dev.reelmend.segment.NetworkLayer.LINEAR;
import static dev.reelmend.segment.NetworkLayer.RECTIFIED;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
    final List<Tap> squareTaps;
    final List<Tap> chromaTaps;
    final List<Tap> pixelTaps;

    /** The features of which the luma's error is a weighted sum. */
    final List<Tap> estimates = new ArrayList<>();

    DamageNetwork(WeightsFile weights) throws JsonFormatException {
        this.weights = weights;
        squareTaps = taps("squares");
        chromaTaps = taps("chroma");
        pixelTaps = taps("pixel");
        for (Json name : weights.header().get("estimates").items()) {
            estimates.add(new Tap(Feature.valueOf(name.text()), 0, 0));
        }
    }

    private static final class Shipped {
        static final DamageNetwork NETWORK = WeightsFile.load(RESOURCE, DamageNetwork::new);
    }

    public static DamageNetwork shipped() {
        return Shipped.NETWORK;
    }

    private List<Tap> taps(String layer) throws JsonFormatException {
        List<Tap> taps = new ArrayList<>();
        int most = FeaturePlanes.MARGIN;
        for (Json tap : weights.header().get("taps").get(layer).items()) {
            List<Json> parts = tap.items();
            taps.add(new Tap(
                    Feature.valueOf(parts.get(0).text()),
                    parts.get(1).whole(-most, most),
                    parts.get(2).whole(-most, most)));
        }
        return taps;
    }

    /** Where some taps lie in the planes' array, relative to a pixel of the first plane. */
    static int[] offsets(List<Tap> taps, FeaturePlanes planes) {
        return taps.stream()
                .mapToInt(tap -> planes.index(tap.feature(), tap.dx(), tap.dy()) - planes.place(0, 0))
                .toArray();
    }

    /** The result is on the heap; the allocator serves only while this runs. */
    public DamageMap apply(FeaturePlanes planes, Box frame, PlaneAllocator owner) {
        Pass pass = new Pass(planes, owner);
        ActivationMap at4 = pass.down(pass.squares(), "down4");
        ActivationMap at8 = pass.down(at4, "down8");
        ActivationMap at16 = pass.across(pass.down(at8, "down16"), "mix16", RECTIFIED);
        ActivationMap at32 = pass.across(pass.down(at16, "down32"), "mix32", RECTIFIED);
        at16.addDoubled(pass.across(at32, "up32", LINEAR));
        at8.addDoubled(pass.across(at16, "up16", RECTIFIED));
        ActivationMap coarse = pass.across(at8, "up8", RECTIFIED);
        ActivationMap hidden = pass.across(at4, "screen_fine", LINEAR);
        hidden.addDoubled(pass.across(coarse, "screen_coarse", LINEAR));
        DamageMap map = new DamageMap(frame, at4.width, screened(hidden));
        new CellDecoder(this, planes, at4, coarse).decode(map);

        return map;
    }

    /** Makes the maps of one frame. */
    private final class Pass {
        /** Maps at 32 pixels are computed everywhere, so that they carry context across quiet picture. */
        private static final int DENSE_LEVEL = 5;

        private final FeaturePlanes planes;
        private final PlaneAllocator owner;

        Pass(FeaturePlanes planes, PlaneAllocator owner) {
            this.planes = planes;
            this.owner = owner;
        }

        ActivationMap squares() {
            NetworkLayer layer = new NetworkLayer(
                    weights.layer("squares").weights(),
                    weights.layer("conditions").of(planes.conditions(), LINEAR));
            ActivationMap map = new ActivationMap(planes.active(), 1, true, layer.outputs(), owner);
            map.compute(
                    layer,
                    planes.samples(),
                    (x, y) -> planes.place(2 * x, 2 * y),
                    offsets(squareTaps, planes),
                    RECTIFIED);
            return map;
        }

        ActivationMap down(ActivationMap source, String layer) {
            return convolved(source, weights.layer(layer), source.level() + 1, RECTIFIED);
        }

        ActivationMap across(ActivationMap source, String layer, float floor) {
            return convolved(source, weights.layer(layer), source.level(), floor);
        }

        private ActivationMap convolved(ActivationMap source, NetworkLayer layer, int level, float floor) {
            ActivationMap map = new ActivationMap(planes.active(), level, level < DENSE_LEVEL, layer.outputs(), owner);
            map.convolve(source, layer, floor);
            return map;
        }
    }

    /** For each cell, the log-odds that it holds damage. */
    private float[] screened(ActivationMap hidden) {
        NetworkLayer last = weights.layer("screen");
        float[] factors = last.weights();
        float[] logOdds = new float[hidden.width * hidden.height];
        Arrays.fill(logOdds, 2 * DamageMap.IGNORED);
        for (Box area : hidden.areas()) {
            for (int y = area.y(); y < area.bottom(); y++) {
                for (int x = area.x(), at = hidden.index(x, y); x < area.right(); x++) {
                    float twice = 0;
                    for (float factor : factors) {
                        // A value plus its magnitude is twice the rectified value, and needs no branch.
                        twice += factor * (hidden.values[at] + Math.abs(hidden.values[at]));
                        at++;
                    }
                    logOdds[y * hidden.width + x] = twice / 2 + last.biases()[0];
                }
            }
        }
        return logOdds;
    }
}
