/** Finds hairs in the gate and spots on the sensor, which keep their place while the picture moves behind them. */
package dev.reelmend.detect.gate;
