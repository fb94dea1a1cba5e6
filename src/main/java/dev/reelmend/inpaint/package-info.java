/**
 * Internal: the contract of an inpainting method ({@link dev.reelmend.inpaint.Inpainter}) and its input. The methods
 * themselves are in the subpackages {@code spatial} and {@code temporal}.
 */
@NullMarked
package dev.reelmend.inpaint;

import org.jspecify.annotations.NullMarked;
