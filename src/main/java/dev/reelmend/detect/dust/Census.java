package dev.reelmend.detect.dust;

import static dev.reelmend.detect.PortableMath.log;

import dev.reelmend.detect.PortableMath;
import dev.reelmend.picture.Box;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Counts the candidates of some frames by place and by class, weighted by how likely the first classifier found them.
 *
 * <p>The counts stand in for the prior of each candidate, as in empirical Bayes. On a dirty reel many others are plainly
 * dirt, so a doubtful one probably is too. In a hailstorm most others are plainly hail.
 */
public final class Census {
    /** A candidate as the census sees it: its centre in the reduced luma, and the first classifier's log-odds. */
    public record Entry(float x, float y, FeatureVector features, float logOdds) {
        int sign() {
            return features.get(CandidateFeature.BRIGHT) < 0 ? 0 : 1;
        }

        /** From 0 to 1, how far it counts as likely. */
        float likely() {
            return PortableMath.square(Math.max(0, Math.min(1, logOdds / CERTAIN)));
        }

        boolean isScratch() {
            return features.get(CandidateFeature.SCRATCH) > 0.5f;
        }

        /** Classes differ in sign, in being a scratch or not, and in area by steps of about five times. */
        int sort() {
            int size = Math.max(0, Math.min(SIZES - 1, (int) (features.get(CandidateFeature.AREA) / 1.6f)));
            return (2 * size + (isScratch() ? 1 : 0)) * 2 + sign();
        }
    }

    /** Frames this far to each side are counted. */
    static final int REACH = 3;

    private static final int SIZES = 4;

    /** That of a stroke about four times as long as it is wide. */
    private static final float LINE_ELONGATION = 0.9f;

    /** Places are counted in square tiles, and scratches in strips of columns, of so many pixels. */
    private static final int TILE = 32;

    private static final int STRIP = 4;

    /** Densities are counts in this many pixels of a frame. */
    private static final float DENSITY_AREA = 400_000;

    /** Log-odds are capped here, and a candidate counts as wholly likely or unlikely from there on. */
    private static final float CERTAIN = 4;

    /** Each of the first features is the mean of the second over a class. */
    private static final CandidateFeature[][] POOLED = {
        {CandidateFeature.SLOPE_ALIKE, CandidateFeature.OUTLINE_SLOPE},
        {CandidateFeature.OPACITY_ALIKE, CandidateFeature.OPACITY},
        {CandidateFeature.THICKNESS_ALIKE, CandidateFeature.THICKNESS},
        {CandidateFeature.ELONGATION_ALIKE, CandidateFeature.ELONGATION},
        {CandidateFeature.MATCH_ALIKE, CandidateFeature.BEST_MATCH}
    };

    /** Each of the first features is the second less its mean over the likely candidates of all classes. */
    private static final CandidateFeature[][] COMPARED = {
        {CandidateFeature.SLOPE_AGAINST_LIKELY, CandidateFeature.OUTLINE_SLOPE},
        {CandidateFeature.OPACITY_AGAINST_LIKELY, CandidateFeature.OPACITY},
        {CandidateFeature.SATURATION_AGAINST_LIKELY, CandidateFeature.SATURATION},
        {CandidateFeature.AREA_AGAINST_LIKELY, CandidateFeature.AREA},
        {CandidateFeature.DETAIL_AGAINST_LIKELY, CandidateFeature.DETAIL_GAIN}
    };

    /** Sums over some candidates. */
    private static final class Tally {
        float count;
        float likely;
        float unlikely;
        float logOdds;

        void add(Entry entry, float weight) {
            float capped = Math.max(-CERTAIN, Math.min(CERTAIN, entry.logOdds()));
            count += weight;
            likely += weight * entry.likely();
            unlikely += weight * Math.max(0, -capped) / CERTAIN;
            logOdds += weight * capped;
        }

        void add(Tally other, float weight) {
            count += weight * other.count;
            likely += weight * other.likely;
            unlikely += weight * other.unlikely;
            logOdds += weight * other.logOdds;
        }

        Tally without(Entry entry, float weight) {
            Tally rest = new Tally();
            rest.add(this, 1);
            rest.add(entry, -weight);
            return rest;
        }

        float mean() {
            return logOdds / (count + 1);
        }
    }

    private final Box frame;
    private final int frames;
    private final int columns;
    private final Tally[] tiles;
    private final Tally[] strips;
    private final Tally[] sorts = tallies(4 * SIZES);
    private final float[][] pooled = new float[sorts.length][POOLED.length];
    private final float[] likelySums = new float[COMPARED.length];
    private final float[] likelyLines = new float[2];
    private final float[] matchSums = new float[2];
    private final Tally[] signs = tallies(2);
    private final float spread;
    private float likelyArea;

    /** Takes the entries of each frame, including the frame whose candidates are then asked about. */
    public Census(List<List<Entry>> entries, Box frame) {
        this.frame = frame;
        frames = entries.size();
        // A border of empty tiles and strips spares the readers a test.
        columns = frame.width() / TILE + 3;
        tiles = tallies(columns * (frame.height() / TILE + 3));
        strips = tallies(2 * (frame.width() / STRIP + 3));
        for (List<Entry> some : entries) {
            for (Entry entry : some) {
                tiles[tile(entry)].add(entry, 1);
                strips[strip(entry)].add(entry, length(entry));
                sorts[entry.sort()].add(entry, 1);
                signs[entry.sign()].add(entry, 1);
                matchSums[entry.sign()] += entry.features().get(CandidateFeature.BEST_MATCH);
                likelyArea +=
                        entry.likely() * (float) StrictMath.exp(entry.features().get(CandidateFeature.AREA));
                likelyLines[entry.sign()] +=
                        entry.features().get(CandidateFeature.ELONGATION) > LINE_ELONGATION ? entry.likely() : 0;
                for (int i = 0; i < COMPARED.length; i++) {
                    likelySums[i] += entry.likely() * entry.features().get(COMPARED[i][1]);
                }
                for (int i = 0; i < POOLED.length; i++) {
                    pooled[entry.sort()][i] += entry.features().get(POOLED[i][1]);
                }
            }
        }
        spread = Math.min(
                1,
                (float) Arrays.stream(tiles)
                                .mapToDouble(tile -> Math.min(1, tile.likely))
                                .sum()
                        * TILE
                        * TILE
                        / frame.area());
    }

    private static Tally[] tallies(int count) {
        return Stream.generate(Tally::new).limit(count).toArray(Tally[]::new);
    }

    private int tile(Entry entry) {
        return ((int) entry.y() / TILE + 1) * columns + (int) entry.x() / TILE + 1;
    }

    private static int strip(Entry entry) {
        return 2 * ((int) entry.x() / STRIP + 1) + entry.sign();
    }

    private static float length(Entry entry) {
        return entry.isScratch() ? entry.features().get(CandidateFeature.FRAME_SPANNED) : 0;
    }

    /** The features of an entry that was counted, with those that the others give. */
    public FeatureVector completed(Entry entry) {
        FeatureVector features = entry.features().copy();
        Tally nearby = tiles[tile(entry)].without(entry, 1);
        for (int i = 0; i < 9; i++) {
            nearby.add(tiles[tile(entry) + (i / 3 - 1) * columns + i % 3 - 1], i == 4 ? 0 : i % 2 == 0 ? 0.3f : 0.6f);
        }
        features.set(CandidateFeature.LIKELY_NEARBY, log(0.05f + Math.max(0, nearby.likely) / frames));
        features.set(CandidateFeature.UNLIKELY_NEARBY, log(0.05f + Math.max(0, nearby.unlikely) / frames));
        features.set(CandidateFeature.MEAN_NEARBY, nearby.mean());

        Tally track = strips[strip(entry)].without(entry, length(entry));
        track.add(strips[strip(entry) - 2], 0.6f);
        track.add(strips[strip(entry) + 2], 0.6f);
        features.set(CandidateFeature.LIKELY_ON_TRACK, log(0.01f + Math.max(0, track.likely) / frames));
        features.set(CandidateFeature.UNLIKELY_ON_TRACK, log(0.01f + Math.max(0, track.unlikely) / frames));

        Tally alike = sorts[entry.sort()].without(entry, 1);
        Tally ofSign = signs[entry.sign()].without(entry, 1);
        features.set(CandidateFeature.LIKELY_ALIKE, logDensity(alike.likely));
        features.set(CandidateFeature.UNLIKELY_ALIKE, logDensity(alike.unlikely));
        features.set(CandidateFeature.MEAN_ALIKE, alike.mean());
        features.set(CandidateFeature.LIKELY_OF_SIGN, logDensity(ofSign.likely));
        features.set(CandidateFeature.UNLIKELY_OF_SIGN, logDensity(ofSign.unlikely));
        features.set(CandidateFeature.LIKELY_OF_OTHER_SIGN, logDensity(signs[1 - entry.sign()].likely));
        features.set(CandidateFeature.SPREAD, spread);
        features.set(CandidateFeature.LINES_OF_SIGN, likelyLines[entry.sign()] / (signs[entry.sign()].likely + 1));
        features.set(CandidateFeature.MATCH_OF_SIGN, matchSums[entry.sign()] / signs[entry.sign()].count);
        features.set(CandidateFeature.COVERED, likelyArea / frames / frame.area());
        features.set(CandidateFeature.FIRST_LOG_ODDS, entry.logOdds());
        float likely = signs[0].likely + signs[1].likely;
        for (int i = 0; i < COMPARED.length; i++) {
            features.set(COMPARED[i][0], (likely * features.get(COMPARED[i][1]) - likelySums[i]) / (likely + 1));
        }
        for (int i = 0; i < POOLED.length; i++) {
            features.set(POOLED[i][0], pooled[entry.sort()][i] / sorts[entry.sort()].count);
        }
        return features;
    }

    private float logDensity(float count) {
        return log(0.3f + Math.max(0, count) / frames * DENSITY_AREA / frame.area());
    }
}
