package dev.reelmend.page;

import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads whole clips for the tests of the pages. */
public final class Frames {
    private Frames() {}

    public static List<Picture> of(Path file) throws IOException {
        List<Picture> pictures = new ArrayList<>();
        try (VideoReader reader = VideoReader.open(new MediaPath(file), 1)) {
            for (VideoFrame frame = reader.read(); frame != null; frame = reader.read()) {
                pictures.add(frame.picture());
            }
        }
        return pictures;
    }
}
