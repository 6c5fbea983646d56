package org.dpadmm.internal.model;

import java.util.List;
import org.dpadmm.spi.MatrixData;

/**
 * f = constant + linearᵀx + ½xᵀ·hessian·x + the terms, as a minimisation.
 *
 * @param hessian symmetric, with both triangles stored
 * @param maximise whether the user's objective is the negative of f + h
 */
public record Objective(
    double constant, double[] linear, MatrixData hessian, List<Term> terms, boolean maximise) {

  /** 1, or −1 where the user maximises. */
  public double sense() {
    return maximise ? -1 : 1;
  }
}
