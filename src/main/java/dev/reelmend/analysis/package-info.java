/** Internal: how frames relate to their neighbours. It finds cuts, repeats, flicker, grain and motion. */
@NullMarked
package dev.reelmend.analysis;

import org.jspecify.annotations.NullMarked;
