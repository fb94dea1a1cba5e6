package dev.reelmend.chunk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Fuzz;
import dev.reelmend.engine.FrameProcessor;
import dev.reelmend.media.Clips;
import dev.reelmend.media.EncodedPacket;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is stored between runs may come back spoiled. */
class StoredFuzzTest {
    @TempDir
    Path folder;

    @Test
    void chunkIsReplayedOnlyIfItIsIntact() throws IOException {
        ChunkHeader header = new ChunkHeader("0123456789abcdef", 7, "0.2.0");
        ByteBuffer whole = ByteBuffer.allocate(200).put(header.toBytes());
        ChunkFile.record(new EncodedPacket(1, 2, 3, true, ByteBuffer.allocate(20)))
                .forEach(whole::put);
        byte[] valid = Arrays.copyOf(whole.array(), whole.position());
        Fuzz.run(valid, 1500, input -> {
            new ChunkFile(Files.write(folder.resolve("chunk"), input), 0, 1, true).replay(header, packet -> {});
            assertThat(input).isEqualTo(valid);
        });
    }

    @Test
    void resumeStateIsTakenOrRefused() throws IOException {
        Map<String, String> identity = JobFingerprint.completed(Map.of("the input", "abc"));
        try (Workspace workspace = Workspace.claim(folder, "out.mkv");
                VideoReader video = VideoReader.open(new MediaPath(Clips.sample("uneven.mkv")), 1)) {
            ScanRecord scans = new ScanRecord(video, new FrameProcessor.Reach(0, 0), warning -> {});
            workspace.open(identity, scans, false, false);
            Files.createFile(folder.resolve(ChunkFile.name(0, 1, false)));
            Path state = folder.resolve("job.json");
            Fuzz.run(Files.readAllBytes(state), 1000, input -> {
                Files.write(state, input);
                assertThat(workspace.open(identity, scans, true, false).job()).hasSize(16);
            });
        }
    }

    @Test
    void presetIsTakenOrRefused() throws IOException {
        Path file = folder.resolve("mine.toml");
        String valid =
                "version = 1\nextends = 'film'\ndetect = ['dust']\nmask.colour = '#ff0000'\n[dust]\nsensitivity = 1.5\n";
        Fuzz.run(
                valid.getBytes(UTF_8),
                1500,
                input -> PresetFile.load(Files.write(file, input).toString()));
        Preset film = PresetFile.load("film");
        for (Map.Entry<String, String> setting : film.asText().entrySet()) {
            Fuzz.text(setting.getValue(), 60, value -> film.with(setting.getKey(), value));
        }
    }
}
