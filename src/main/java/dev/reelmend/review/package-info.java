/** Internal: defect lists, and the other files by which a restorer steers a run. */
@NullMarked
package dev.reelmend.review;

import org.jspecify.annotations.NullMarked;
