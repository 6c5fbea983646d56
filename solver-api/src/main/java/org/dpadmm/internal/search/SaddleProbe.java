package org.dpadmm.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.dpadmm.internal.admm.Sweep;
import org.dpadmm.internal.evaluation.HostDomain;
import org.dpadmm.internal.evaluation.HostSmooth;
import org.dpadmm.internal.host.GroupProx;
import org.dpadmm.internal.model.Domain;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Rows;
import org.dpadmm.internal.partition.Splitting;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.scaling.Scaling;
import org.dpadmm.internal.subproblem.Accuracy;
import org.dpadmm.internal.subproblem.BlockSolver;
import org.dpadmm.internal.subproblem.GeneralSolvers;
import org.dpadmm.internal.subproblem.MajorisedSolver;
import org.dpadmm.internal.termination.CheckedPoint;
import org.dpadmm.internal.workspace.Block;
import org.dpadmm.internal.workspace.Workspace;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.LinearOps;
import org.jspecify.annotations.Nullable;

/**
 * Tests a first-order point of any size by a few projected conjugate gradient steps on the backend,
 * from a random start beside it. At a minimum they lead back. At a saddle they amplify the negative
 * curvature, as Lanczos steps would, and unlike those they respect weakly active bounds and any h.
 */
final class SaddleProbe {

  private static final int PIECE = 1 << 15;

  private final Sweep sweep;
  private final Workspace workspace;
  private final LinearOps ops;
  private final List<BlockSolver> solvers = new ArrayList<>();
  private final boolean inOneSweep;

  SaddleProbe(Sweep sweep) {
    this.sweep = sweep;
    workspace = sweep.workspace();
    ops = workspace.ops;
    Model model = workspace.model();
    for (Block block : sweep.blocks()) {
      // Conjugate steps take two proxes each, where one step solves the block.
      boolean oneStep = Splitting.hasDearProx(model) && Splitting.isOneStep(model, block.plan);
      solvers.add(
          GeneralSolvers.closedFormOr(
              block, () -> oneStep ? new MajorisedSolver(block) : GeneralSolvers.conjugate(block)));
    }
    inOneSweep =
        solvers.size() == 1
            && !sweep.blocks().get(0).plan.diagonal()
            && !(solvers.get(0) instanceof MajorisedSolver);
  }

  /**
   * A direction of negative curvature in a QP's critical cone, or null. It holds the cone's rows
   * only as well as a high penalty can.
   */
  double @Nullable [] direction(Run run, CriticalCone cone, double[] penalties, int attempt) {
    workspace.load(cone.asQp());
    uploadPointIn(cone, random(run, attempt));
    ops.fill(0, workspace.rows.anchor());
    // Low penalties let the steps go far, but the descent may only come from violating the rows.
    double least = SearchTuning.LEAST_PENALTY;
    double most = SearchTuning.MOST_PENALTY;
    for (int round = 0;
        round < (cone.rowLower.length == 0 ? 1 : SearchTuning.PENALTY_ROUNDS);
        round++) {
      ops.upload(
          workspace.scaling().clipPenalties(penalties, least, most),
          0,
          workspace.rows.term().penalty());
      if (!settle(run, Double.POSITIVE_INFINITY) || !(penalisedValue() < 0)) {
        return null;
      }
      least = most;
      most *= SearchTuning.PENALTY_GROWTH;
    }
    return ops.toArray(workspace.x);
  }

  /** It goes up in pieces, since the heap is at its fullest here. */
  private void uploadPointIn(CriticalCone cone, SplittableRandom random) {
    int n = cone.lower.length;
    double[] piece = new double[Math.min(n, PIECE)];
    for (int from = 0; from < n; from += piece.length) {
      int size = Math.min(piece.length, n - from);
      for (int k = 0; k < size; k++) {
        double lower = cone.lower[from + k];
        double width = cone.upper[from + k] - lower;
        piece[k] = width == 0 ? 0 : SearchTuning.NUDGE * (lower + width * random.nextDouble());
      }
      ops.upload(piece, 0, workspace.x.slice(from, size));
    }
  }

  /** A point below any other problem's, reached along negative curvature; null if none is found. */
  @Nullable InitialIterate below(Run run, CheckedPoint at, double[] penalties, int attempt) {
    workspace.load(at.model());
    ops.upload(nudge(at, random(run, attempt)), 0, workspace.x);
    ops.upload(at.y(), 0, workspace.rows.anchor());
    Scaling scaling = workspace.scaling();
    double most = SearchTuning.MOST_PENALTY;
    InitialIterate lower =
        descend(run, at, scaling.clipPenalties(penalties, SearchTuning.LEAST_PENALTY, most));
    return lower == null || at.y().length == 0
        ? lower
        : descend(run, at, scaling.clipPenalties(penalties, most, Double.POSITIVE_INFINITY));
  }

  private static SplittableRandom random(Run run, int attempt) {
    return new SplittableRandom(run.settings().seed() + 31L * run.index() + attempt).split();
  }

  /** The augmented Lagrangian after a sweep whose anchor is zero. */
  private double penalisedValue() {
    double curvature = ops.dot(workspace.gradient, workspace.x);
    return (curvature + ops.dot(workspace.rows.estimate(), workspace.rows.residual())) / 2;
  }

  /** Takes a few steps from the workspace's x, and returns their end if it shows a saddle. */
  private @Nullable InitialIterate descend(Run run, CheckedPoint at, double[] penalty) {
    ops.upload(penalty, 0, workspace.rows.term().penalty());
    double[] radius = new double[at.x().length];
    Arrays.setAll(radius, at.sizes()::radius);
    if (!settle(run, GroupProx.norm(radius, 0, radius.length))) {
      return null;
    }
    double[] x = ops.toArray(workspace.x);
    Lagrangian before = Lagrangian.at(at.model(), at.x(), at.y(), penalty);
    Lagrangian after = Lagrangian.at(at.model(), x, at.y(), penalty);
    run.budget().countProduct(2);
    double curvature = 0;
    double noise = 0;
    for (int j = 0; j < x.length; j++) {
      double move = x[j] - at.x()[j];
      curvature += (after.gradient()[j] - before.gradient()[j]) * move;
      noise += Math.abs(move) * at.sizes().gradient[j];
    }
    // The first-order residual alone may account for this much descent.
    noise *= run.settings().tolerance();
    double least = noise + SearchTuning.LEAST_GAIN * at.sizes().objective;
    boolean saddle = curvature < -noise && after.value() < before.value() - least;
    return saddle ? InitialIterate.warm(x, at.y(), penalty) : null;
  }

  private boolean settle(Run run, double radius) {
    workspace.setScaledProximal(SearchTuning.PROXIMAL);
    workspace.clearMultiplier();
    sweep.restart(solvers);
    int steps =
        (int)
            Elementwise.clip(
                run.budget().work() / 20, SearchTuning.FEWEST_STEPS, SearchTuning.MOST_STEPS);
    int sweeps = inOneSweep ? 1 : SearchTuning.MOST_SWEEPS;
    Accuracy accuracy =
        new Accuracy(0, 0, SearchTuning.SETTLED, Math.max(3, steps / sweeps), radius);
    double first = 0;
    for (int k = 0; k < sweeps && !run.budget().mustStop(); k++) {
      BlockSolver.Outcome outcome = sweep.run(solvers, accuracy, 1, 0, run.budget());
      double stationarity = sweep.scaledStationarity();
      if (outcome == BlockSolver.Outcome.FAILED || !Double.isFinite(stationarity)) {
        return false;
      }
      first = k == 0 ? stationarity : first;
      if (outcome == BlockSolver.Outcome.RUNAWAY || stationarity <= SearchTuning.SETTLED * first) {
        break;
      }
    }
    return true;
  }

  private static double[] nudge(CheckedPoint at, SplittableRandom random) {
    Domain h = at.model().h();
    double[] x = at.x();
    double[] nudged = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double reach = SearchTuning.NUDGE * at.sizes().radius(j);
      double down = Math.min(reach, SearchTuning.NUDGE * (x[j] - h.lower()[j]));
      double up = Math.min(reach, SearchTuning.NUDGE * (h.upper()[j] - x[j]));
      nudged[j] = x[j] - down + (down + up) * random.nextDouble();
    }
    HostDomain.project(h, nudged);
    return nudged;
  }

  /** The augmented Lagrangian up to a constant, with the gradient of its smooth part. */
  private record Lagrangian(double value, double[] gradient) {
    static Lagrangian at(Model model, double[] x, double[] y, double[] penalty) {
      HostSmooth.Evaluation f = HostSmooth.at(model.f(), x);
      Rows rows = model.rows();
      double value = f.value() + HostDomain.value(model.h(), x);
      double[] estimate = rows.matrix().times(Entries.PLAIN, false, x);
      for (int i = 0; i < estimate.length; i++) {
        double residual =
            estimate[i]
                - Elementwise.clip(
                    estimate[i] + y[i] / penalty[i], rows.lower()[i], rows.upper()[i]);
        value += residual * (y[i] + penalty[i] * residual / 2);
        estimate[i] = y[i] + penalty[i] * residual;
      }
      double[] gradient = rows.matrix().times(Entries.PLAIN, true, estimate);
      Arrays.setAll(gradient, j -> gradient[j] + f.gradient()[j]);
      return new Lagrangian(value, gradient);
    }
  }
}
