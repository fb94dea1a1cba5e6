package dev.reelmend.inpaint.spatial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Draws diffusion barriers across a hole, between strong edges that reach it from two sides along one line. */
final class EdgeBarriers {
    static final int MARGIN = 6;

    /** The step, as a share of full scale, that makes an edge worth keeping sharp. */
    private static final float STRONG = 0.16f;

    private static final int LONGEST = 96;

    /** The sine of the angle by which an edge may point past its partner. */
    private static final float ASKEW = 0.25f;

    /** Where an edge meets the ring around a hole, with its unit normal. */
    private record End(float x, float y, float normalX, float normalY) {}

    private record Link(End from, End to, float askew) {}

    private EdgeBarriers() {}

    static void draw(WorkingCrop canvas) {
        List<End> ends = ends(canvas);
        ends.sort(Comparator.comparingDouble(End::y));
        List<Link> links = new ArrayList<>();
        for (int i = 0; i < ends.size(); i++) {
            for (int j = i + 1; j < ends.size() && ends.get(j).y() - ends.get(i).y() <= LONGEST; j++) {
                link(canvas, ends.get(i), ends.get(j)).ifPresent(links::add);
            }
        }
        links.sort(Comparator.comparingDouble(Link::askew));
        Set<End> used = new HashSet<>();
        for (Link link : links) {
            if (!used.contains(link.from()) && !used.contains(link.to())) {
                used.addAll(List.of(link.from(), link.to()));
                stroke(canvas, link);
            }
        }
    }

    /** The strongest gradients on the second ring, which is the first whose 3×3 neighbourhood is all known. */
    private static List<End> ends(WorkingCrop canvas) {
        NarrowBand mesh = new NarrowBand(canvas, 3);
        float[][] planes = mesh.load();
        float[] luma = new float[mesh.within(3)];
        for (int p = 0; p < planes.length; p++) {
            float share = canvas.share(p);
            for (int node = 0; node < luma.length; node++) {
                luma[node] += share * planes[p][node];
            }
        }
        float[] across = new float[luma.length];
        float[] down = new float[luma.length];
        float[] size = new float[luma.length];
        for (int node = mesh.within(1); node < mesh.within(2); node++) {
            across[node] =
                    (mesh.dx(luma, mesh.up[node]) + 2 * mesh.dx(luma, node) + mesh.dx(luma, mesh.down[node])) / 2;
            down[node] =
                    (mesh.dy(luma, mesh.left[node]) + 2 * mesh.dy(luma, node) + mesh.dy(luma, mesh.right[node])) / 2;
            size[node] = (float) Math.hypot(across[node], down[node]);
        }
        List<End> ends = new ArrayList<>();
        for (int node = mesh.within(1); node < mesh.within(2); node++) {
            boolean peak = size[node] >= STRONG;
            float total = 0;
            float x = 0;
            float y = 0;
            float normalX = 0;
            float normalY = 0;
            for (int other : new int[] {node, mesh.left[node], mesh.right[node], mesh.up[node], mesh.down[node]}) {
                int row = mesh.pixels[other] / canvas.width();
                peak &= size[other] < size[node] || (size[other] == size[node] && other >= node);
                total += size[other];
                x += size[other] * (mesh.pixels[other] % canvas.width());
                y += size[other] * row;
                normalX += across[other];
                normalY += down[other];
            }
            float length = (float) Math.hypot(normalX, normalY);
            if (peak && length > 0) {
                ends.add(new End(x / total, y / total, normalX / length, normalY / length));
            }
        }
        return ends;
    }

    private static Optional<Link> link(WorkingCrop canvas, End from, End to) {
        float dx = to.x() - from.x();
        float dy = to.y() - from.y();
        float length = (float) Math.sqrt(dx * dx + dy * dy);
        float askew = Math.max(
                        Math.abs(dx * from.normalX() + dy * from.normalY()),
                        Math.abs(dx * to.normalX() + dy * to.normalY()))
                / length;
        boolean sameWayUp = from.normalX() * to.normalX() + from.normalY() * to.normalY() > 0;
        if (length < 4 || length > LONGEST || askew > ASKEW || !sameWayUp) {
            return Optional.empty();
        }
        int inHole = 0;
        for (int step = 0; step < length; step++) {
            int pixel = Math.round(from.y() + dy * step / length) * canvas.width()
                    + Math.round(from.x() + dx * step / length);
            inHole += canvas.unknown()[pixel] ? 1 : 0;
        }
        return inHole >= Math.max(1, length - 2 * MARGIN) && 3 * inHole >= length
                ? Optional.of(new Link(from, to, askew + length / LONGEST))
                : Optional.empty();
    }

    /** Two pixels wide: one on each side of the edge. */
    private static void stroke(WorkingCrop canvas, Link link) {
        float dx = link.to().x() - link.from().x();
        float dy = link.to().y() - link.from().y();
        boolean steep = Math.abs(dy) > Math.abs(dx);
        int steps = (int) Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)));
        for (int step = 0; step <= steps; step++) {
            float x = link.from().x() + dx * step / steps;
            float y = link.from().y() + dy * step / steps;
            int first = steep ? Math.round(y) * canvas.width() + (int) x : ((int) y) * canvas.width() + Math.round(x);
            for (int pixel : new int[] {first, first + (steep ? 1 : canvas.width())}) {
                if (pixel < canvas.area() && canvas.unknown()[pixel]) {
                    canvas.barriers().set(pixel);
                }
            }
        }
    }
}
