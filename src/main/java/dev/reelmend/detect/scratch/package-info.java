/**
 * Internal: detects near-vertical scratches, tells them from lines in the scene, and fits each as a translucent layer.
 * {@link dev.reelmend.detect.scratch.ScratchDetector} lists the stages and the class that implements each.
 */
@NullMarked
package dev.reelmend.detect.scratch;

import org.jspecify.annotations.NullMarked;
