/**
 * Internal: generates synthetic dust, scratches and subtitles with their ground-truth masks, for {@code reelmend
 * damage} and for tests.
 */
@NullMarked
package dev.reelmend.measure.damage;

import org.jspecify.annotations.NullMarked;
