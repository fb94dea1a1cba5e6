/** Internal but for its main class: runs a plan on Apache Spark. Built only in the Maven profile {@code spark}. */
@NullMarked
package dev.reelmend.spark;

import org.jspecify.annotations.NullMarked;
