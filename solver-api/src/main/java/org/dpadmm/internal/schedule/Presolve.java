package org.dpadmm.internal.schedule;

import org.dpadmm.internal.model.Model;

/** Changes to a model's vectors that make it easier, and the way back. The matrices stay shared. */
public final class Presolve {
  private final Model reduced;

  private Presolve(Model reduced) {
    this.reduced = reduced;
  }

  /** Presolves a model. */
  public static Presolve of(Model model) {
    return none(model);
  }

  /** Leaves a model as it is. */
  public static Presolve none(Model model) {
    return new Presolve(model);
  }

  /** The model to iterate on. */
  public Model model() {
    return reduced;
  }

  /** A start in the presolved model's terms. */
  public Origin reduce(Origin origin) {
    return origin;
  }

  /** The original model's multipliers at a point of the presolved one. */
  public double[] restoreMultipliers(double[] x, double[] y) {
    return y;
  }
}
