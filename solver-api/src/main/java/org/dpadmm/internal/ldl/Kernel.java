package org.dpadmm.internal.ldl;

/**
 * The arithmetic for some of a panel's columns, from a given one on: a strip, or all of a wide
 * panel. Their rows, from that column's own on, have the slots from {@code slot[top]} up to {@code
 * slot[end]} in one thread's {@link Front}.
 *
 * <p>Calls go through this interface so that Java compiles each loop once. It would otherwise copy
 * them all into each caller, which keeps the compiler on a core that the solve needs.
 */
interface Kernel {
  /** Adds the front's sums to the matrix's entries, chooses the pivots and divides. */
  void factor(int column, int[] slot, int top, int end);

  /**
   * Subtracts L D Lᵀ over the finished columns from the front's columns {@code slot[from]} up to
   * {@code slot[to]}.
   */
  void subtract(int column, int[] slot, int top, int end, int from, int to);
}
