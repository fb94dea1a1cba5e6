package dev.reelmend.media;

import dev.reelmend.base.UsageException;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avutil.AVRational;

/** A frame rate, time base or aspect ratio. A numerator of 0 means unknown. */
public record Rational(int numerator, int denominator) {
    static Rational of(AVRational rational) {
        return new Rational(rational.num(), rational.den());
    }

    /** The frame rate that a decimal stands for, such as 24000/1001 for 23.976; empty if it is none. */
    static Optional<Rational> rate(double fps) {
        if (!(fps >= 0.1 && fps <= 1000)) {
            return Optional.empty();
        }
        int whole = (int) Math.round(fps);
        boolean ntsc = Math.abs(fps - whole / 1.001) < Math.min(0.005, Math.abs(fps - whole));
        return Optional.of(ntsc ? new Rational(1000 * whole, 1001) : reduced((int) Math.round(1000 * fps), 1000));
    }

    private static Rational reduced(int numerator, int denominator) {
        int common = BigInteger.valueOf(numerator)
                .gcd(BigInteger.valueOf(denominator))
                .intValue();
        return new Rational(numerator / common, denominator / common);
    }

    /** A frame rate as users write it: 18, 23.976, 23,976 or 24000/1001. */
    public static Rational parseRate(String text) {
        Matcher fraction = Pattern.compile("([1-9]\\d{0,5})/([1-9]\\d{0,5})").matcher(text.strip());
        Optional<Rational> rate = Optional.empty();
        if (fraction.matches()) {
            rate = Optional.of(reduced(Integer.parseInt(fraction.group(1)), Integer.parseInt(fraction.group(2))))
                    .filter(exact -> rate(exact.value()).isPresent());
        } else if (text.strip().matches("\\d{1,4}([.,]\\d{1,20})?")) {
            rate = rate(Double.parseDouble(text.replace(',', '.')));
        }
        return rate.orElseThrow(() -> new UsageException(
                "--fps " + text + " is no frame rate from 0.1 to 1000, such as 18, 23.976 or 24000/1001"));
    }

    public boolean isKnown() {
        return numerator > 0 && denominator > 0;
    }

    public double value() {
        return (double) numerator / denominator;
    }

    public Rational inverse() {
        return new Rational(denominator, numerator);
    }

    AVRational toNative() {
        return new AVRational().num(numerator).den(denominator);
    }
}
