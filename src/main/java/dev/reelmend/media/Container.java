package dev.reelmend.media;

import dev.reelmend.media.file.MediaPath;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The kinds of output file, known by their extension. */
public enum Container {
    MKV("matroska"),
    MOV("mov"),
    MP4("mp4"),
    Y4M(Demuxer.Y4M);

    private final String muxer;

    Container(String muxer) {
        this.muxer = muxer;
    }

    public static Optional<Container> of(MediaPath output) {
        String name = output.path().toString().toLowerCase(Locale.ROOT);
        return output.isStandardStream()
                ? Optional.of(Y4M)
                : Arrays.stream(values())
                        .filter(container -> name.endsWith(container.extension()))
                        .findFirst();
    }

    public String extension() {
        return "." + name().toLowerCase(Locale.ROOT);
    }

    /** The codecs it can hold, its default first. */
    public List<Codec> codecs() {
        return switch (this) {
            case MKV -> List.of(Codec.FFV1, Codec.PRORES, Codec.DNXHR, Codec.H264, Codec.HEVC, Codec.AV1);
            case MOV -> List.of(Codec.PRORES, Codec.FFV1, Codec.DNXHR, Codec.H264, Codec.HEVC);
            case MP4 -> List.of(Codec.H264, Codec.HEVC, Codec.AV1);
            case Y4M -> List.of(Codec.RAW);
        };
    }

    String muxer() {
        return muxer;
    }
}
