/**
 * Internal: renders what a user looks at to judge a run, namely the HTML report, the overlay video and the side-by-side
 * preview.
 */
@NullMarked
package dev.reelmend.report;

import org.jspecify.annotations.NullMarked;
