/**
 * Internal: the server behind {@code reelmend review}. {@link dev.reelmend.workbench.Workbench} listens, {@code Api} has the
 * routes, and a {@code Project} is one open input. The page's modules are resources of this package.
 */
@NullMarked
package dev.reelmend.workbench;

import org.jspecify.annotations.NullMarked;
