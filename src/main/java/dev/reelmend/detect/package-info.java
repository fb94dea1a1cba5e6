/**
 * Internal: the {@link dev.reelmend.detect.Detector} interface, and the damage that needs no detector because the user
 * marks it with a mask, a colour key or an infrared map. Each detector has its own subpackage.
 */
@NullMarked
package dev.reelmend.detect;

import org.jspecify.annotations.NullMarked;
