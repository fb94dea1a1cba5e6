package dev.reelmend.pipeline;

import dev.reelmend.detect.Defect;
import dev.reelmend.detect.Marked;
import dev.reelmend.detect.Selection;
import dev.reelmend.inpaint.Repair;
import dev.reelmend.media.Colours;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoReader;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Field;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Mask;
import dev.reelmend.preset.Catalogue;
import dev.reelmend.preset.Preset;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What is done to each frame: a request's settings and steering, as steps. */
final class Treatment {
    private final Request request;
    private final Preset preset;
    private final Box frame;
    private final Mask barriers;
    private final List<Field> fields;

    /** Refuses what cannot work on this input, and warns of what will have no effect. */
    Treatment(Request request, Preset preset, VideoReader reader) throws IOException {
        this.request = request;
        this.preset = preset;
        frame = reader.format().bounds();
        barriers = MaskFeed.barriers(request.barriers, reader);
        fields = Catalogue.fields(preset, reader.format());
        checkRegions();
        if (request.barriers != null && !Catalogue.heedsBarriers(preset)) {
            request.progress.warning("only the method diffusion heeds barriers; pass --method diffusion");
        }
        if (reader.isStill() && !request.marksAnything(preset)) {
            request.progress.warning("damage is found by comparing frames, and " + request.input.asInput()
                    + " is a single picture; mark the damage and use 'reelmend inpaint --mask'");
        }
    }

    private void checkRegions() {
        for (Box region : request.regions) {
            if (region.clippedTo(frame).area() == 0) {
                throw new UsageException("the region at %d,%d lies outside the picture, which is %dx%d"
                        .formatted(region.x(), region.y(), frame.width(), frame.height()));
            }
        }
        if (Catalogue.looksFor(preset, "logo") && request.regions.isEmpty()) {
            throw new UsageException("a logo is looked for only in a region; pass --region X,Y,W,H around it");
        }
    }

    /** The last step for each part of a frame that is repaired on its own. */
    Map<Field, Step<Repair.Result>> steps(Layout layout, Colours colours) {
        Map<Field, Step<Repair.Result>> steps = new EnumMap<>(Field.class);
        fields.forEach(field -> steps.put(field, step(field, layout, colours)));
        return steps;
    }

    private Step<Repair.Result> step(Field field, Layout layout, Colours colours) {
        Preset own = Catalogue.forField(preset, field, frame);
        Selection selection = Catalogue.selection(own);
        List<Box> regions = request.regions.stream().map(field::of).toList();
        Step<List<Defect>> defects = Marked.addedTo(Catalogue.detected(own, regions), selection, colours);
        return selection.splits(layout)
                ? new PlaneRepair(own, selection, colours, field.of(barriers)).of(defects)
                : Catalogue.repair(own, defects, field.of(barriers));
    }

    /** Says what to try if text was looked for in vain. */
    void adviseOn(Summary summary) {
        if (summary.resumedFrames() > 0) {
            return;
        }
        if (Catalogue.looksFor(preset, "subtitles") && summary.defects().getOrDefault("subtitle", 0L) == 0) {
            request.progress.warning(
                    "no subtitles were found; give their place with --region X,Y,W,H, try --set subtitles.sensitivity=2, or paint a --mask");
        }
        if (Catalogue.looksFor(preset, "logo") && summary.defects().getOrDefault("logo", 0L) == 0) {
            request.progress.warning(
                    "no logo was found; leave a few pixels of picture all round it in --region, or paint a --mask");
        }
    }
}
