/**
 * Internal: the {@code reelmend} command line, with one class for each subcommand, and the output of progress,
 * summaries and errors. It does no image processing. Start at {@link dev.reelmend.cli.Main}.
 */
@NullMarked
package dev.reelmend.cli;

import org.jspecify.annotations.NullMarked;
