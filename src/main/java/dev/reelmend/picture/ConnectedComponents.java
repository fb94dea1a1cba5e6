package dev.reelmend.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Labels the 8-connected components of a mask by union-find over its horizontal runs. The cost grows with the
 * perimeter, not the area.
 */
final class ConnectedComponents {
    private int[] lefts = new int[64];
    private int[] rights = new int[64];
    private int[] rows = new int[64];

    /** An earlier run of the same part, or the run itself if it is the first. */
    private int[] parents = new int[64];

    private int count;

    /** The first run that a later one can still touch. */
    private int above;

    private ConnectedComponents() {}

    static List<Mask> parts(Mask mask) {
        ConnectedComponents components = new ConnectedComponents();
        mask.forEachRun(components::add);
        return components.parts();
    }

    private void add(int x, int y, int length) {
        if (count == lefts.length) {
            lefts = Arrays.copyOf(lefts, 2 * count);
            rights = Arrays.copyOf(rights, 2 * count);
            rows = Arrays.copyOf(rows, 2 * count);
            parents = Arrays.copyOf(parents, 2 * count);
        }
        lefts[count] = x;
        rights[count] = x + length;
        rows[count] = y;
        parents[count] = count;
        while (rows[above] < y - 1 || (rows[above] < y && rights[above] < x)) {
            above++;
        }
        for (int other = above; rows[other] < y && lefts[other] <= x + length; other++) {
            int a = root(other);
            int b = root(count);
            parents[Math.max(a, b)] = Math.min(a, b);
        }
        count++;
    }

    private int root(int run) {
        int at = run;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    private List<Mask> parts() {
        int[] left = Arrays.copyOf(lefts, count);
        int[] right = Arrays.copyOf(rights, count);
        int[] bottom = new int[count];
        for (int run = 0; run < count; run++) {
            int root = root(run);
            left[root] = Math.min(left[root], lefts[run]);
            right[root] = Math.max(right[root], rights[run]);
            bottom[root] = rows[run] + 1;
        }
        List<Mask> parts = new ArrayList<>();
        int[] indices = new int[count];
        for (int run = 0; run < count; run++) {
            if (root(run) == run) {
                indices[run] = parts.size();
                parts.add(new Mask(Box.between(left[run], rows[run], right[run], bottom[run])));
            }
            parts.get(indices[root(run)]).addRun(lefts[run], rights[run], rows[run]);
        }
        return parts;
    }
}
