package org.dpadmm.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import org.dpadmm.BlockMethod;
import org.dpadmm.Settings;
import org.dpadmm.internal.block.AcgSolver;
import org.dpadmm.internal.face.FaceSolver;
import org.dpadmm.internal.sweep.Block;
import org.dpadmm.internal.block.GeneralSolvers;
import org.dpadmm.internal.check.HostDomain;
import org.dpadmm.internal.host.GroupProx;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.step.RowVectors;
import org.dpadmm.internal.sweep.Accuracy;
import org.dpadmm.internal.sweep.BlockSolver;
import org.dpadmm.internal.sweep.Sweep;
import org.dpadmm.internal.sweep.Workspace;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/** The rules of the adaptive method for blocks that are solved without a factorisation. */
final class MatrixFreeRounds implements RoundRule {
  private static final double FIRST_PENALTY = 0.1;
  private static final double LARGEST_PENALTY = 1e10;
  private static final double PENALTY_GROWTH = 4;
  private static final double SMALLEST_PROXIMAL = 1e-7;
  private static final double LOOSEST = 1e-2;
  private static final int STEPS_IN_SOLE_BLOCK = 2000;
  private static final int STEPS_IN_BLOCK = 50;
  private static final int SWEEPS_IN_ROUND = 50;

  private final Sweep sweep;
  private final Workspace workspace;
  private final LinearOps ops;
  private final List<BlockSolver> solvers;
  private final Vec lastViolation;
  private final Vec violation;
  private final Vec limit;
  private double goal;
  private double tolerance;
  private double stationarity;
  private double worstViolation;
  private double proximal;
  private double radius;

  /** The rules and block solvers that suit a sweep. */
  static RoundRule of(Sweep sweep, Settings settings) {
    boolean conjugate = settings.blockMethod() != BlockMethod.ACG;
    List<Block> blocks = sweep.blocks();
    if (conjugate && blocks.size() == 1 && blocks.get(0).plan.quadratic()) {
      return new FaceRounds(sweep);
    }
    List<BlockSolver> solvers = new ArrayList<>();
    for (Block block : blocks) {
      boolean face = conjugate && block.plan.quadratic();
      solvers.add(GeneralSolvers.closedFormOr(block, face ? new FaceSolver(block) : new AcgSolver(block)));
    }
    return new MatrixFreeRounds(sweep, solvers);
  }

  private MatrixFreeRounds(Sweep sweep, List<BlockSolver> solvers) {
    this.sweep = sweep;
    workspace = sweep.workspace();
    ops = workspace.ops;
    this.solvers = solvers;
    lastViolation = ops.vector(workspace.model().rowCount());
    violation = workspace.rowScratch(0);
    limit = workspace.rowScratch(1);
  }

  @Override
  public List<BlockSolver> solvers() {
    return solvers;
  }

  @Override
  public void begin(Run run, Origin origin) {
    Settings settings = run.settings();
    goal = settings.tolerance();
    tolerance = origin.warm() ? LOOSEST / 100 : LOOSEST;
    stationarity = 0;
    worstViolation = Double.POSITIVE_INFINITY;
    ops.fill(Double.MAX_VALUE, lastViolation);
    Vec penalty = workspace.rows.term().penalty();
    if (origin.penalties().length > 0) {
      ops.upload(origin.penalties(), 0, penalty);
    } else if (settings.penalty().isPresent()) {
      ops.fill(settings.penalty().getAsDouble(), penalty);
    } else {
      workspace.setScaledPenalty(FIRST_PENALTY);
    }
    proximal = SMALLEST_PROXIMAL;
    if (settings.stepSize().isPresent()) {
      ops.fill(1 / settings.stepSize().getAsDouble(), workspace.proximal);
    } else {
      workspace.setScaledProximal(proximal);
    }
    radius =
        HostDomain.isCompact(workspace.model().h())
            ? Double.POSITIVE_INFINITY
            : 1e4 * (Math.sqrt(workspace.x.size()) + GroupProx.norm(origin.x(), 0, origin.x().length));
  }

  @Override
  public Accuracy accuracy() {
    return solvers.size() == 1
        ? new Accuracy(0.9 * tolerance, 0, STEPS_IN_SOLE_BLOCK, radius)
        : new Accuracy(Math.max(0.5 * tolerance, 0.1 * stationarity), 0, STEPS_IN_BLOCK, radius);
  }

  @Override
  public boolean endsRound(BlockSolver.Outcome outcome, int sweepsInRound) {
    stationarity = sweep.scaledStationarity();
    return stationarity <= Math.max(tolerance, Math.min(LOOSEST, 0.3 * sweep.scaledViolation()))
        || sweepsInRound >= (solvers.size() == 1 ? 5 : SWEEPS_IN_ROUND);
  }

  @Override
  public void nextRound(Residuals residuals) {
    RowVectors rows = workspace.rows;
    ops.copy(rows.estimate(), rows.anchor());
    double worst = sweep.scaledViolation();
    double rowsLeft = Math.max(residuals.primal(), Math.max(residuals.complementarity(), residuals.gap()));
    ops.times(1, rows.residual(), rows.weight(), violation);
    ops.map(Elementwise.ABS, 1, 0, violation, violation);
    if (worst > worstViolation / 2 && rowsLeft > goal / 2 && stationarity <= Math.max(tolerance, worst)) {
      raiseLaggingPenalties(worst);
    } else {
      ops.copy(violation, lastViolation);
    }
    worstViolation = worst;
    double needed = stationarity * 0.3 * goal / Math.max(residuals.dual(), 0.3 * goal);
    double next = Math.max(0.3 * worst, Math.max(needed, 0.01 * tolerance));
    tolerance = Math.min(LOOSEST, rowsLeft <= goal ? Math.min(next, Math.max(needed, 0.1 * tolerance)) : next);
    if (proximal > SMALLEST_PROXIMAL) {
      scaleProximal(0.5);
    }
  }

  @Override
  public void afterRunaway() {
    ops.copy(workspace.centre, workspace.x);
    sweep.takeUpPoint();
    ops.fill(PENALTY_GROWTH, violation);
    multiplyPenalties(violation);
    scaleProximal(Math.max(10, 1e-3 / proximal));
    radius *= 10;
  }

  /** Raises the rows that did not halve and are within a tenth of the worst. */
  private void raiseLaggingPenalties(double worst) {
    ops.map(Elementwise.CLAMP, worst / 5, Double.POSITIVE_INFINITY, lastViolation, limit);
    ops.scale(0.5, limit, limit);
    ops.copy(violation, lastViolation);
    ops.map(Elementwise.GREATER, PENALTY_GROWTH, 1, violation, limit, limit, violation);
    multiplyPenalties(violation);
    sweep.takeUpPenalties(solvers);
  }

  private void multiplyPenalties(Vec factor) {
    Vec penalty = workspace.rows.term().penalty();
    ops.times(1, penalty, factor, penalty);
    Vec weight = workspace.rows.weight();
    ops.times(LARGEST_PENALTY / workspace.scaling().objective(), weight, weight, limit);
    ops.map(Elementwise.MIN, 0, 0, penalty, limit, limit, penalty);
  }

  private void scaleProximal(double factor) {
    proximal *= factor;
    ops.scale(factor, workspace.proximal, workspace.proximal);
    sweep.takeUpPenalties(solvers);
  }
}
