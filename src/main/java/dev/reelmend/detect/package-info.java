/** Internal: finds dust and scratches and describes each as a defect. Changes no picture. */
@NullMarked
package dev.reelmend.detect;

import org.jspecify.annotations.NullMarked;
