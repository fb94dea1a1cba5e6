/** Measures how far each dye has faded, and brings it back. */
@NullMarked
package dev.reelmend.correct.fade;

import org.jspecify.annotations.NullMarked;
