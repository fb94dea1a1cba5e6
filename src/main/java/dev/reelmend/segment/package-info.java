/** A small convolutional network that says, for each pixel of a frame, whether it is damaged and by how much. */
@NullMarked
package dev.reelmend.segment;

import org.jspecify.annotations.NullMarked;
