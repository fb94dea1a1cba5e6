/** Internal: a request, the inputs that it names, and the threads that stream frames through its graph. */
@NullMarked
package dev.reelmend.engine;

import org.jspecify.annotations.NullMarked;
