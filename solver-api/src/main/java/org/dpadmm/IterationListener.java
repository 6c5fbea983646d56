package org.dpadmm;

/** Watches a solve. Calls never overlap, and they do not change the iterates. */
@FunctionalInterface
public interface IterationListener {
  /** Called after each sweep. An exception ends the solve and reaches its caller. */
  void onSweep(Iteration iteration);
}
