/** Internal: damage as data. Detection produces it, lists store it, and repair applies it. */
@NullMarked
package dev.reelmend.defect;

import org.jspecify.annotations.NullMarked;
