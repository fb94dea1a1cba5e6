package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.math.BigInteger;

/**
 * Gives every frame a timestamp and a duration.
 *
 * <p>Matroska rounds to milliseconds, so 24 fps arrives as steps of 41 and 42, which editors take for a variable
 * rate once it is in QuickTime. Where the time base cannot express the frame rate, this clock uses a finer one and
 * moves a stamp to the exact frame time that rounds to it. Any other stamp is kept as it is.
 */
final class FrameClock {
    private static final int COARSEST_EXACT_BASE = 1000;

    private final Rational timeBase;
    private final long ticksPerUnit;
    private final long period;
    private long origin;
    private long last = AV_NOPTS_VALUE;

    FrameClock(Rational streamBase, Rational rate) {
        long units = streamBase.denominator();
        long finer = units / gcd(units, rate.numerator()) * rate.numerator();
        boolean refine = streamBase.numerator() == 1 && units <= COARSEST_EXACT_BASE && finer <= 1_000_000;
        timeBase = refine ? new Rational(1, (int) finer) : streamBase;
        ticksPerUnit = refine ? finer / units : 1;
        period = Math.max(1, Math.round(1 / (rate.value() * timeBase.value())));
    }

    Rational timeBase() {
        return timeBase;
    }

    /**
     * Returns the next frame's time. If its timestamp is missing or not increasing, it follows the last by one period.
     */
    long time(long stamp) {
        if (last == AV_NOPTS_VALUE) {
            origin = stamp == AV_NOPTS_VALUE ? 0 : stamp * ticksPerUnit;
            last = origin;
        } else if (stamp == AV_NOPTS_VALUE || stamp * ticksPerUnit <= last) {
            last += period;
        } else {
            long ticks = stamp * ticksPerUnit;
            long exact = origin + Math.round((ticks - origin) / (double) period) * period;
            boolean roundsToStamp = Math.floorDiv(2 * exact + ticksPerUnit, 2 * ticksPerUnit) == stamp;
            last = roundsToStamp && exact > last ? exact : ticks;
        }
        return last;
    }

    long duration(long stated) {
        long ticks = stated * ticksPerUnit;
        return stated <= 0 || Math.abs(ticks - period) < ticksPerUnit ? period : ticks;
    }

    private static long gcd(long a, long b) {
        return BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValue();
    }
}
