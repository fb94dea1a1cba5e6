package dev.reelmend.media;

import dev.reelmend.media.tags.StillTags;
import dev.reelmend.picture.Picture;
import java.nio.file.Path;

/** The picture file that a frame came from, with its original samples and tags. Writers copy unchanged data from it. */
public final class SourceStill {
    final Path file;
    final Picture picture;
    final StillTags tags;

    SourceStill(Path file, Picture picture, StillTags tags) {
        this.file = file;
        this.picture = picture;
        this.tags = tags;
    }
}
