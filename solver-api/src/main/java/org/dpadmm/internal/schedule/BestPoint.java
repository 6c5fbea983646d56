package org.dpadmm.internal.schedule;

import org.dpadmm.internal.sweep.Workspace;
import org.dpadmm.spi.Vec;

/** The point with the smallest residuals so far, kept on the backend. */
final class BestPoint {
  private final Workspace workspace;
  private final Vec x;
  private final Vec y;
  private double merit;

  BestPoint(Workspace workspace) {
    this.workspace = workspace;
    x = workspace.ops.vector(workspace.x.size());
    y = workspace.ops.vector(workspace.rows.estimate().size());
  }

  /** Keeps the workspace's point until anything with known residuals is offered. */
  void restart() {
    keep(Double.POSITIVE_INFINITY);
  }

  /** Keeps the workspace's point if its merit is lower. NaN never is. */
  void offer(double newMerit) {
    if (newMerit < merit) {
      keep(newMerit);
    }
  }

  double merit() {
    return merit;
  }

  double[] x() {
    return workspace.ops.toArray(x);
  }

  double[] y() {
    return workspace.ops.toArray(y);
  }

  private void keep(double newMerit) {
    merit = newMerit;
    workspace.ops.copy(workspace.x, x);
    workspace.ops.copy(workspace.rows.estimate(), y);
  }
}
