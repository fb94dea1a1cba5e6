package dev.reelmend.segment;

import static dev.reelmend.Footage.disc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.detect.Detector;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeatureSourceTest {
    private static final Shot PAN = Footage.landscape(1).panned(2.4, 0.7);

    /** Reads something from the features of the middle frame, or gives nothing if it has none. */
    static <T> Optional<T> read(Shot shot, int frames, BiFunction<FeaturePlanes, PlaneAllocator, T> reader) {
        FeatureSource source = new FeatureSource(
                InMemoryRun.ANALYSIS,
                Detector.all(InMemoryRun.ANALYSIS, List.of()).defects());
        Step<Optional<T>> step = new Step<>(
                "read",
                Step.BufferRetention.NO_PLANE,
                source.dependencies(),
                (inputs, frame) -> frame == frames / 2
                        ? source.at(inputs, frame).map(planes -> reader.apply(planes, inputs.allocator()))
                        : Optional.empty());
        return InMemoryRun.run(step, Footage.film(shot, frames)).get(frames / 2);
    }

    private static Map<Feature, Float> levelsAtTheSpot(Shot shot) {
        return read(
                        shot,
                        11,
                        (planes, owner) -> Arrays.stream(Feature.values())
                                .collect(Collectors.toMap(
                                        feature -> feature,
                                        feature -> FloatKernels.expand(planes.get(feature, 150, 100)))))
                .orElseThrow();
    }

    private static Shot spot(int first, int last) {
        return (x, y, frame) ->
                PAN.at(x, y, frame) + (frame >= first && frame <= last && disc(x - 150, y - 100, 3) > 0 ? 50 : 0);
    }

    @Test
    void speckExceedsTheNearAndTheFarReferencesByItsContrast() {
        Map<Feature, Float> levels = levelsAtTheSpot(spot(5, 5));
        assertThat(Stream.of(Feature.NEAR_EXCESS, Feature.FAR_EXCESS, Feature.MEDIAN)
                        .map(levels::get))
                .allSatisfy(level -> assertThat(level).isCloseTo(50, within(9f)));
    }

    @Test
    void dirtThatLingersExceedsOnlyTheFarReferences() {
        Map<Feature, Float> levels = levelsAtTheSpot(spot(4, 6));
        assertThat(levels.get(Feature.NEAR_EXCESS)).isCloseTo(0, within(9f));
        assertThat(levels.get(Feature.FAR_EXCESS)).isGreaterThan(35);
    }

    @Test
    void onlyBlocksNearDamageAreActive() {
        assertThat(read(
                        spot(5, 5),
                        11,
                        (planes, owner) -> List.of(
                                planes.active().has(150, 100), planes.active().has(80, 170))))
                .contains(List.of(true, false));
    }

    @Test
    void shotOfTwoFramesHasNoFeatures() {
        assertThat(read(PAN, 2, (planes, owner) -> true)).isEmpty();
        assertThat(read(PAN, 3, (planes, owner) -> true)).isPresent();
    }
}
