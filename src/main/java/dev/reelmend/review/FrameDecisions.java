package dev.reelmend.review;

import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Mask;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the restorer's lists say of one frame. */
public final class FrameDecisions {
    private final List<Defect> found = new ArrayList<>();
    private final Map<String, Mask> ownMethods = new TreeMap<>();
    private Mask marked = Mask.NONE;
    private Mask forced = Mask.NONE;
    private Mask rejected = Mask.NONE;

    /** A rejected defect stays a hole to the frames around it, so that refusing one repair changes no other. */
    void add(DefectListEntry entry, Defect defect, boolean onlyRejections) {
        if (entry.rejected()) {
            rejected = rejected.with(defect.shape());
            if (onlyRejections || entry.isTyped()) {
                return;
            }
        }
        if (defect.kind() == Defect.Kind.MASK) {
            marked = marked.with(defect.shape());
        } else {
            found.add(defect);
        }
        if (entry.isTyped()) {
            forced = forced.with(defect.shape());
        }
        if (!entry.method().isEmpty()) {
            ownMethods.merge(entry.method(), defect.shape(), Mask::with);
        }
    }

    /** What a detector once found. */
    public List<Defect> found() {
        return found;
    }

    /** What was typed, or came from a mask. */
    public Mask marked() {
        return marked;
    }

    /** Where the original is to stay. */
    public Mask kept() {
        return rejected.without(forced);
    }

    /** What is to be filled by a method other than the run's. */
    public Map<String, Mask> ownMethods() {
        return ownMethods;
    }
}
