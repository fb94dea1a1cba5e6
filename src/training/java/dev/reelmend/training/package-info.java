/** Makes the examples that the damage network is fitted on. None of this is part of the product. */
@NullMarked
package dev.reelmend.training;

import org.jspecify.annotations.NullMarked;
