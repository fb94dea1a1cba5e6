package dev.reelmend.workbench;

import dev.reelmend.base.Json;
import dev.reelmend.base.UsageException;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.media.file.Sequence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folders under which the page may name files. A path counts by where it leads, so neither a link nor {@code ..} gets out. */
final class Folders {
    private static final int MOST_LISTED = 2000;

    /** The names that are offered as inputs, beside pictures. Any other can be given on the command line. */
    private static final Pattern VIDEO = Pattern.compile(
            "(?i).*\\.(mkv|mov|mp4|m4v|avi|y4m|mxf|webm|mpe?g|m2?ts|ts|vob|dv|wmv|flv|nut|ogv|3gp|heic|avif)");

    private final List<Path> roots = new ArrayList<>();

    Folders(List<Path> given) throws IOException {
        for (Path folder : given) {
            roots.add(new MediaPath(folder).resolved());
        }
    }

    /** The first folder, against which the chooser's names are resolved. */
    Path top() {
        return roots.get(0);
    }

    boolean holds(Path path) throws IOException {
        return roots.stream().anyMatch(new MediaPath(path).resolved()::startsWith);
    }

    /** Returns the path, if it is inside. For a folder or a pattern, so must be the pictures there, which may be links. */
    Path require(Path path) throws IOException {
        requireOne(path);
        Path folder = Files.isDirectory(path) ? path : path.resolveSibling("");
        if (PictureFiles.namesSequence(path) && Files.isDirectory(folder)) {
            for (Path file : PictureFiles.filesIn(folder)) {
                if (PictureFiles.isPicture(file) && Files.isSymbolicLink(file)) {
                    requireOne(file);
                }
            }
        }
        return path;
    }

    private void requireOne(Path path) throws IOException {
        if (!holds(path)) {
            throw new Refusal(
                    Refusal.FORBIDDEN,
                    "%s leads outside %s; to use another folder, name it when you start reelmend review"
                            .formatted(
                                    path,
                                    roots.stream()
                                            .distinct()
                                            .map(Path::toString)
                                            .collect(Collectors.joining(" and "))));
        }
    }

    /** What the chooser shows of a folder: its folders, videos and pictures by name. */
    Map<String, Object> listing(String relative) throws IOException {
        Path folder = top().resolve(relative);
        requireOne(folder);
        List<Path> all;
        try (Stream<Path> entries = Files.list(folder)) {
            all = entries.filter(entry -> !PictureFiles.name(entry).startsWith("."))
                    .filter(entry -> Files.isDirectory(entry)
                            || PictureFiles.isPicture(entry)
                            || VIDEO.matcher(PictureFiles.name(entry)).matches())
                    .sorted(Comparator.comparing(PictureFiles::isPicture)
                            .thenComparing(PictureFiles::name, String.CASE_INSENSITIVE_ORDER))
                    .toList();
        }
        List<Object> shown = new ArrayList<>();
        for (Path entry : all.subList(0, Math.min(all.size(), MOST_LISTED))) {
            if (holds(entry)) {
                shown.add(Json.object(
                        "name",
                        PictureFiles.name(entry),
                        "kind",
                        Files.isDirectory(entry) ? "folder" : PictureFiles.isPicture(entry) ? "picture" : "video"));
            }
        }
        return Json.object(
                "top",
                top().toString(),
                "entries",
                shown,
                "leftOut",
                Math.max(0, all.size() - MOST_LISTED),
                "scans",
                scansIn(folder));
    }

    private static int scansIn(Path folder) {
        try {
            return Sequence.of(folder).files().size();
        } catch (IOException | UsageException noSequence) {
            return 0;
        }
    }
}
