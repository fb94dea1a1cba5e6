package dev.reelmend.media;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.media.tags.StillTags;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.pipeline.RecordingProgress;
import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tags that say what a picture is, or how to read it, are kept in its own format and warned of in another. */
class DescriptiveTagsTest {
    private static final String XMP = "<x:xmpmeta>reel seven</x:xmpmeta>";

    @TempDir
    Path folder;

    private final RecordingProgress heard = new RecordingProgress();

    private String copy(Path input, String name) throws IOException {
        heard.warnings.clear();
        Restoration.inpainting(input, folder.resolve(name))
                .set("mask.colour", "red")
                .progress(heard)
                .run();
        return Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1);
    }

    private Path png(String type, byte[] data) throws IOException {
        byte[] plain = Files.readAllBytes(Stills.paint(folder.resolve("in.png"), new Mask(new Box(0, 0, 8, 8))));
        ByteBuffer file = ByteBuffer.allocate(plain.length + 12 + data.length)
                .put(plain, 0, 33)
                .putInt(data.length)
                .put(StillTags.ascii(type))
                .put(data);
        CRC32 sum = new CRC32();
        sum.update(file.array(), 37, 4 + data.length);
        return Files.write(
                folder.resolve("in.png"),
                file.putInt((int) sum.getValue())
                        .put(plain, 33, plain.length - 33)
                        .array());
    }

    /** One grey pixel with alpha, and one further field that holds a short number or points at the XMP text. */
    private Path tiff(int alpha, int tag) throws IOException {
        int[][] fields = {
            {256, 1}, {257, 1}, {258, 0x80008}, {259, 1}, {262, 1}, {273, 8}, {277, 2}, {278, 1}, {279, 2}, {338, alpha}
        };
        ByteBuffer file = ByteBuffer.allocate(300)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(StillTags.ascii("II*\0"))
                .putInt(100)
                .putShort((short) 0x4020)
                .put(StillTags.ascii(XMP));
        file.position(100).putShort((short) (fields.length + 1));
        for (int[] field : fields) {
            file.putShort((short) field[0])
                    .putShort((short) 3)
                    .putInt(field[0] == 258 ? 2 : 1)
                    .putInt(field[1]);
        }
        boolean text = tag != 34665;
        file.putShort((short) tag)
                .putShort((short) (text ? 1 : 4))
                .putInt(text ? XMP.length() : 1)
                .putInt(text ? 10 : 280);
        return Files.write(folder.resolve("in.tif"), file.array());
    }

    @Test
    void unusualGammaStaysInPng() throws IOException {
        byte[] gamma = ByteBuffer.allocate(4).putInt(55_556).array();
        Path input = png("gAMA", gamma);

        assertThat(copy(input, "o.png"))
                .containsOnlyOnce("gAMA")
                .contains("gAMA" + new String(gamma, StandardCharsets.ISO_8859_1));
        assertThat(heard.warnings).isEmpty();
        copy(input, "o.tif");
        assertThat(heard.warnings).singleElement().asString().contains("gamma");
    }

    @Test
    void xmpStaysInPngAndJpeg() throws IOException {
        assertThat(copy(png("iTXt", StillTags.ascii("XML:com.adobe.xmp\0\0\0\0\0" + XMP)), "o.png"))
                .contains(XMP);

        String plain = copy(folder.resolve("o.png"), "plain.jpg");
        assertThat(heard.warnings).singleElement().asString().contains("XMP");
        String segment = "http://ns.adobe.com/xap/1.0/\0" + XMP;
        Path jpeg = Files.writeString(
                folder.resolve("in.jpg"),
                plain.substring(0, 2) + "\377\341\0" + (char) (segment.length() + 2) + segment + plain.substring(2),
                StandardCharsets.ISO_8859_1);
        assertThat(copy(jpeg, "o.jpg")).contains(XMP);
    }

    @ParameterizedTest
    @CsvSource({"700, XMP, true", "33723, IPTC, true", "34665, EXIF, false"})
    void tiffFieldsAreKeptOrWarnedOf(int tag, String name, boolean kept) throws IOException {
        Path input = tiff(2, tag);

        assertThat(copy(input, "o.tif").contains(XMP)).isEqualTo(kept);
        assertThat(heard.warnings).hasSize(kept ? 0 : 1);
        copy(input, "o.png");
        assertThat(heard.warnings).singleElement().asString().contains(name);
    }

    @ParameterizedTest
    @CsvSource({"0, UNSPECIFIED", "1, PREMULTIPLIED"})
    void tiffAlphaKeepsItsMeaning(int code, StillTags.Alpha meaning) throws IOException {
        Path input = tiff(code, 33432);

        copy(input, "o.tif");
        assertThat(StillTags.of(folder.resolve("o.tif")).alpha).isEqualTo(meaning);
        copy(input, "o.png");
        assertThat(heard.warnings)
                .singleElement()
                .asString()
                .contains(meaning.name().toLowerCase(Locale.ROOT));
    }
}
