package dev.reelmend.detect.scratch;

/**
 * A narrow, straight, near-vertical ridge in one frame: a scratch, or something in the scene.
 *
 * @param x its column in band 0
 * @param slope columns a band
 * @param first its first band
 * @param end the band after its last
 * @param sign 1 if bright, -1 if dark
 * @param reach the distance from its middle at which it stands out most
 * @param evidence how far it exceeds what chance would make, where 1 is enough to be found on its own
 * @param coverage the share of the frame's height at which it shows
 */
record LineCandidate(float x, float slope, int first, int end, int sign, int reach, float evidence, float coverage) {
    float xAt(float band) {
        return x + slope * band;
    }

    int length() {
        return end - first;
    }

    /** Whether the two come within a few widths of each other. */
    boolean comesNear(LineCandidate other) {
        float atTop = other.x - x;
        float atEnd = other.xAt(Math.max(end, other.end)) - xAt(Math.max(end, other.end));
        return atTop * atEnd <= 0 || Math.min(Math.abs(atTop), Math.abs(atEnd)) <= 3 * (reach + other.reach);
    }

    /** Whether another line has the same slope, so that the two would part by no more than some columns over this one. */
    boolean runsAlong(LineCandidate other, float columns) {
        return Math.abs(other.slope - slope) * length() <= columns;
    }

    /** How far to the right another line lies where the two overlap; infinite if it is not of the same sort. */
    float offsetTo(LineCandidate other) {
        int from = Math.max(first, other.first);
        int to = Math.min(end, other.end);
        boolean alike = sign == other.sign && 3 * (to - from) >= Math.min(length(), other.length());
        float middle = (from + to) / 2f;
        return alike ? other.xAt(middle) - xAt(middle) : Float.POSITIVE_INFINITY;
    }
}
