package dev.reelmend.chunk;

import dev.reelmend.engine.FrameRange;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Records which version of Reelmend restored which frames in a chain of chunks. */
public final class ChunkProducers {
    private final Map<String, List<FrameRange>> frames = new LinkedHashMap<>();

    private ChunkProducers() {}

    public static ChunkProducers of(List<ChunkFile> chain) throws IOException {
        ChunkProducers producers = new ChunkProducers();
        for (ChunkFile chunk : chain) {
            chunk.producer().ifPresent(name -> producers.add(name, chunk));
        }
        return producers;
    }

    private void add(String producer, ChunkFile chunk) {
        List<FrameRange> ranges = frames.computeIfAbsent(producer, any -> new ArrayList<>());
        boolean continues = !ranges.isEmpty() && ranges.get(ranges.size() - 1).last() + 1 == chunk.first();
        ranges.add(
                new FrameRange(continues ? ranges.remove(ranges.size() - 1).first() : chunk.first(), chunk.end() - 1));
    }

    /** A new set of the versions, in the order of their first frames. */
    public Set<String> names() {
        return new LinkedHashSet<>(frames.keySet());
    }

    /** Returns a warning if more than one version was involved. */
    Optional<String> warning() {
        return frames.size() < 2
                ? Optional.empty()
                : Optional.of(frames.entrySet().stream()
                        .map(made -> "frames " + list(made.getValue()) + " by " + made.getKey())
                        .collect(Collectors.joining(
                                "; ",
                                "the output joins frames that different versions of Reelmend restored, and repairs may differ between them: ",
                                "")));
    }

    private static String list(List<FrameRange> ranges) {
        return ranges.stream().map(range -> range.first() + "-" + range.last()).collect(Collectors.joining(", "));
    }
}
