package dev.reelmend.training;

import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes examples for {@code fit_text.py}, as {@code TextExampleWriter FOOTAGE FONTS OUTPUT SEED EXAMPLES}.
 *
 * <p>An example is one picture in 8-bit 4:2:0, and then a byte for each pixel with its {@link LetteringCanvas} labels.
 */
public final class TextExampleWriter {
    /** So many examples are compressed together, as the frames of one clip. */
    private static final int GROUP = 16;

    private TextExampleWriter() {}

    public static void main(String[] args) throws IOException {
        List<Path> files = ExampleWriter.clipsIn(Path.of(args[0]));
        Typefaces fonts = new Typefaces(Path.of(args[1]));
        Sampler all = new Sampler(Long.parseLong(args[3]));
        int groupsOfEach = Math.max(1, Integer.parseInt(args[4]) / GROUP / files.size());
        try (OutputStream out = Files.newOutputStream(Path.of(args[2]))) {
            for (Path file : files) {
                SourceClip source = SourceClip.read(file);
                Sampler clip = all.branch(String.valueOf(file.getFileName()).hashCode());
                for (byte[] examples : IntStream.range(0, groupsOfEach)
                        .parallel()
                        .mapToObj(group -> examples(source, fonts, clip.branch(group)))
                        .toList()) {
                    out.write(examples);
                }
                System.err.println("made examples from " + file.getFileName());
            }
        }
    }

    private static byte[] examples(SourceClip source, Typefaces fonts, Sampler group) {
        List<LetteringCanvas> canvases = IntStream.range(0, GROUP)
                .mapToObj(i -> lettered(source, fonts, group.branch(i)))
                .toList();
        VirtualScanner coder = new VirtualScanner(1, 0, 1, group.chance(0.25) ? 0 : 8 + group.below(19));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            List<Picture> coded = coder.coded(canvases.stream()
                    .map(canvas -> new VirtualScanner(1, group.chance(0.12) ? group.between(0.2, 0.9) : 0, 1, 0)
                            .scan(canvas.picture()))
                    .toList());
            for (int i = 0; i < GROUP; i++) {
                for (Plane plane : coded.get(i).planes()) {
                    byte[] bytes = new byte[plane.samples().length];
                    Kernels.BEST.narrow(plane.samples(), 0, bytes, 0, bytes.length);
                    out.writeBytes(bytes);
                }
                out.writeBytes(canvases.get(i).labels);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static LetteringCanvas lettered(SourceClip source, Typefaces fonts, Sampler sampler) {
        LetteringCanvas canvas = TextBackground.make(sampler, source);
        boolean filmed = sampler.chance(0.3);
        if (filmed) {
            FilmedLettering.draw(sampler, TextBlock.make(sampler, fonts), canvas);
        }
        if (sampler.chance(0.4)) {
            canvas.addGrain(sampler, sampler.octaves(0.7, 5));
        }
        if (!filmed && sampler.chance(0.14)) {
            TextBackground.letterbox(sampler, canvas);
        }
        for (int tries = sampler.chance(0.15) ? 0 : 2 + sampler.below(3); tries > 0; tries--) {
            TextBlock text = TextBlock.make(sampler, fonts);
            if (!canvas.hasRowIn(TextBlock.boxOf(text.all()).grown((int) (10 + text.size() / 2)))) {
                new OverlaidText(sampler, text, canvas).draw();
            }
        }
        if (sampler.chance(0.1)) {
            canvas.addGrain(sampler, sampler.octaves(0.7, 4));
        }
        return canvas;
    }
}
