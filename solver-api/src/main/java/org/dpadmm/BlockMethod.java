package org.dpadmm;

/** How a block's subproblem is solved under {@link Method#ADAPTIVE}. */
public enum BlockMethod {
  /** The solver chooses, and may change its choice as it goes. */
  AUTO,
  /** A closed form where there is one, else accelerated proximal gradient steps. */
  ACG,
  /** As {@link #AUTO}, but never with a factorisation. */
  MATRIX_FREE,
  /** Newton steps on a sparse factorisation from the start. It needs a QP in one block. */
  NEWTON
}
