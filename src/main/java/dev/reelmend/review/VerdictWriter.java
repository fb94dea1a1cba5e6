package dev.reelmend.review;

import dev.reelmend.defect.Verdict;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.TextOutput;
import dev.reelmend.picture.Box;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the detectors' verdicts as the frames come, as a table with tabs between its columns. */
public final class VerdictWriter implements AutoCloseable {
    private static final String HEADING = "frame\tx\ty\twidth\theight\tkind\tverdict\treason\n";

    private final TextOutput out;

    public VerdictWriter(MediaPath output) throws IOException {
        out = new TextOutput(output);
        out.write(HEADING);
    }

    public void add(int frame, List<Verdict> verdicts) throws IOException {
        for (Verdict verdict : verdicts) {
            Box box = verdict.box();
            out.write(Stream.of(
                            frame,
                            box.x(),
                            box.y(),
                            box.width(),
                            box.height(),
                            verdict.kind().key(),
                            verdict.taken() ? "taken" : "left",
                            verdict.reason())
                    .map(String::valueOf)
                    .collect(Collectors.joining("\t", "", "\n")));
        }
    }

    public void finish() throws IOException {
        out.finish();
    }

    @Override
    public void close() {
        out.close();
    }
}
