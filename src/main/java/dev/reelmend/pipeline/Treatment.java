package dev.reelmend.pipeline;

import dev.reelmend.detect.Defect;
import dev.reelmend.detect.Detector;
import dev.reelmend.detect.Marked;
import dev.reelmend.detect.Selection;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.inpaint.Repair;
import dev.reelmend.media.Colours;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoReader;
import dev.reelmend.motion.Analysis;
import dev.reelmend.motion.Step;
import dev.reelmend.motion.Transition;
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
    private final Steering.Extent steering;
    private final Box frame;
    private final Mask barriers;
    private final List<Field> fields;

    private Treatment(
            Request request, Preset preset, Steering.Extent steering, Box frame, boolean interlaced, Mask barriers) {
        this.request = request;
        this.preset = preset;
        this.steering = steering;
        this.frame = frame;
        this.barriers = barriers;
        fields = Catalogue.fields(preset, frame, interlaced);
        checkRegions();
    }

    /** For progressive frames that come from no file. */
    static Treatment inMemory(Request request, Preset preset, Box frame) {
        return new Treatment(request, preset, Steering.Extent.NONE, frame, false, Mask.NONE);
    }

    /** Refuses what cannot work on this input, and warns of what will have no effect. */
    static Treatment of(Request request, Preset preset, Source source) throws IOException {
        VideoReader reader = source.reader;
        Treatment treatment = new Treatment(
                request,
                preset,
                source.steering.extent(),
                reader.format().bounds(),
                reader.format().isInterlaced(),
                MaskFeed.barriers(request.barriers, reader));
        if (request.barriers != null && !Catalogue.heedsBarriers(preset)) {
            request.progress.warning("only the method diffusion heeds barriers; pass --method diffusion");
        }
        if (request.mode == Request.Mode.DETECT && Catalogue.selection(preset).isActive()) {
            throw new UsageException(
                    "detect does not list what the mask.* settings select; use them with restore or inpaint");
        }
        if (reader.isStill() && !request.marksAnything(preset)) {
            request.progress.warning("damage is found by comparing frames, and " + request.input.asInput()
                    + " is a single picture; mark the damage and use 'reelmend inpaint --mask'");
        }
        return treatment;
    }

    private void checkRegions() {
        for (Box region : request.regions) {
            if (region.clippedTo(frame).area() == 0) {
                throw new UsageException("the region at %d,%d lies outside the picture, which is %dx%d"
                        .formatted(region.x(), region.y(), frame.width(), frame.height()));
            }
        }
        if (Catalogue.looksFor(preset, "logo") && request.regions.isEmpty() && !steering.listsDefects()) {
            throw new UsageException("a logo is looked for only in a region; pass --region X,Y,W,H around it");
        }
    }

    /** Steps that repair nothing, and only tell where shots begin. */
    static Map<Field, Step<Repair.Result>> onlyCuts() {
        return Map.of(Field.BOTH, withCuts(unrepaired(Detector.all(List.of()))));
    }

    Map<Field, Step<Repair.Result>> steps(VideoFormat format) {
        return steps(format.layout(), Colours.of(format));
    }

    /** The last step for each part of a frame that is repaired on its own. */
    Map<Field, Step<Repair.Result>> steps(Layout layout, Colours colours) {
        Map<Field, Step<Repair.Result>> steps = new EnumMap<>(Field.class);
        fields.forEach(field -> steps.put(field, step(field, layout, colours)));
        return steps;
    }

    private Step<Repair.Result> step(Field field, Layout layout, Colours colours) {
        Preset own = Catalogue.forField(preset, field, frame);
        Step<List<Defect>> defects = defects(own, field, layout, colours);
        if (request.mode == Request.Mode.DETECT && request.report == null) {
            return unrepaired(defects);
        }
        Step<Repair.Result> repaired = repaired(own, defects, field.of(barriers), layout, colours);
        return request.report == null ? repaired : withCuts(repaired);
    }

    private static Step<Repair.Result> unrepaired(Step<List<Defect>> defects) {
        return new Step<>(
                "listing",
                List.of(Step.PICTURE.here(), defects.here()),
                (reel, number) ->
                        new Repair.Result(reel.get(Step.PICTURE, number), reel.get(defects, number), 0, false));
    }

    private static Step<Repair.Result> withCuts(Step<Repair.Result> repaired) {
        return new Step<>(
                "cuts",
                List.of(repaired.here(), Analysis.TRANSITION.here()),
                (reel, number) ->
                        reel.get(repaired, number).withCut(reel.get(Analysis.TRANSITION, number) == Transition.CUT));
    }

    private Step<List<Defect>> defects(Preset own, Field field, Layout layout, Colours colours) {
        List<Box> regions = request.regions.stream().map(field::of).toList();
        Step<List<Defect>> found = steering.listsDefects()
                ? Steering.listedDefects()
                : Catalogue.detected(own, regions, request.ownDetectors);
        if (!regions.isEmpty()) {
            Mask elsewhere = Mask.where(
                            field.of(frame), (x, y) -> regions.stream().noneMatch(region -> region.contains(x, y)))
                    .inWholeSamples(layout);
            found = Steering.outside(found, any -> elsewhere);
        }
        Step<List<Defect>> all = Marked.addedTo(found, Catalogue.selection(own), colours);
        return request.protect == null ? all : Steering.outside(all, Steering::barred);
    }

    private Step<Repair.Result> repaired(
            Preset own, Step<List<Defect>> defects, Mask lines, Layout layout, Colours colours) {
        Selection selection = Catalogue.selection(own);
        Inpainter usual = request.ownMethod != null ? request.ownMethod : Catalogue.method(own);
        Step<Repair.Result> repaired = selection.splits(layout)
                ? new PlaneRepair(own, usual, selection, colours, lines).of(defects)
                : Catalogue.repair(own, usual, defects, lines);
        for (String method : steering.methods()) {
            repaired = Repair.again(
                    repaired, defects, Steering.filledBy(method), Catalogue.method(own.with("method", method)), lines);
        }
        return steering.refusesAnything() ? Steering.takenBack(repaired) : repaired;
    }

    /** Says what to try if text was looked for in vain. */
    void adviseOn(Summary summary) {
        if (summary.resumedFrames() > 0 || steering.listsDefects()) {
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
