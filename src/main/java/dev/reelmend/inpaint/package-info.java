/** Internal: the contract of an inpainting method. The methods are in the packages below this. */
@NullMarked
package dev.reelmend.inpaint;

import org.jspecify.annotations.NullMarked;
