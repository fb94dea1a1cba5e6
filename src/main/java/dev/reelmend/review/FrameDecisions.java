package dev.reelmend.review;

import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Mask;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Collects what the user's defect lists and decision files say about one frame. */
public final class FrameDecisions {
    private final List<Defect> found = new ArrayList<>();
    private final Map<String, Mask> methodOverrides = new TreeMap<>();
    private Mask marked = Mask.NONE;
    private Mask forced = Mask.NONE;
    private Mask rejected = Mask.NONE;

    /**
     * Adds one defect of a line. A rejected defect still counts as a hole for the frames around it, so that rejecting
     * one repair changes no other.
     */
    void add(DefectListEntry entry, Defect defect, boolean onlyRejections) {
        if (entry.rejected()) {
            rejected = rejected.with(defect.shape());
            if (onlyRejections || entry.isManual()) {
                return;
            }
        }
        if (defect.kind() == Defect.Kind.MASK) {
            marked = marked.with(defect.shape());
        } else {
            found.add(defect);
        }
        if (entry.isManual()) {
            forced = forced.with(defect.shape());
        }
        if (!entry.method().isEmpty()) {
            methodOverrides.merge(entry.method(), defect.shape(), Mask::with);
        }
    }

    /** The listed defects that came from a detector. */
    public List<Defect> found() {
        return found;
    }

    /** The pixels from manual lines and from masks. */
    public Mask marked() {
        return marked;
    }

    /** The pixels that must keep their original values. */
    public Mask rejectedArea() {
        return rejected.without(forced);
    }

    /** The pixels to fill with a method other than the run's, by the method's name. */
    public Map<String, Mask> methodOverrides() {
        return methodOverrides;
    }
}
