package dev.reelmend.review;

import dev.reelmend.base.Json;
import dev.reelmend.defect.Defect;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.TextOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** Writes a defect list as the frames come, its lines in the order of their first frames. */
public final class DefectWriter implements AutoCloseable {
    private record Line(int first, long sequence, String text) {}

    private final TextOutput out;
    private final DefectTracker tracker;
    private final Queue<Line> ended =
            new PriorityQueue<>(Comparator.comparingInt(Line::first).thenComparingLong(Line::sequence));
    private long nextSequence;

    public DefectWriter(MediaPath output, DefectListHeader header, ClipIdentity clip) throws IOException {
        tracker = new DefectTracker(clip.frame(), true);
        out = new TextOutput(output);
        ended.add(new Line(-1, 0, header.line(clip)));
    }

    public void add(int frame, List<Defect> defects) throws IOException {
        tracker.advance(frame, defects);
        writeEndedBefore(frame + 1);
    }

    private void writeEndedBefore(int frame) throws IOException {
        tracker.endedBefore(frame)
                .forEach(track -> ended.add(new Line(track.first(), nextSequence++, Json.write(track.line()))));
        while (!ended.isEmpty() && ended.peek().first() <= tracker.oldestStart()) {
            out.write(ended.remove().text() + "\n");
        }
    }

    public void finish() throws IOException {
        writeEndedBefore(Integer.MAX_VALUE);
        out.finish();
    }

    @Override
    public void close() {
        out.close();
    }
}
