package org.dpadmm.internal.ldl;

/**
 * The arithmetic for some of a panel's columns, from its column k on: a strip, or all of a wide
 * panel. The panel's rows have the slots from {@code slot[at]} on, in one thread's {@link Front}.
 *
 * <p>Calls go through this interface so that Java compiles each loop once. It would otherwise copy
 * them all into each caller, which takes a core from the solve for most of a second.
 */
interface Kernel {
  /** Adds the front's sums to the matrix's entries, chooses the pivots and divides. */
  void factor(int panel, int k, int[] slot, int at);

  /**
   * Subtracts L D Lᵀ over the finished columns from the front. The columns that change are those of
   * the panel's rows from top to bottom.
   */
  void subtract(int panel, int k, int[] slot, int at, int top, int bottom);
}
