/** Internal: what every layer needs. That is JSON, text files, the version and the shared exceptions. */
@NullMarked
package dev.reelmend.base;

import org.jspecify.annotations.NullMarked;
