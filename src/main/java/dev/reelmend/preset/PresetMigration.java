package dev.reelmend.preset;

import java.util.Collection;
import java.util.Map;

/** Keeps the meaning of settings that were written for version 1 of the preset format. */
public final class PresetMigration {
    /** Version 1 had no {@code repair.range}. It used the long range whenever {@code repair.reach} was above this. */
    private static final int LONGEST_SHORT_REACH = 6;

    private PresetMigration() {}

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
