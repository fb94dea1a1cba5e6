package dev.reelmend.media.tags;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The picture file formats that can be both read and written, with their tags. */
public enum StillKind {
    PNG,
    JPEG,
    TIFF,
    DPX,
    EXR;

    /** Enough for a signature, and for the chunk with which an animated PNG announces itself. */
    private static final int HEAD = 256;

    /** The kind that a name asks for. */
    public static Optional<StillKind> named(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(kind -> kind.extensions().stream().anyMatch(name::endsWith))
                .findFirst();
    }

    /** The kind that a file is, whatever its name says. Animated PNG and Motion JPEG are video. */
    public static Optional<StillKind> of(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        String head;
        try (InputStream in = Files.newInputStream(file)) {
            head = new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
        }
        if (head.startsWith("\211PNG") && !head.contains("\0\0\0\bacTL")) {
            return Optional.of(PNG);
        }
        if (head.startsWith("\377\330\377") && !file.toString().matches("(?is).*\\.mjpe?g")) {
            return Optional.of(JPEG);
        }
        if (head.matches("(?s)(II[*+]\0|MM\0[*+]).*")) {
            return Optional.of(TIFF);
        }
        if (head.startsWith("v/1\1")) {
            return Optional.of(EXR);
        }
        return head.startsWith("SDPX") || head.startsWith("XPDS") ? Optional.of(DPX) : Optional.empty();
    }

    private List<String> extensions() {
        return switch (this) {
            case PNG -> List.of(".png");
            case JPEG -> List.of(".jpg", ".jpeg");
            case TIFF -> List.of(".tif", ".tiff");
            case DPX -> List.of(".dpx");
            case EXR -> List.of(".exr");
        };
    }
}
