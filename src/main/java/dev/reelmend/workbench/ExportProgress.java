package dev.reelmend.workbench;

import dev.reelmend.base.Json;
import dev.reelmend.engine.RunListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** How far one export has come. Its stage is idle, running, done, cancelled or failed. */
final class ExportProgress implements RunListener {
    private static final int MOST_WARNINGS = 50;

    private final String output;
    private final List<String> warnings = new ArrayList<>();
    private String stage = "idle";
    private String message = "";
    private int frames;
    private int total;

    /** The first count that was reported, and when. A resumed run begins above 1. */
    private int firstCount;

    private long firstNanos;

    ExportProgress(String output) {
        this.output = output;
    }

    synchronized void enter(String next, String text) {
        stage = next;
        message = text;
    }

    synchronized boolean isRunning() {
        return stage.equals("running");
    }

    @Override
    public synchronized void warning(String text) {
        if (warnings.size() < MOST_WARNINGS) {
            warnings.add(text);
        }
    }

    @Override
    public synchronized void advanced(int done, OptionalInt expected) {
        if (firstCount == 0) {
            firstCount = done;
            firstNanos = System.nanoTime();
        }
        frames = done;
        total = Math.max(done, expected.orElse(0));
    }

    synchronized Map<String, Object> json() {
        double pace = (frames - firstCount) * 1e9 / Math.max(1, System.nanoTime() - firstNanos);
        return Json.object(
                "stage",
                stage,
                "output",
                output,
                "message",
                message,
                "frames",
                frames,
                "total",
                total,
                "pace",
                pace,
                "warnings",
                List.copyOf(warnings));
    }
}
