package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_LINEAR;
import static org.bytedeco.ffmpeg.global.avutil.av_color_primaries_name;
import static org.bytedeco.ffmpeg.global.avutil.av_color_transfer_name;

import dev.reelmend.media.tags.StillKind;
import dev.reelmend.media.tags.StillTags;
import dev.reelmend.picture.PixelLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Words the warnings about an input's tags that an output cannot hold, or gives another meaning. */
final class TagLosses {
    /** The transfers and primaries that look nearly right when a viewer takes them for sRGB. */
    private static final String NEAR_SRGB =
            "unknown|reserved|bt709|bt470m|bt470bg|smpte170m|smpte240m|iec61966-2-[14]|bt1361e|bt2020-1[02]|ebu3213";

    private TagLosses() {}

    static List<String> inVideo(VideoReader origin, boolean keepsAlpha) {
        StillTags tags = origin.tags();
        Set<String> lost = new TreeSet<>(tags.keptInOwnFormat);
        lost.addAll(tags.neverKept);
        if (tags.profile.length > 0) {
            lost.add("ICC profile");
        }
        List<String> warnings = new ArrayList<>();
        addLost(lost, "video", origin, warnings);
        if (keepsAlpha && tags.alpha != StillTags.Alpha.STRAIGHT) {
            warnings.add(changedAlpha(origin, "video", "straight"));
        }
        return warnings;
    }

    static List<String> inPictures(VideoReader origin, StillKind kind, PixelLayout layout) {
        StillTags tags = origin.tags();
        String input = origin.source().asInput();
        List<String> warnings = new ArrayList<>();
        boolean grey = layout.model() == PixelLayout.Model.GREY;
        if (tags.profile.length > 0 && !tags.profileFits(kind, grey)) {
            warnings.add("%s %s cannot hold the ICC profile of %s; it is left out"
                    .formatted(grey ? "grey" : "RGB", kind, input));
        }
        if (tags.exif.length > 0 && kind != StillKind.PNG && kind != StillKind.JPEG) {
            warnings.add("the EXIF tags are left out of " + kind
                    + (kind == StillKind.EXR ? "" : ", but for the orientation") + "; .png and .jpg keep all");
        }
        Set<String> lost = new TreeSet<>(tags.neverKept);
        lost.addAll(kind == tags.kind ? Set.of() : tags.keptInOwnFormat);
        addLost(lost, kind.name(), origin, warnings);
        StillTags.Alpha alpha = kind == StillKind.TIFF
                ? tags.alpha
                : kind == StillKind.EXR ? StillTags.Alpha.PREMULTIPLIED : StillTags.Alpha.STRAIGHT;
        if (layout.alpha() && alpha != tags.alpha) {
            warnings.add(changedAlpha(origin, kind.name(), alpha.name().toLowerCase(Locale.ROOT)));
        }
        addColour(origin, kind, warnings);
        if (tags.morePages) {
            warnings.add(input + " holds more than one picture; only the first is written");
        }
        if (tags.moreChannels) {
            warnings.add("of " + input + ", only colour and alpha within the display window are written");
        }
        if (tags.damaged) {
            warnings.add("some tags of " + input + " are damaged; they are left out");
        }
        return warnings;
    }

    private static void addLost(Set<String> lost, String output, VideoReader origin, List<String> warnings) {
        if (!lost.isEmpty()) {
            warnings.add("the %s output leaves out the %s of %s"
                    .formatted(
                            output,
                            String.join(" and the ", lost),
                            origin.source().asInput()));
        }
    }

    private static String changedAlpha(VideoReader origin, String output, String meaning) {
        return "the alpha of %s is %s, and that of %s counts as %s; the samples are kept, and .tif keeps their meaning"
                .formatted(
                        origin.source().asInput(),
                        origin.tags().alpha.name().toLowerCase(Locale.ROOT),
                        output,
                        meaning);
    }

    private static void addColour(VideoReader origin, StillKind kind, List<String> warnings) {
        VideoFormat format = origin.format();
        if (!format.hasPlainMatrix()) {
            warnings.add(format.unconvertedMatrix(kind.name()));
        }
        boolean linear = origin.isFloat() || format.colour().transfer() == AVCOL_TRC_LINEAR;
        if (kind == StillKind.EXR && !linear) {
            warnings.add(
                    "viewers take EXR for linear light, and these samples are written without being made so; they will look too bright");
        } else if (kind != StillKind.DPX && origin.tags().isLogarithmic()) {
            warnings.add(kind + " cannot say that the samples are logarithmic; they are written unchanged");
        } else if (!origin.isPictures() && kind != StillKind.PNG) {
            String transfer = Ffmpeg.text(av_color_transfer_name(format.colour().transfer()));
            String primaries =
                    Ffmpeg.text(av_color_primaries_name(format.colour().primaries()));
            boolean told = linear && (kind == StillKind.DPX || kind == StillKind.EXR);
            if (!(told || transfer.matches(NEAR_SRGB)) || !primaries.matches(NEAR_SRGB)) {
                warnings.add(
                        "%s cannot hold the transfer (%s) and the primaries (%s), so viewers will show other colours; .png keeps them"
                                .formatted(kind, transfer, primaries));
            }
        }
    }
}
