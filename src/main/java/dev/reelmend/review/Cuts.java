package dev.reelmend.review;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import java.util.SortedSet;
import java.util.TreeSet;

/** The first frame of each shot, as given by the user. */
public record Cuts(SortedSet<Integer> frames) {

    public static Cuts of(Json list) throws JsonFormatException {
        SortedSet<Integer> frames = new TreeSet<>();
        for (Json frame : list.items()) {
            frames.add(frame.whole(0, Integer.MAX_VALUE));
        }
        return new Cuts(frames);
    }
}
