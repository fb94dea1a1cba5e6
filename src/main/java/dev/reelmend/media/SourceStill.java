package dev.reelmend.media;

import dev.reelmend.media.tags.StillTags;
import dev.reelmend.picture.Picture;
import java.nio.file.Path;

/** The picture file that a frame came from, and what it held. A writer takes from it all that is not to change. */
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
