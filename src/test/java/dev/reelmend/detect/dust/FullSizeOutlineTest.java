package dev.reelmend.detect.dust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import org.junit.jupiter.api.Test;

class FullSizeOutlineTest {
    @Test
    void thinLineInALargePictureIsOutlinedAtFullSize() {
        Shot lined = (x, y, frame) -> x == 450 && y >= 400 && y < 440 ? 220 : 100;
        Picture picture =
                Footage.film(lined, 1, 1, PixelLayout.grey(8), 1700, 1700).get(0);
        Mask reduced = Mask.where(new Box(110, 100, 5, 10), (x, y) -> true);

        Mask outline = FullSizeOutline.of(picture, reduced, (x, y) -> x == 112 && y >= 100 && y < 110 ? 30 : 0);

        assertThat(outline.count((x, y) -> x == 450)).isEqualTo(40);
        assertThat(outline.count((x, y) -> Math.abs(x - 450) > 1)).isZero();
    }
}
