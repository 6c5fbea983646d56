package org.dpadmm;

import org.dpadmm.internal.run.ForwardingIteration;

/** What a listener sees of a model with hidden parts: vectors of the user's sizes. */
record VisibleIteration(Iteration inner, HiddenParts hidden) implements ForwardingIteration {

  @Override
  public double[] x() {
    return hidden.variables(inner.x());
  }

  @Override
  public double[] y() {
    return hidden.rows(inner.y());
  }

  @Override
  public double[] p() {
    return hidden.rows(inner.p());
  }

  @Override
  public double[] v() {
    return hidden.variables(inner.v());
  }

  @Override
  public WarmStart snapshot() {
    return hidden.narrow(inner.snapshot());
  }
}
