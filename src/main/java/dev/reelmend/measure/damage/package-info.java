/** Internal: generates damage with a known answer. */
@NullMarked
package dev.reelmend.measure.damage;

import org.jspecify.annotations.NullMarked;
