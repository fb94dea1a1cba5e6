package dev.reelmend.media;

import org.bytedeco.ffmpeg.avutil.AVRational;

/** A frame rate, time base or aspect ratio. A numerator of 0 means unknown. */
public record Ratio(int numerator, int denominator) {
    static Ratio of(AVRational rational) {
        return new Ratio(rational.num(), rational.den());
    }

    public boolean isKnown() {
        return numerator > 0 && denominator > 0;
    }

    public double value() {
        return (double) numerator / denominator;
    }

    public Ratio inverse() {
        return new Ratio(denominator, numerator);
    }

    AVRational toNative() {
        return new AVRational().num(numerator).den(denominator);
    }
}
