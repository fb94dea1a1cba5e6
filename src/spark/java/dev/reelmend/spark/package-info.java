/**
 * Internal, except for its main class: runs a plan on Apache Spark. It is built only in the Maven profile
 * {@code spark}.
 */
@NullMarked
package dev.reelmend.spark;

import org.jspecify.annotations.NullMarked;
