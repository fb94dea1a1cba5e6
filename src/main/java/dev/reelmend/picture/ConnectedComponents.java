package dev.reelmend.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A mask's runs along rows, joined into 8-connected parts. Its cost follows the outline, not the area. */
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
        ConnectedComponents runs = new ConnectedComponents();
        mask.forEachRun(runs::add);
        return runs.parts();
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
            int a = first(other);
            int b = first(count);
            parents[Math.max(a, b)] = Math.min(a, b);
        }
        count++;
    }

    private int first(int run) {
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
            int first = first(run);
            left[first] = Math.min(left[first], lefts[run]);
            right[first] = Math.max(right[first], rights[run]);
            bottom[first] = rows[run] + 1;
        }
        List<Mask> parts = new ArrayList<>();
        int[] places = new int[count];
        for (int run = 0; run < count; run++) {
            if (first(run) == run) {
                places[run] = parts.size();
                parts.add(new Mask(Box.between(left[run], rows[run], right[run], bottom[run])));
            }
            parts.get(places[first(run)]).addRun(lefts[run], rights[run], rows[run]);
        }
        return parts;
    }
}
