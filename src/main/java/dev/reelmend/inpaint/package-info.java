/** Internal: repairs listed defects. One class a method, behind {@link dev.reelmend.inpaint.Inpainter}. */
@NullMarked
package dev.reelmend.inpaint;

import org.jspecify.annotations.NullMarked;
