/** Internal: one run from file to file. */
@NullMarked
package dev.reelmend.job;

import org.jspecify.annotations.NullMarked;
