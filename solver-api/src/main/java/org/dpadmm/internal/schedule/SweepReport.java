package org.dpadmm.internal.schedule;

import org.dpadmm.Iteration;
import org.dpadmm.WarmStart;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.sweep.Gauge;
import org.dpadmm.internal.sweep.Sweep;
import org.dpadmm.internal.sweep.Workspace;
import org.dpadmm.spi.Vec;
import org.jspecify.annotations.Nullable;

/** What a listener sees of the last sweep. */
final class SweepReport implements Iteration {
  private final Run run;
  private final Sweep sweep;
  private final Workspace workspace;
  private final Gauge gauge;
  private final int round;
  private final Presolve presolve;
  private @Nullable Residuals residuals;

  private SweepReport(Run run, Sweep sweep, Gauge gauge, int round, Presolve presolve) {
    this.run = run;
    this.sweep = sweep;
    this.gauge = gauge;
    this.round = round;
    this.presolve = presolve;
    workspace = sweep.workspace();
  }

  /** Counts the sweep and tells the listener, if there is one. */
  static void publish(Run run, Sweep sweep, Gauge gauge, int round, Presolve presolve) {
    run.budget().countSweep();
    if (run.settings().listener().isPresent()) {
      run.settings().listener().get().onSweep(new SweepReport(run, sweep, gauge, round, presolve));
    }
  }

  @Override
  public int start() {
    return run.index();
  }

  @Override
  public long sweep() {
    return run.budget().sweeps();
  }

  @Override
  public int round() {
    return round;
  }

  @Override
  public long hessianProducts() {
    return run.budget().products();
  }

  @Override
  public double seconds() {
    return run.budget().seconds();
  }

  @Override
  public double objective() {
    return run.model().f().sense() * residuals().objective();
  }

  @Override
  public double primalResidual() {
    return residuals().primal();
  }

  @Override
  public double dualResidual() {
    return residuals().dual();
  }

  @Override
  public double penalty() {
    return workspace.ops.maxAbs(workspace.rows.term().penalty());
  }

  @Override
  public double stationarity() {
    return sweep.stationarity();
  }

  @Override
  public double infeasibility() {
    return sweep.infeasibility();
  }

  @Override
  public double[] x() {
    return usersPart(workspace.x);
  }

  @Override
  public double[] y() {
    return presolve.restoreMultipliers(x(), workspace.ops.toArray(workspace.rows.estimate()));
  }

  @Override
  public double[] p() {
    return workspace.ops.toArray(workspace.rows.multiplier());
  }

  @Override
  public double[] v() {
    return usersPart(workspace.stationarity);
  }

  @Override
  public WarmStart snapshot() {
    return WarmStart.of(x(), y(), workspace.ops.toArray(workspace.rows.term().penalty()));
  }

  /** Leaves out the slacks that the paper's methods append. */
  private double[] usersPart(Vec vector) {
    return workspace.ops.toArray(vector.slice(0, run.model().variableCount()));
  }

  private Residuals residuals() {
    if (residuals == null) {
      residuals = gauge.measure(sweep);
    }
    return residuals;
  }
}
