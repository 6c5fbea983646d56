/** The Java side of the benchmark harness: programs that each print their figures as JSON. */
@NullMarked
package org.dpadmm.benchmarks.solves;

import org.jspecify.annotations.NullMarked;
