package dev.reelmend.preset;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Keeps the meaning of settings that were written for version 1 of the preset format. */
public final class PresetMigration {
    /** Version 1 had no {@code repair.range}. It used the long range whenever {@code repair.reach} was above this. */
    private static final int LONGEST_SHORT_REACH = 6;

    /** The defaults of version 1 that have changed since. */
    private static final Map<String, String> FORMER_DEFAULTS = Map.of(
            InpainterRegistry.EPSILON.key(),
            "5",
            InpainterRegistry.KAPPA.key(),
            "25",
            InpainterRegistry.SIGMA.key(),
            "1.4",
            InpainterRegistry.RHO.key(),
            "4");

    private PresetMigration() {}

    /** Takes all the settings of a run. If it is one of version 1, returns the keys that it left at a default which has changed since. */
    public static List<String> atFormerDefaults(Map<String, String> settings) {
        return settings.keySet().stream()
                .filter(key -> !settings.containsKey(InpainterRegistry.RANGE.key())
                        && Objects.equals(settings.get(key), FORMER_DEFAULTS.get(key)))
                .toList();
    }

    /** Applies settings that carry no version: those of the command line, of a defect list and of a plan. */
    public static Preset apply(Preset preset, Map<String, String> changes) {
        Preset changed = preset;
        for (Map.Entry<String, String> change : changes.entrySet()) {
            changed = changed.with(change.getKey(), change.getValue());
        }
        return fromVersion1(changed, changes.keySet());
    }

    /** Completes a preset to which the given keys have just been applied. */
    static Preset fromVersion1(Preset preset, Collection<String> keys) {
        if (!keys.contains(InpainterRegistry.REACH.key()) || keys.contains(InpainterRegistry.RANGE.key())) {
            return preset;
        }
        boolean far = preset.get(InpainterRegistry.REACH) > LONGEST_SHORT_REACH;
        return preset.with(
                InpainterRegistry.RANGE.key(), far ? InpainterRegistry.LONG_RANGE : InpainterRegistry.SHORT_RANGE);
    }
}
