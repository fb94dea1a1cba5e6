/**
 * Internal: measures a result against its reference by MSE, PSNR, SSIM and S-CIELAB, for {@code reelmend compare}.
 * Start at {@link dev.reelmend.measure.Comparison}.
 */
@NullMarked
package dev.reelmend.measure;

import org.jspecify.annotations.NullMarked;
