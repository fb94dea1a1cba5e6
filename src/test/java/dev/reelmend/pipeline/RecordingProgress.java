package dev.reelmend.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Keeps what a run tells. */
public final class RecordingProgress implements Progress {
    public final List<String> warnings = new ArrayList<>();
    public final List<Integer> frames = new ArrayList<>();

    @Override
    public void warning(String message) {
        warnings.add(message);
    }

    @Override
    public void advanced(int done, OptionalInt total) {
        frames.add(done);
    }
}
