package dev.reelmend.picture;

/** The detection kernels as scalar loops. They define the results that the vector kernels must equal. */
class PlainDetectionKernels implements DetectionKernels {

    @Override
    public void cellSums(short[] row, int cell, int[] sums, int cells) {
        for (int i = 0; i < cells; i++) {
            int sum = 0;
            for (int x = i * cell; x < (i + 1) * cell; x++) {
                sum += Math.abs(row[x]);
            }
            sums[i] = sum;
        }
    }

    @Override
    public void scaleCells(short[] row, int cell, int[] factors, int cap, short[] to, int cells) {
        for (int i = 0; i < cells; i++) {
            for (int x = i * cell; x < (i + 1) * cell; x++) {
                to[x] = (short) Math.max(-cap, Math.min(cap, (row[x] * factors[i]) >> 8));
            }
        }
    }

    @Override
    public void maxScores(short[] values, int base, short[] bright, short[] dark, int start, int count) {
        maxScoresFrom(0, values, base, bright, dark, start, count);
    }

    static void maxScoresFrom(int first, short[] values, int base, short[] bright, short[] dark, int start, int count) {
        for (int i = first; i < count; i++) {
            bright[start + i] = (short) Math.max(bright[start + i], base + values[i]);
            dark[start + i] = (short) Math.max(dark[start + i], base - values[i]);
        }
    }

    @Override
    public void bestRuns(short[] scores, int[][] paths, short[] sums, short[] labels, int count) {
        for (int label = 0; label < paths.length; label++) {
            bestRuns(scores, paths[label], label, sums, labels, count);
        }
    }

    private static void bestRuns(short[] scores, int[] starts, int label, short[] sums, short[] labels, int count) {
        for (int x = 0; x < count; x++) {
            int run = 0;
            int best = 0;
            for (int start : starts) {
                run = Math.max(0, run + scores[start + x]);
                best = Math.max(best, run);
            }
            if (best > sums[x]) {
                sums[x] = (short) best;
                labels[x] = (short) label;
            }
        }
    }

    @Override
    public int ranked(short[] values, int count, int rank, int largest) {
        int value = 0;
        for (int bit = Integer.highestOneBit(largest); bit > 0; bit >>= 1) {
            value |= bit & (countBelow(values, count, value | bit) - rank - 1) >> 31;
        }
        return value;
    }

    int countBelow(short[] values, int count, int bound) {
        int below = 0;
        for (int i = 0; i < count; i++) {
            below += (values[i] - bound) >>> 31;
        }
        return below;
    }

    @Override
    public int minSad(
            SearchTemplate template, short[] here, short[] there, int shift, int scene, int count, int limit) {
        int[] points = template.points();
        int least = limit;
        for (int at = shift; at < shift + count; at++) {
            int value = there[points[0] + at + scene];
            if (template.sign() * (value + (((value >> 4) * template.gain()) >> 4) - here[points[0] + at])
                    >= template.minContrast()) {
                int core = 0;
                int rim = 0;
                for (int i = 0; i < points.length; i += 2) {
                    core += Math.min(MAX_TERM, Math.abs(there[points[i] + at + scene] - template.values()[i]));
                    rim += Math.min(MAX_TERM, Math.abs(there[points[i + 1] + at + scene] - template.values()[i + 1]));
                }
                least = Math.min(least, Math.max(core, rim));
            }
        }
        return least;
    }

    @Override
    public void largestOfGroups(short[] from, int start, int size, short[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            int largest = from[start + i * size];
            for (int k = 1; k < size; k++) {
                largest = Math.max(largest, from[start + i * size + k]);
            }
            to[at + i] = (short) largest;
        }
    }

    @Override
    public void extendPaths(short[] sums, int above, int cost, short[] scores, int at, int count) {
        for (int i = 0; i < count; i++) {
            int side = Math.max(sums[above + i - 1], sums[above + i + 1]) - cost;
            sums[at + i] = (short) (Math.max(side, sums[above + i]) + scores[at + i]);
        }
    }
}
