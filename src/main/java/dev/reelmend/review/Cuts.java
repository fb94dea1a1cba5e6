package dev.reelmend.review;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.base.TextFile;
import dev.reelmend.base.UsageException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SortedSet;
import java.util.TreeSet;

/** The first frame of each shot, as given by the user. */
public record Cuts(SortedSet<Integer> frames) {
    /** Reads frame numbers separated by commas, semicolons, spaces or line breaks. A {@code #} begins a comment. */
    public static Cuts read(Path file) throws IOException {
        SortedSet<Integer> frames = new TreeSet<>();
        boolean blank = true;
        try (BufferedReader text = TextFile.reader(file)) {
            int number = 1;
            for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
                blank &= line.isBlank();
                for (String word : line.replaceFirst("#.*", "").split("[\\h,;\"]+", -1)) {
                    if (word.matches("\\d{1,9}")) {
                        frames.add(Integer.parseInt(word));
                    } else if (!word.isEmpty()) {
                        throw new UsageException("%s, line %d: '%.20s' is no frame number; begin other text with #"
                                .formatted(file, number, word));
                    }
                }
            }
        }
        if (blank) {
            throw new UsageException(file + " is empty; for a reel without cuts, pass --cuts none");
        }
        return new Cuts(frames);
    }

    public static Cuts of(Json list) throws JsonFormatException {
        SortedSet<Integer> frames = new TreeSet<>();
        for (Json frame : list.items()) {
            frames.add(frame.whole(0, Integer.MAX_VALUE));
        }
        return new Cuts(frames);
    }
}
