/**
 * Internal: reads and writes the files by which a user reviews and overrides a run. These are defect lists, the
 * decisions saved from a report, and lists of cuts. It also tracks defects across frames, for lists and reports.
 */
@NullMarked
package dev.reelmend.review;

import org.jspecify.annotations.NullMarked;
