package dev.reelmend.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.base.Json;
import dev.reelmend.correct.Adjustment;
import dev.reelmend.defect.Defect;
import dev.reelmend.media.Clips;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.repair.Repair;
import dev.reelmend.review.ClipIdentity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    private static Json block(String page, String id) throws IOException {
        int start = page.indexOf('>', page.indexOf("id=\"" + id + "\"")) + 1;
        return Json.parse(page.substring(start, page.indexOf("</script>", start)));
    }

    @Test
    void twoDirtyHoursStayUnder25MegabytesAndKeepTheLargest() throws IOException {
        int frames = 2 * 3600 * 24;
        VideoFormat format = Clips.format("gray", 64, 48);
        Random random = new Random(1);
        Picture noise = Footage.random(format.layout(), 64, 48, random);
        Path file = folder.resolve("report.html");
        try (Report report = new Report(
                file,
                new ClipIdentity("</script>", "", format.bounds(), format.layout()),
                format,
                Orientation.UPRIGHT,
                0)) {
            for (int frame = 0; frame < frames; frame++) {
                Mask speck = Mask.where(
                        new Box(frame % 5 * 9, 9, frame == 99_999 ? 19 : 1 + random.nextInt(8), 4), (x, y) -> true);
                report.add(
                        frame,
                        noise,
                        new Repair.Result(
                                noise, List.of(new Defect(Defect.Kind.DUST, speck, 0.9f, null)), 1, frame % 100 == 0),
                        Adjustment.ofFlicker(frame % 50, 0));
            }
            report.finish(Map.of());
        }
        assertThat(Files.size(file)).isLessThan(25_000_000);
        String page = Files.readString(file);
        Json data = block(page, "data");
        assertThat(data.get("input").text()).isEqualTo("</script>");
        assertThat(data.get("totals").get("dust").number()).isEqualTo(frames);
        assertThat(data.get("timeline").get("cuts").items()).hasSize(frames / 100 - 1);
        double binned = 0;
        for (Json bin : data.get("timeline").get("lanes").get("dust").items()) {
            binned += bin.number();
        }
        assertThat(binned).isEqualTo(frames);
        assertThat(block(page, "cards").items().get(0).get("frame").number()).isEqualTo(99_999);
    }

    @Test
    void pictureOfPureNoiseKeepsToItsRoom() throws IOException {
        Picture noise =
                Footage.random(new PixelLayout(PixelLayout.Model.RGB, 8, 0, 0, false), 1920, 1080, new Random(1));
        assertThat(PreviewImages.url(
                                new PreviewImages(ColourSpace.JPEG, Orientation.UPRIGHT).of(noise, noise.bounds(), 1),
                                400_000)
                        .length())
                .isLessThan(401_000);
    }
}
