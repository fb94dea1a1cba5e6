package dev.reelmend.measure.damage;

import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.Arrays;

/**
 * Draws made-up damage on a picture. The coverage of one piece is built up first, and then laid on with a pigment.
 * The canvas remembers what covers each pixel, which is the answer that a detector should give.
 */
public final class WearCanvas {
    /** Coverage below this is left out, so that the true mask has an edge. */
    private static final float FAINTEST = 0.004f;

    private final Picture picture;
    private final int width;
    private final float[] coverage;
    private final float[] chromaCoverage;
    private final float[] opacity;
    private final int[] largestChange;
    private final Defect.Kind[] kinds;
    private final Mask touched;
    private int[] pending = new int[256];
    private int count;

    public WearCanvas(Picture picture) {
        this.picture = picture;
        width = picture.width();
        int area = picture.bounds().area();
        coverage = new float[area];
        chromaCoverage = new float[area];
        opacity = new float[area];
        largestChange = new int[area];
        kinds = new Defect.Kind[area];
        Arrays.fill(kinds, Defect.Kind.DUST);
        touched = new Mask(picture.bounds());
    }

    public int width() {
        return width;
    }

    public int height() {
        return picture.height();
    }

    /** Gives a pixel this coverage, unless it already has one of greater magnitude. A negative one is a halo. */
    public void cover(int x, int y, double value) {
        if (x < 0 || y < 0 || x >= width || y >= height() || Math.abs(value) < FAINTEST) {
            return;
        }
        int at = y * width + x;
        if (coverage[at] == 0) {
            pending = count == pending.length ? Arrays.copyOf(pending, 2 * count) : pending;
            pending[count++] = at;
        }
        if (Math.abs(value) > Math.abs(coverage[at])) {
            coverage[at] = (float) Math.min(1, value);
        }
    }

    /** Covers a disc whose edge fades over a distance. */
    public void disc(double centreX, double centreY, double radius, double softness, double strength) {
        double extent = radius + softness / 2;
        for (int y = (int) Math.ceil(centreY - extent); y <= centreY + extent; y++) {
            for (int x = (int) Math.ceil(centreX - extent); x <= centreX + extent; x++) {
                double distance = Math.sqrt((x - centreX) * (x - centreX) + (y - centreY) * (y - centreY));
                cover(x, y, strength * Sampler.smoothStep((extent - distance) / softness));
            }
        }
    }

    /** Covers a straight stroke with round ends. */
    public void stroke(double x, double y, double dx, double dy, double radius, double softness, double strength) {
        int steps = 1 + (int) (Math.sqrt(dx * dx + dy * dy) / Math.max(0.4, radius / 3));
        for (int i = 0; i <= steps; i++) {
            disc(x + dx * i / steps, y + dy * i / steps, radius, softness, strength);
        }
    }

    /** Lays what has been covered on the picture, and begins the next piece. */
    public void lay(Pigment pigment, Defect.Kind kind) {
        PixelLayout layout = picture.layout();
        for (int plane = 1; plane < layout.colourPlanes(); plane++) {
            layOn(plane, pigment);
        }
        Plane first = picture.plane(0);
        for (int i = 0; i < count; i++) {
            int at = pending[i];
            int before = first.samples()[at] & 0xFFFF;
            int after = layout.quantise(pigment.over(before, coverage[at], layout, 0));
            first.samples()[at] = (short) after;
            if (Math.abs(after - before) >= largestChange[at]) {
                largestChange[at] = Math.abs(after - before);
                kinds[at] = kind;
            }
            opacity[at] += pigment.additive() ? 0 : (1 - opacity[at]) * Math.max(0, coverage[at]);
            touched.add(at % width, at / width);
            coverage[at] = 0;
        }
        count = 0;
    }

    /** A subsampled plane takes the mean coverage of the pixels of each sample. */
    private void layOn(int index, Pigment pigment) {
        PixelLayout layout = picture.layout();
        Plane plane = picture.plane(index);
        int[] places = new int[count];
        for (int i = 0; i < count; i++) {
            places[i] = plane.index(
                    (pending[i] % width) >> layout.shiftX(index), (pending[i] / width) >> layout.shiftY(index));
            chromaCoverage[places[i]] += coverage[pending[i]] / (1 << (layout.shiftX(index) + layout.shiftY(index)));
        }
        for (int at : places) {
            plane.samples()[at] = (short)
                    layout.quantise(pigment.over(plane.samples()[at] & 0xFFFF, chromaCoverage[at], layout, index));
            chromaCoverage[at] = 0;
        }
    }

    /** Every pixel that a piece has covered. */
    public Mask touched() {
        return touched;
    }

    /** The fraction of a pixel's picture that is hidden. */
    public float opacity(int x, int y) {
        return opacity[y * width + x];
    }

    /** The kind of the piece that changed a pixel most. */
    public Defect.Kind kind(int x, int y) {
        return kinds[y * width + x];
    }
}
