package dev.reelmend.measure.damage;

/**
 * One frame of a reel that is to get one kind of wear.
 *
 * @param reel draws the same in every frame, so it decides what the reel's wear is like
 * @param amount 1 for an ordinary reel of this kind
 * @param scale how many pixels match one pixel of standard definition
 */
record WearSite(WearCanvas canvas, Sampler reel, int frame, double amount, double scale) {
    /** The pixels of a standard-definition frame, for which counts are given. */
    private static final double STANDARD_AREA = 720 * 576;

    /** Draws anew for each frame. */
    Sampler fresh() {
        return reel.branch(-1L - frame);
    }

    /** The mean number in this frame of a thing that a standard frame has so many of. */
    double perFrame(double standard) {
        return amount * standard * canvas.width() * canvas.height() / (STANDARD_AREA * scale * scale);
    }

    /** The same for things that run from top to bottom. */
    double perWidth(double standard) {
        return amount * standard * canvas.width() / (720 * scale);
    }

    /** Draws the same for as long as a piece of damage lasts. Each slot holds one piece after another. */
    Sampler lasting(int slot, int frames) {
        Sampler own = reel.branch(slot);
        return own.branch(1 + (frame + own.below(frames)) / frames);
    }

    double anyX(Sampler sampler) {
        return sampler.between(0, canvas.width());
    }

    double anyY(Sampler sampler) {
        return sampler.between(0, canvas.height());
    }

    /** How far the colours of this reel's damage stray from neutral. */
    double tint() {
        Sampler own = reel.branch(Long.MIN_VALUE);
        return own.chance(0.55) ? 0 : own.between(0.1, 1);
    }
}
