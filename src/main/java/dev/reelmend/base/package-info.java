/** Internal: what every layer needs, namely JSON, text files, the program's version and the shared exceptions. */
@NullMarked
package dev.reelmend.base;

import org.jspecify.annotations.NullMarked;
