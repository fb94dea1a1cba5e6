package dev.reelmend.inpaint.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HalfSizeIfThickTest {
    private static final Box AREA = new Box(0, 0, 96, 64);

    @ParameterizedTest
    @CsvSource({"4, 96", "24, 48"})
    void onlyAThickHoleIsFilledAtHalfSizeAndASlopeGoesOnThroughIt(int thickness, int widthSeen) {
        boolean[] unknown = Mask.of(new Box(15, 21, 61, thickness)).window(AREA);
        float[] values = new float[AREA.area()];
        for (int i = 0; i < values.length; i++) {
            values[i] = unknown[i] ? 0 : i % AREA.width() / (float) AREA.width();
        }
        List<Integer> widths = new ArrayList<>();
        SpatialMethod fromAbove = new SpatialMethod() {
            @Override
            public void fill(WorkingCrop crop) {
                widths.add(crop.width());
                for (int pixel : crop.holes()) {
                    crop.planes()[0][pixel] = crop.planes()[0][pixel - crop.width()];
                }
            }

            @Override
            public int margin() {
                return 1;
            }
        };

        new HalfSizeIfThick(fromAbove).fill(WorkingCrop.of(AREA.width(), new float[][] {values}, unknown));

        assertThat(widths).containsExactly(widthSeen);
        for (int i = 0; i < values.length; i++) {
            assertThat(values[i]).isCloseTo(i % AREA.width() / (float) AREA.width(), within(1f / AREA.width()));
        }
    }
}
