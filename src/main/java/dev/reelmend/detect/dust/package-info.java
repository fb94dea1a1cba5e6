/**
 * Internal: detects dust, hairs and blotches by comparing a frame with two motion-compensated reference frames.
 * {@link dev.reelmend.detect.dust.DustDetector} lists the stages and the class that implements each.
 */
@NullMarked
package dev.reelmend.detect.dust;

import org.jspecify.annotations.NullMarked;
