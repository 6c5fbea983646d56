package org.dpadmm.internal.ldl;

/**
 * Whole subtrees with one parent, which are eliminated in one small {@link Front}.
 *
 * @param first its first panel
 * @param end the panel after its last
 * @param boundary the rows of its panels that are not its columns, rising. They have the first
 *     slots, the last row first
 * @param slots how many slots its front needs
 */
record Branch(int first, int end, int[] boundary, int slots) {}
