package dev.reelmend.workbench;

import dev.reelmend.base.Json;
import dev.reelmend.defect.Defect;
import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.FrameProcessor;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.report.OutlinePath;
import dev.reelmend.review.Edit;
import dev.reelmend.review.Edits;
import dev.reelmend.review.FrameEdits;
import dev.reelmend.review.SelectableRepairs;
import dev.reelmend.seek.RandomAccessRun;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the {@link FrameMessage}s that the page asks for, and keeps the latest. */
final class FrameRenderer {
    /** The kept messages fill at most this many bytes, and at most a tenth of the heap. */
    private static final long CAPACITY =
            Math.min(400L << 20, Runtime.getRuntime().maxMemory() / 10);

    /** {@code edits} has only those that can affect the frame, and is absent for an original. */
    private record Key(FrameView view, Optional<Edits> edits, boolean corrected) {}

    private record KnownReach(Edits edits, int frames) {}

    private final RandomAccessRun run;
    private final Foreground foreground;
    private final Map<ViewingCurve, DisplayConversion> conversions = new ConcurrentHashMap<>();
    private final Map<Key, byte[]> kept = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);

    /** The call that each tab is waiting for. A tab's next call cancels it, while those of other tabs wait their turn. */
    private final Map<String, Object> latestCalls = new ConcurrentHashMap<>();

    private long keptBytes;
    private volatile @Nullable KnownReach reach;
    private volatile int latestFrame;

    FrameRenderer(RandomAccessRun run, Foreground foreground) {
        this.run = run;
        this.foreground = foreground;
    }

    /** The frame that was last restored for the page. */
    int latestFrame() {
        return latestFrame;
    }

    byte[] original(String tab, FrameView view) throws IOException {
        latestCalls.remove(tab);
        return keptOrMade(
                new Key(view, Optional.empty(), false),
                () -> run.original(
                        view.frame(),
                        picture ->
                                message(view).of(Json.object(), picture, List.of(picture.bounds()), picture.bounds())));
    }

    byte[] restored(String tab, Edits edits, FrameView view, boolean corrected) throws IOException {
        Edits relevant = edits.with(edits.near(view.frame(), reachOf(edits)));
        byte[] message = keptOrMade(
                new Key(view, Optional.of(relevant), corrected),
                () -> evaluated(tab, edits, view.frame(), corrected, frame -> {
                    List<Box> parts = frame.place().equals(frame.original().bounds())
                            ? FrameMessage.differences(frame.original(), frame.result())
                            : List.of(frame.result().bounds());
                    return message(view)
                            .of(head(frame, edits.near(view.frame(), 0)), frame.result(), parts, frame.place());
                }));
        latestFrame = view.frame();
        return message;
    }

    /** Has everything ready that a stroke on this frame needs. Its message may have been kept for longer than that was. */
    void prepare(String tab, Edits edits, int frame) throws IOException {
        foreground.run(() -> evaluated(tab, edits, frame, false, result -> frame));
    }

    private <R> R evaluated(
            String tab, Edits edits, int frame, boolean corrected, Function<RandomAccessRun.Frame, R> use)
            throws IOException {
        Object call = new Object();
        latestCalls.put(tab, call);
        try {
            return run.restored(edits, frame, corrected, () -> latestCalls.get(tab) != call, use);
        } finally {
            latestCalls.remove(tab, call);
        }
    }

    private int reachOf(Edits edits) throws IOException {
        KnownReach known = reach;
        if (known == null || !known.edits.equals(edits)) {
            FrameProcessor.Reach both = run.reach(edits);
            known = new KnownReach(edits, Math.max(both.lag(), both.lead()));
            reach = known;
        }
        return known.frames;
    }

    private FrameMessage message(FrameView view) {
        return new FrameMessage(
                conversions.computeIfAbsent(view.curve(), curve -> new DisplayConversion(run.format(), curve)),
                view.shrink());
    }

    /** Lists the repairs that were found, each with the ID of the last edit that selects it, and what is painted. */
    private static Map<String, Object> head(RandomAccessRun.Frame frame, List<Edit> edits) {
        Box whole = frame.original().bounds();
        List<Defect> repairs = SelectableRepairs.in(frame.found(), whole);
        Map<Defect, Integer> decidedBy = new HashMap<>();
        edits.forEach(edit -> edit.selected(repairs, whole).forEach(repair -> decidedBy.put(repair, edit.id())));
        List<Object> described = new ArrayList<>();
        for (Defect repair : repairs) {
            Map<String, Object> facts = outlined(repair.shape());
            facts.putAll(Json.object(
                    "kind",
                    repair.kind().key(),
                    "confidence",
                    repair.confidence(),
                    "edit",
                    decidedBy.getOrDefault(repair, -1)));
            described.add(facts);
        }
        return Json.object(
                "repairs",
                described,
                "painted",
                outlined(new FrameEdits(edits, List.of(), whole).painted().trimmed()));
    }

    /** A repair of one field has only every other row. The rows between are taken in, or its outline would cover it. */
    private static Map<String, Object> outlined(Mask shape) {
        Box box = shape.box();
        Mask solid = new Mask(box);
        shape.forEach((x, y) -> {
            solid.add(x, y);
            if (shape.has(x, y + 2)) {
                solid.add(x, y + 1);
            }
        });
        return Json.object(
                "box",
                box.numbers(),
                "area",
                shape.area(),
                "outline",
                OutlinePath.of(solid, new Box(box.x(), box.y(), box.width() + 1, box.height() + 1)));
    }

    private byte[] keptOrMade(Key key, Cancellation.Work<byte[]> maker) throws IOException {
        return foreground.run(() -> {
            byte[] message = kept(key);
            return message == null ? keep(key, maker.run()) : message;
        });
    }

    private synchronized byte @Nullable [] kept(Key key) {
        return kept.get(key);
    }

    private synchronized byte[] keep(Key key, byte[] message) {
        if (kept.putIfAbsent(key, message) == null) {
            keptBytes += message.length;
        }
        for (Iterator<byte[]> oldest = kept.values().iterator(); keptBytes > CAPACITY; oldest.remove()) {
            keptBytes -= oldest.next().length;
        }
        return message;
    }
}
