package dev.reelmend.preset;

import dev.reelmend.base.ProgramVersion;
import dev.reelmend.detect.dust.DustDetector;

/** Identifies the program and models that produce the frames. Stored work and outputs record this name. */
public final class Producer {
    private static final String CURRENT = ProgramVersion.NUMBER + "+" + DustDetector.fingerprint();

    private Producer() {}

    /** The program's version, followed by a plus sign and the fingerprint of its fitted weights. */
    public static String current() {
        return CURRENT;
    }
}
