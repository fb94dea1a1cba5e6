package dev.reelmend.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.media.Clips;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.pipeline.Restoration;
import dev.reelmend.preset.PresetFile;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the programs in {@code docs/library.md}, and runs each. */
class ExamplesTest {
    @TempDir
    static Path classes;

    @TempDir
    Path folder;

    private final List<Picture> clean =
            Footage.film(Footage.landscape(1).panned(1, 0), 12, 2, PixelLayout.grey(8), 160, 120);

    @BeforeAll
    static void compile() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
        Matcher block = Pattern.compile("(?s)```java\n(.*?public class (\\w+).*?)```")
                .matcher(Files.readString(Path.of("docs/library.md")));
        while (block.find()) {
            arguments.add(Files.writeString(classes.resolve(block.group(2) + ".java"), block.group(1))
                    .toString());
        }
        assertThat(arguments).as("four examples, each with a test").hasSize(3 + 4);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
    }

    private void run(String example, String... files) throws Exception {
        String[] paths =
                Stream.of(files).map(name -> folder.resolve(name).toString()).toArray(String[]::new);
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass(example).getMethod("main", String[].class).invoke(null, (Object) paths);
        }
    }

    private List<Picture> written(List<Picture> frames) throws IOException {
        Path video = Clips.write(folder.resolve("in.mkv"), "gray", frames);
        Restoration.of(video, folder.resolve("scans/%02d.png"))
                .set("detect", "none")
                .run();
        return frames;
    }

    private List<Picture> withDropout() {
        List<Picture> frames = clean.stream().map(Picture::copy).toList();
        for (int x = 40; x < 90; x++) {
            frames.get(5).plane(0).set(x, 60, 255);
        }
        return frames;
    }

    @Test
    void restoreReel() throws Exception {
        List<Picture> damaged = written(Footage.spoiled(clean, new DamageGenerator(1, 5, 0)));
        run("RestoreReel", "in.mkv", "out.mkv");
        List<Picture> restored = Clips.read(folder.resolve("out.mkv"));
        assertThat(Footage.squaredError(restored, InMemoryRun.restore(PresetFile.load("film-gentle"), damaged)))
                .isZero();
        assertThat(Footage.gain(clean, damaged, restored)).isPositive();
    }

    @Test
    void restoreFramesGivesWhatRestoringTheFileDoes() throws Exception {
        List<Picture> damaged = written(Footage.spoiled(clean, new DamageGenerator(1, 5, 1)));
        run("RestoreFrames", "scans", "out");
        assertThat(Footage.squaredError(Clips.read(folder.resolve("out")), InMemoryRun.restore(damaged)))
                .isZero();
    }

    @Test
    void mendPicture() throws Exception {
        List<Picture> damaged = written(withDropout());
        Picture mask = Picture.blank(PixelLayout.grey(8), 160, 120);
        Arrays.fill(mask.plane(0).samples(), 60 * 160 + 40, 60 * 160 + 90, (short) 255);
        Restoration.of(Clips.write(folder.resolve("mask.mkv"), "gray", List.of(mask)), folder.resolve("mask%d.png"))
                .set("detect", "none")
                .run();
        run("MendPicture", "scans/05.png", "mask0.png", "out.png");
        assertThat(Footage.gain(clean.subList(5, 6), damaged.subList(5, 6), Clips.read(folder.resolve("out.png"))))
                .isGreaterThan(20);
    }

    @Test
    void fixDropouts() throws Exception {
        List<Picture> expected = written(withDropout());
        run("FixDropouts", "in.mkv", "out.mkv");
        short[] samples = expected.get(5).plane(0).samples();
        System.arraycopy(samples, 59 * 160 + 40, samples, 60 * 160 + 40, 50);
        assertThat(Footage.squaredError(Clips.read(folder.resolve("out.mkv")), expected))
                .isZero();
    }
}
