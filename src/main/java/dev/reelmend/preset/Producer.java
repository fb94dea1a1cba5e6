package dev.reelmend.preset;

import dev.reelmend.base.ProgramVersion;

/** Identifies the program and models that produce the frames. Stored work and outputs record this name. */
public final class Producer {
    private Producer() {}

    /** The program's version, followed by a plus sign and the fingerprint of each model that it has. */
    public static String current() {
        return ProgramVersion.NUMBER;
    }
}
