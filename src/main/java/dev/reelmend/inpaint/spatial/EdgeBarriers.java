package dev.reelmend.inpaint.spatial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds diffusion barriers automatically, by linking strong edges that meet a hole from two sides along one line.
 *
 * <p>Oliveira and colleagues (see {@link Diffusion}) have the user draw barriers, and name this as future work.
 */
final class EdgeBarriers {
    static final int MARGIN = 6;

    /** The smallest step, as a fraction of full scale, that counts as an edge. */
    private static final float MIN_EDGE_STEP = 0.16f;

    private static final int MAX_LINK_LENGTH = 96;

    /** The sine of the largest angle between an edge and the line that links it to another. */
    private static final float MAX_MISALIGNMENT = 0.25f;

    /** A point where an edge meets the ring around a hole, with the edge's unit normal. */
    private record EdgeEnd(float x, float y, float normalX, float normalY) {}

    private record Link(EdgeEnd from, EdgeEnd to, float misalignment) {}

    private EdgeBarriers() {}

    static void draw(WorkingCrop crop) {
        List<EdgeEnd> ends = ends(crop);
        ends.sort(Comparator.comparingDouble(EdgeEnd::y));
        List<Link> links = new ArrayList<>();
        for (int i = 0; i < ends.size(); i++) {
            for (int j = i + 1; j < ends.size() && ends.get(j).y() - ends.get(i).y() <= MAX_LINK_LENGTH; j++) {
                link(crop, ends.get(i), ends.get(j)).ifPresent(links::add);
            }
        }
        links.sort(Comparator.comparingDouble(Link::misalignment));
        Set<EdgeEnd> used = new HashSet<>();
        for (Link link : links) {
            if (!used.contains(link.from()) && !used.contains(link.to())) {
                used.addAll(List.of(link.from(), link.to()));
                stroke(crop, link);
            }
        }
    }

    /** Finds the local maxima of the gradient on the second ring, the first whose 3×3 neighbourhoods are all known. */
    private static List<EdgeEnd> ends(WorkingCrop crop) {
        NarrowBand band = new NarrowBand(crop, 3);
        float[][] planes = band.load();
        float[] luma = new float[band.within(3)];
        for (int p = 0; p < planes.length; p++) {
            float weight = crop.lumaWeight(p);
            for (int node = 0; node < luma.length; node++) {
                luma[node] += weight * planes[p][node];
            }
        }
        float[] across = new float[luma.length];
        float[] down = new float[luma.length];
        float[] magnitude = new float[luma.length];
        for (int node = band.within(1); node < band.within(2); node++) {
            across[node] =
                    (band.dx(luma, band.up[node]) + 2 * band.dx(luma, node) + band.dx(luma, band.down[node])) / 2;
            down[node] =
                    (band.dy(luma, band.left[node]) + 2 * band.dy(luma, node) + band.dy(luma, band.right[node])) / 2;
            magnitude[node] = (float) Math.hypot(across[node], down[node]);
        }
        List<EdgeEnd> ends = new ArrayList<>();
        for (int node = band.within(1); node < band.within(2); node++) {
            boolean peak = magnitude[node] >= MIN_EDGE_STEP;
            float total = 0;
            float x = 0;
            float y = 0;
            float normalX = 0;
            float normalY = 0;
            for (int other : new int[] {node, band.left[node], band.right[node], band.up[node], band.down[node]}) {
                int row = band.pixels[other] / crop.width();
                peak &= magnitude[other] < magnitude[node] || (magnitude[other] == magnitude[node] && other >= node);
                total += magnitude[other];
                x += magnitude[other] * (band.pixels[other] % crop.width());
                y += magnitude[other] * row;
                normalX += across[other];
                normalY += down[other];
            }
            float length = (float) Math.hypot(normalX, normalY);
            if (peak && length > 0) {
                ends.add(new EdgeEnd(x / total, y / total, normalX / length, normalY / length));
            }
        }
        return ends;
    }

    private static Optional<Link> link(WorkingCrop crop, EdgeEnd from, EdgeEnd to) {
        float dx = to.x() - from.x();
        float dy = to.y() - from.y();
        float length = (float) Math.sqrt(dx * dx + dy * dy);
        float misalignment = Math.max(
                        Math.abs(dx * from.normalX() + dy * from.normalY()),
                        Math.abs(dx * to.normalX() + dy * to.normalY()))
                / length;
        boolean samePolarity = from.normalX() * to.normalX() + from.normalY() * to.normalY() > 0;
        if (length < 4 || length > MAX_LINK_LENGTH || misalignment > MAX_MISALIGNMENT || !samePolarity) {
            return Optional.empty();
        }
        int inHole = 0;
        for (int step = 0; step < length; step++) {
            int pixel = Math.round(from.y() + dy * step / length) * crop.width()
                    + Math.round(from.x() + dx * step / length);
            inHole += crop.unknown()[pixel] ? 1 : 0;
        }
        return inHole >= Math.max(1, length - 2 * MARGIN) && 3 * inHole >= length
                ? Optional.of(new Link(from, to, misalignment + length / MAX_LINK_LENGTH))
                : Optional.empty();
    }

    /** Draws a link as a barrier two pixels wide, with one pixel on each side of the edge. */
    private static void stroke(WorkingCrop crop, Link link) {
        float dx = link.to().x() - link.from().x();
        float dy = link.to().y() - link.from().y();
        boolean steep = Math.abs(dy) > Math.abs(dx);
        int steps = (int) Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)));
        for (int step = 0; step <= steps; step++) {
            float x = link.from().x() + dx * step / steps;
            float y = link.from().y() + dy * step / steps;
            int first = steep ? Math.round(y) * crop.width() + (int) x : ((int) y) * crop.width() + Math.round(x);
            for (int pixel : new int[] {first, first + (steep ? 1 : crop.width())}) {
                if (pixel < crop.area() && crop.unknown()[pixel]) {
                    crop.barriers().set(pixel);
                }
            }
        }
    }
}
