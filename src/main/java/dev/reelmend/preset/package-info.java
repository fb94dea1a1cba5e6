/**
 * Internal: declares every setting, reads presets from TOML, and builds the detectors and inpainting methods that a
 * preset names. A new detector is registered in {@link dev.reelmend.preset.DetectorType}, and a new method in
 * {@code InpainterRegistry}.
 */
@NullMarked
package dev.reelmend.preset;

import org.jspecify.annotations.NullMarked;
