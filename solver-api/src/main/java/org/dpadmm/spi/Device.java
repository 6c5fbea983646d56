package org.dpadmm.spi;

/**
 * A device of a backend.
 *
 * @param index its position in {@link Backend#devices()}
 * @param name what its driver calls it
 * @param gpu false for a CPU, even one reached through OpenCL
 * @param doublePrecision whether it can run dpadmm at all
 * @param memoryBytes its capacity
 */
public record Device(
    int index, String name, boolean gpu, boolean doublePrecision, long memoryBytes) {}
