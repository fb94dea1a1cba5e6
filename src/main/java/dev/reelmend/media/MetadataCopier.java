package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_new;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.av_calloc;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_iterate;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVChapter;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** Copies the input's metadata to the output: text tags, chapters, rotation and HDR data. */
final class MetadataCopier {
    /** Tags that describe the old encoding, and would be false of the new one. */
    private static final Pattern OUTDATED = Pattern.compile(
            "(encoder|alpha_mode|duration|bps|number_of_.*|_statistics_.*|vendor_id|major_brand|minor_version|compatible_brands)"
                    + "(-[a-z]{3})?",
            Pattern.CASE_INSENSITIVE);

    /** The tags that both QuickTime and MP4 have a place of their own for, where players look for them. */
    private static final Set<String> QUICKTIME_TAGS =
            Set.of("title", "artist", "album", "date", "comment", "genre", "copyright", "creation_time", "timecode");

    private static final Set<Integer> PICTURE_DATA = Set.of(
            avcodec.AV_PKT_DATA_STEREO3D,
            avcodec.AV_PKT_DATA_SPHERICAL,
            avcodec.AV_PKT_DATA_ICC_PROFILE,
            avcodec.AV_PKT_DATA_FRAME_CROPPING);

    private MetadataCopier() {}

    static void carry(VideoWriter.Origin origin, Muxer muxer, AVStream video, Consumer<String> warnings)
            throws IOException {
        AVFormatContext input = origin.reader().input().context();
        AVStream source = origin.reader().input().video();
        Map<String, String> fileTags = read(input.metadata());
        Map<String, String> videoTags = read(source.metadata());
        FrameSideData sideData = origin.reader().head().sideData();
        sideData.lost().forEach(what -> warnings.accept("the video's " + what + " cannot be carried over"));
        if (!sideData.timecode().isEmpty()
                && Stream.of(fileTags, videoTags)
                        .flatMap(tags -> tags.keySet().stream())
                        .noneMatch("timecode"::equalsIgnoreCase)) {
            videoTags.put("timecode", sideData.timecode());
        }
        if (muxer.container() == Container.Y4M) {
            if (!fileTags.isEmpty()
                    || input.nb_chapters() > 0
                    || hasPictureData(source.codecpar())
                    || keepsRotation(origin)) {
                warnings.accept("Y4M cannot hold tags, chapters or rotation; they are left out");
            }
            return;
        }
        if (!origin.fromStart()) {
            boolean inFile = fileTags.keySet().removeIf("timecode"::equalsIgnoreCase);
            boolean inVideo = videoTags.keySet().removeIf("timecode"::equalsIgnoreCase);
            if (inFile || inVideo) {
                warnings.accept("the timecode is that of the input's first frame, so it is left out of this range");
            }
        }
        muxer.context().metadata(dictionary(fileTags));
        video.metadata(dictionary(videoTags)).disposition(source.disposition());
        if (muxer.container() != Container.MKV
                && !fileTags.keySet().stream().allMatch(key -> QUICKTIME_TAGS.contains(key.toLowerCase(Locale.ROOT)))) {
            av_opt_set(muxer.context(), "movflags", "+use_metadata_tags", AV_OPT_SEARCH_CHILDREN);
        }
        copyPictureData(source.codecpar(), sideData, keepsRotation(origin), video.codecpar());
        if (origin.fromStart() && origin.toEnd()) {
            copyChapters(input, muxer.context());
        } else if (input.nb_chapters() > 0) {
            warnings.accept("chapters are left out of a range of frames");
        }
    }

    static Map<String, String> read(@Nullable AVDictionary dictionary) {
        Map<String, String> tags = new LinkedHashMap<>();
        for (AVDictionaryEntry entry = av_dict_iterate(dictionary, null);
                entry != null;
                entry = av_dict_iterate(dictionary, entry)) {
            tags.put(Ffmpeg.text(entry.key()), Ffmpeg.text(entry.value()));
        }
        tags.keySet().removeIf(OUTDATED.asMatchPredicate());
        return tags;
    }

    /** Returns a new dictionary. Whatever receives it must free it. */
    static AVDictionary dictionary(Map<String, String> tags) {
        AVDictionary dictionary = new AVDictionary(null);
        tags.forEach((key, value) -> av_dict_set(
                dictionary,
                new BytePointer(key, StandardCharsets.UTF_8),
                new BytePointer(value, StandardCharsets.UTF_8),
                0));
        return dictionary;
    }

    private static boolean keepsRotation(VideoWriter.Origin origin) {
        return !origin.upright()
                && !origin.reader().isPictures()
                && origin.reader().head().sideData().displayMatrix().limit() > 0;
    }

    private static boolean hasPictureData(AVCodecParameters video) {
        for (int i = 0; i < video.nb_coded_side_data(); i++) {
            if (PICTURE_DATA.contains(video.coded_side_data().getPointer(i).type())) {
                return true;
            }
        }
        return false;
    }

    private static void copyPictureData(
            AVCodecParameters from, FrameSideData sideData, boolean rotation, AVCodecParameters to) {
        try (PointerPointer<AVPacketSideData> list = new PointerPointer<>(1);
                IntPointer count = new IntPointer(1)) {
            list.put(0, to.coded_side_data());
            count.put(to.nb_coded_side_data());
            for (int i = 0; i < from.nb_coded_side_data(); i++) {
                AVPacketSideData data = from.coded_side_data().getPointer(i);
                if (PICTURE_DATA.contains(data.type())) {
                    AVPacketSideData copy = av_packet_side_data_new(list, count, data.type(), data.size(), 0);
                    Pointer.memcpy(copy.data(), data.data(), data.size());
                }
            }
            if (rotation) {
                ByteBuffer matrix = sideData.displayMatrix();
                av_packet_side_data_new(list, count, avcodec.AV_PKT_DATA_DISPLAYMATRIX, matrix.limit(), 0)
                        .data()
                        .capacity(matrix.limit())
                        .asByteBuffer()
                        .put(matrix.duplicate());
            }
            sideData.hdr()
                    .forEach((kind, bytes) -> av_packet_side_data_new(list, count, kind.inContainers, bytes.length, 0)
                            .data()
                            .put(bytes));
            to.coded_side_data(list.get(AVPacketSideData.class, 0)).nb_coded_side_data(count.get());
        }
    }

    private static void copyChapters(AVFormatContext from, AVFormatContext to) {
        int count = from.nb_chapters();
        if (count == 0) {
            return;
        }
        PointerPointer<AVChapter> list = new PointerPointer<>(av_calloc(count, Loader.sizeof(Pointer.class)));
        for (int i = 0; i < count; i++) {
            AVChapter chapter = from.chapters(i);
            AVChapter copy = new AVChapter(av_calloc(1, Loader.sizeof(AVChapter.class)));
            copy.id(chapter.id())
                    .time_base(chapter.time_base())
                    .start(chapter.start())
                    .end(chapter.end())
                    .metadata(dictionary(read(chapter.metadata())));
            list.put(i, copy);
        }
        to.chapters(list).nb_chapters(count);
    }
}
