package dev.reelmend.workbench;

import dev.reelmend.base.Json;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.preset.CorrectionFactory;
import dev.reelmend.preset.DetectorType;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.preset.Settings;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.report.Overlay;
import dev.reelmend.seek.RandomAccessRun;
import java.nio.file.Path;
import java.util.Map;

/** What the page is told about an input and about Reelmend, and which never changes. */
final class PageFacts {
    private PageFacts() {}

    static Map<String, Object> of(Path input, RandomAccessRun run) {
        VideoFormat format = run.format();
        Map<String, Object> reference = Json.object();
        Settings.all()
                .forEach(setting ->
                        reference.put(setting.key(), Json.object("help", setting.help(), "range", setting.range())));
        return Json.object(
                "name",
                PictureFiles.name(input.toAbsolutePath().normalize()),
                "width",
                format.width(),
                "height",
                format.height(),
                "aspect",
                format.aspect().isKnown() ? format.aspect().value() : 1,
                "orientation",
                run.header().orientation().exif(),
                "firstScan",
                run.header().sequence().map(scans -> scans.number(0)).orElse(-1L),
                "pixelFormat",
                format.pixelFormat(),
                "rate",
                format.rate().value(),
                "curve",
                ViewingCurve.suiting(run.header()).key(),
                "colours",
                Overlay.cssColours(),
                "presets",
                PresetFile.BUILT_IN,
                "methods",
                StepFactory.methodNames(),
                "detectors",
                DetectorType.keys(),
                "corrections",
                CorrectionFactory.keys(),
                "reference",
                reference);
    }
}
