package dev.reelmend.media.still;

import java.io.IOException;
import java.nio.file.Path;

/** A picture file is sound, but holds its samples in a way that cannot be read. */
public final class UnsupportedLayoutException extends IOException {
    private static final long serialVersionUID = 1;

    /** Takes what the file is, as in "a TIFF with Lab colour". */
    public UnsupportedLayoutException(Path file, String what) {
        super(file + " is " + what
                + ", which is not supported; convert it to an RGB or grey TIFF with 8 or 16 bits a sample");
    }
}
