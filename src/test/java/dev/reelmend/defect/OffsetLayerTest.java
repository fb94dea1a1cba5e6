package dev.reelmend.defect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OffsetLayerTest {
    private static final Mask SQUARE = Mask.where(new Box(2, 2, 4, 4), (x, y) -> true);

    /** Ten levels brighter and four bluer, with one pixel lost. */
    private static final OffsetLayer LAYER = new OffsetLayer(SQUARE, 3, (x, y, offsets) -> {
        offsets[0] = 10 * OffsetLayer.STEPS;
        offsets[1] = 4 * OffsetLayer.STEPS;
        return x == 3 && y == 4;
    });

    private static List<Picture> flat(int level, PixelLayout layout) {
        return Footage.film((x, y, frame) -> level, 1, 0, layout, 8, 8);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 10, 16})
    void offsetIsTakenOnceFromEachSampleAtAnyDepth(int depth) {
        PixelLayout layout = new PixelLayout(PixelLayout.Model.YUV, depth, 1, 1, false);
        Picture before = flat(100, layout).get(0);
        Picture after = before.copy();
        LAYER.liftFrom(after);

        Footage.assertSameOutside(SQUARE, before, after);
        assertThat(after.plane(0).get(5, 5)).isEqualTo(90 << (depth - 8));
        assertThat(before.plane(1).get(1, 1) - after.plane(1).get(1, 1)).isEqualTo(4 << (depth - 8));
    }

    @Test
    void resultStopsAtBlack() {
        Picture dark = flat(3, Footage.YUV420).get(0);
        LAYER.liftFrom(dark);
        assertThat(dark.plane(0).get(2, 2)).isZero();
    }

    @Test
    void protectedPixelsLeaveTheLayerAndItsLostPart() {
        Defect rest =
                new Defect(Defect.Kind.STAIN, SQUARE, 1, LAYER).without(Mask.where(SQUARE.box(), (x, y) -> x < 4));
        Layer layer = Objects.requireNonNull(rest.layer());
        Picture picture = flat(100, Footage.YUV420).get(0);
        layer.liftFrom(picture);

        assertThat(List.of(picture.plane(0).get(3, 2), picture.plane(0).get(4, 2)))
                .containsExactly(100, 90);
        assertThat(List.of(LAYER.lostPart().area(), layer.lostPart().area())).containsExactly(1, 0);
    }
}
