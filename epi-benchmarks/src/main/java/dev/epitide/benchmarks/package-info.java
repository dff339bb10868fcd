/** JMH benchmarks. The script {@code epi-benchmarks/run} writes their inputs, and runs them beside their peers. */
@NullMarked
package dev.epitide.benchmarks;

import org.jspecify.annotations.NullMarked;
