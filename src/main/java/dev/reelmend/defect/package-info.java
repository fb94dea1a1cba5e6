/**
 * Internal: the description of damage, as a shape and an optional translucent layer. Detection produces it, defect
 * lists store it, and repair removes it.
 */
@NullMarked
package dev.reelmend.defect;

import org.jspecify.annotations.NullMarked;
