/** Internal: what a restorer looks at: the HTML report, the overlay and the preview. */
@NullMarked
package dev.reelmend.report;

import org.jspecify.annotations.NullMarked;
