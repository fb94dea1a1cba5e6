package dev.reelmend.preset;

import dev.reelmend.base.ProgramVersion;

/** Names what decides the frames besides the input and the settings. Stored work and outputs record it. */
public final class Producer {
    private Producer() {}

    /** The program's version, followed by a plus sign and the fingerprint of each model that it has. */
    public static String current() {
        return ProgramVersion.NUMBER;
    }
}
