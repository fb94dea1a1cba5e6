package dev.reelmend.correct;

import java.util.Locale;

/** The whole-frame corrections that can be asked for. */
public enum Correction {
    WEAVE,
    FLICKER,
    GRAIN,
    FADE;

    /** Its name on the command line, in presets and in the summary. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
