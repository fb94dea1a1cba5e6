package dev.reelmend.pipeline;

import dev.reelmend.media.UsageException;

/** The frames to write, counted from 0, both ends included. */
record FrameRange(int first, int last) {
    /** Far beyond any reel, yet leaves room to add a step's reach. */
    static final int OPEN = Integer.MAX_VALUE / 2;

    static final FrameRange ALL = new FrameRange(0, OPEN);

    FrameRange {
        if (first < 0 || last < first) {
            throw new UsageException("frames " + first + "-" + last + " are no range; count from 0, lowest first");
        }
        first = Math.min(first, OPEN);
        last = Math.min(last, OPEN);
    }
}
