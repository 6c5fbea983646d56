package org.dpadmm.internal.run;

import org.dpadmm.Iteration;

/** A view of another iteration, with the same scalars. The vectors are left to the view. */
public interface ForwardingIteration extends Iteration {
  /** The iteration that is viewed. */
  Iteration inner();

  @Override
  default int start() {
    return inner().start();
  }

  @Override
  default long sweep() {
    return inner().sweep();
  }

  @Override
  default int round() {
    return inner().round();
  }

  @Override
  default long hessianProducts() {
    return inner().hessianProducts();
  }

  @Override
  default double seconds() {
    return inner().seconds();
  }

  @Override
  default double objective() {
    return inner().objective();
  }

  @Override
  default double primalResidual() {
    return inner().primalResidual();
  }

  @Override
  default double dualResidual() {
    return inner().dualResidual();
  }

  @Override
  default double penalty() {
    return inner().penalty();
  }

  @Override
  default double stationarity() {
    return inner().stationarity();
  }

  @Override
  default double infeasibility() {
    return inner().infeasibility();
  }
}
