package dev.reelmend.workbench;

import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.media.tags.StillKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where a project's files go unless the user says otherwise.
 *
 * @param stem the input's path, or for scans one that stands for them
 */
record ProjectFiles(Path stem) {
    /** The folder that holds a file, a folder or a pattern. */
    static Path folderOf(Path path) {
        return path.toAbsolutePath().normalize().resolveSibling("");
    }

    /** They lie beside the input. They lie inside a folder of scans only if the folder above it is out of bounds. */
    static ProjectFiles of(Path input, Folders folders) throws IOException {
        Path full = input.toAbsolutePath().normalize();
        if (Files.isDirectory(full)) {
            return new ProjectFiles(
                    full.getParent() != null && folders.holds(folderOf(full)) ? full : full.resolve("scans"));
        }
        return new ProjectFiles(
                PictureFiles.namesSequence(full)
                        ? full.resolveSibling(PictureFiles.name(full).replaceAll("%\\d*d|[*?]", "n"))
                        : full);
    }

    Path edits() {
        return stem.resolveSibling(PictureFiles.name(stem) + ".edits.jsonl");
    }

    /** A name for an output without loss. */
    Path output(boolean isStill) {
        String name = PictureFiles.name(stem);
        String extension = !isStill
                ? ".mkv"
                : StillKind.named(stem).filter(kind -> kind != StillKind.JPEG).isPresent()
                        ? name.substring(name.lastIndexOf('.'))
                        : ".png";
        return stem.resolveSibling(name.replaceFirst("(?<=.)\\.\\w+$", "") + "-restored" + extension);
    }
}
