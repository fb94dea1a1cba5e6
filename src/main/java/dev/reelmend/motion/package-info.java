/** Internal: how frames relate to their neighbours: cuts, repeats, flicker, grain and motion. */
@NullMarked
package dev.reelmend.motion;

import org.jspecify.annotations.NullMarked;
