/** Internal: the contract of a detector, and damage that the user marks. Each detector has a package below this. */
@NullMarked
package dev.reelmend.detect;

import org.jspecify.annotations.NullMarked;
