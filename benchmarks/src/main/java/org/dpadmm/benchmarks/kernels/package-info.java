/**
 * JMH benchmarks of each kernel, on any backend. {@code benchmarks/kernels.py} runs the main ones.
 */
@NullMarked
package org.dpadmm.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;
