package dev.reelmend.detect.dust;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.segment.NetworkLayer;
import dev.reelmend.segment.WeightsFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Gives the log-odds that repairing a candidate does good: a multilayer perceptron on its {@link CandidateFeature}s. */
public final class CandidateClassifier {
    /** The first classifier judges a candidate by itself. The second also knows the {@link Census}. */
    static final String FIRST = "first-classifier.weights";

    static final String SECOND = "second-classifier.weights";

    /** An explanation names this many topics each way, if they move the log-odds by at least so much. */
    private static final int MOST_NAMED = 3;

    private static final float LEAST_NAMED = 0.2f;

    private final List<CandidateFeature> inputs = new ArrayList<>();

    /** The mean of each input over the examples, and the limits within which they had it. */
    private final float[] means;

    private final float[] lowest;
    private final float[] highest;
    private final List<NetworkLayer> layers;

    CandidateClassifier(WeightsFile file) throws JsonFormatException {
        List<Json> features = file.header().get("features").items();
        means = new float[features.size()];
        lowest = new float[means.length];
        highest = new float[means.length];
        for (Json feature : features) {
            means[inputs.size()] = (float) feature.get("mean").number();
            lowest[inputs.size()] = (float) feature.get("lowest").number();
            highest[inputs.size()] = (float) feature.get("highest").number();
            inputs.add(CandidateFeature.valueOf(feature.get("name").text()));
        }
        layers = List.of(file.layer("first"), file.layer("second"), file.layer("verdict"));
    }

    private static final class First {
        static final CandidateClassifier CLASSIFIER = WeightsFile.load(FIRST, CandidateClassifier::new);
    }

    private static final class Second {
        static final CandidateClassifier CLASSIFIER = WeightsFile.load(SECOND, CandidateClassifier::new);
    }

    public static CandidateClassifier first() {
        return First.CLASSIFIER;
    }

    static CandidateClassifier second() {
        return Second.CLASSIFIER;
    }

    public float logOdds(FeatureVector features) {
        float[] values = new float[means.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(lowest[i], Math.min(highest[i], features.get(inputs.get(i))));
        }
        float[] hidden = layers.get(1)
                .of(layers.get(0).of(values, NetworkLayer.Activation.RECTIFIED), NetworkLayer.Activation.RECTIFIED);
        return layers.get(2).of(hidden, NetworkLayer.Activation.LINEAR)[0];
    }

    /** By how much each topic raises the log-odds, against a candidate that is average in that topic. */
    Map<CandidateFeature.Topic, Float> contributions(FeatureVector features) {
        Map<CandidateFeature.Topic, Float> contributions = new EnumMap<>(CandidateFeature.Topic.class);
        for (CandidateFeature.Topic topic : CandidateFeature.Topic.values()) {
            FeatureVector average = features.copy();
            for (int i = 0; i < means.length; i++) {
                if (inputs.get(i).topic == topic) {
                    average.set(inputs.get(i), means[i]);
                }
            }
            contributions.put(topic, logOdds(features) - logOdds(average));
        }
        return contributions;
    }

    /** The topics that speak most for a candidate and most against it, as clauses that each begin with a semicolon. */
    String reasons(FeatureVector features) {
        Map<CandidateFeature.Topic, Float> contributions = contributions(features);
        return clause("for", 1, contributions) + clause("against", -1, contributions);
    }

    private static String clause(String word, int sign, Map<CandidateFeature.Topic, Float> contributions) {
        String topics = contributions.entrySet().stream()
                .filter(entry -> sign * entry.getValue() >= LEAST_NAMED)
                .sorted(Comparator.comparingDouble(entry -> -sign * entry.getValue()))
                .limit(MOST_NAMED)
                .map(entry -> String.format(Locale.ROOT, "%s (%+.1f)", entry.getKey().words, entry.getValue()))
                .collect(Collectors.joining(", "));
        return topics.isEmpty() ? "" : "; " + word + ": " + topics;
    }
}
