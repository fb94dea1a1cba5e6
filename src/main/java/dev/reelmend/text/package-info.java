/** Internal: text files as people save them, and JSON. */
@NullMarked
package dev.reelmend.text;

import org.jspecify.annotations.NullMarked;
