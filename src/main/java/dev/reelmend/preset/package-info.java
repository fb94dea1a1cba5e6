/** Internal: the settings, the TOML files that hold them, and the detectors and methods they name. */
@NullMarked
package dev.reelmend.preset;

import org.jspecify.annotations.NullMarked;
