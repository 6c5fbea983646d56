package org.dpadmm.internal.admm;

import java.util.List;
import java.util.Objects;
import org.dpadmm.internal.fused.RowVectors;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.subproblem.Accuracy;
import org.dpadmm.internal.subproblem.BlockSolver;
import org.dpadmm.internal.workspace.Workspace;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;
import org.jspecify.annotations.Nullable;

/**
 * The rules of the adaptive method for several blocks, or for one that is not a QP. A round only
 * has to remove the error that the anchor's last move put into the gradient.
 */
final class CompositeRounds implements RoundRule {
  private final Sweep sweep;
  private final Workspace workspace;
  private final LinearOps ops;
  private final List<BlockSolver> solvers;
  private final PenaltyRule penalties;
  private final ProximalRule proximal;
  private final Vec push;
  private final Vec markedX;
  private final Vec markedY;

  /** The least penalties, where blocks are minimised out. */
  private final Vec least;

  private @Nullable Budget budget;
  private double goal;
  private double tolerance;
  private double stationarity;

  /** How many times more exactly a round is solved. It grows while the violation does not fall. */
  private double innerToleranceFactor;

  private int rounds;
  private int markedRound;
  private double violation;
  private double lastViolation;

  CompositeRounds(Sweep sweep, List<BlockSolver> solvers) {
    this.sweep = sweep;
    this.solvers = solvers;
    workspace = sweep.workspace();
    ops = workspace.ops;
    penalties = new PenaltyRule(workspace, sweep.blocks().get(0));
    proximal = new ProximalRule(sweep);
    push = workspace.rowScratch(0);
    markedX = ops.vector(workspace.x.size());
    markedY = ops.vector(push.size());
    least = ops.vector(sweep.isTied() ? push.size() : 0);
  }

  @Override
  public List<BlockSolver> solvers() {
    return solvers;
  }

  @Override
  public void begin(Run run, InitialIterate start) {
    budget = run.budget();
    goal = run.settings().tolerance();
    tolerance = 0;
    if (!penalties.takeGiven(run.settings(), start)) {
      workspace.setScaledPenalty(RoundTuning.FIRST_PENALTY);
    }
    if (sweep.isTied()) {
      ops.upload(sweep.concavityOfRows(), 0, least);
      ops.scale(RoundTuning.OVER_CONCAVITY, least, least);
      raiseToLeast();
      GroupPenalties.level(sweep);
    }
    proximal.begin(run.settings(), start);
    rounds = 0;
    innerToleranceFactor = 1;
    lastViolation = Double.POSITIVE_INFINITY;
    mark();
  }

  @Override
  public Accuracy accuracy() {
    if (!sweep.isJoint()) {
      return new Accuracy(tolerance / 2, 0, 0.2, RoundTuning.STEPS_IN_BLOCK, proximal.radius());
    }
    // Solves that grow with the work so far keep CG's memory, and still end often enough to report.
    int steps = (int) Math.min(100 + Objects.requireNonNull(budget).work() / 2, 1e6);
    double reduction = push.size() == 0 ? 1e-3 : 0.1 / innerToleranceFactor;
    return new Accuracy(tolerance, 0, reduction, steps, proximal.radius());
  }

  @Override
  public boolean endsRound(BlockSolver.Outcome outcome, int sweepsInRound) {
    stationarity = sweep.scaledStationarity();
    if (sweep.isJoint()
        || sweepsInRound >= RoundTuning.SWEEPS_IN_ROUND * innerToleranceFactor
        || stationarity <= tolerance) {
      return true;
    }
    RowVectors rows = workspace.rows;
    ops.times(workspace.scaling().objective(), rows.residual(), rows.term().penalty(), push);
    ops.divide(1, push, rows.weight(), push);
    return stationarity <= ops.maxAbs(push) / (2 * innerToleranceFactor);
  }

  @Override
  public void nextRound(Residuals residuals) {
    ops.copy(workspace.rows.estimate(), workspace.rows.anchor());
    boolean keepsLevel = sweep.isTied() && !workspace.model().h().segments().isEmpty();
    if (sweep.isJoint() && !keepsLevel && rowsLag(residuals, goal)) {
      penalties.raiseLagging(sweep.scaledViolation(), 1);
    }
    penalties.remember();
    if (residuals.dual() > 0) {
      // The scaled stationarity at which the check's dual residual would be half the goal.
      tolerance = stationarity * goal / (2 * residuals.dual());
    }
    violation = Math.max(violation, sweep.scaledViolation());
    if (++rounds - markedRound >= Math.max(2, RoundTuning.WINDOW_SHARE * rounds)
        && push.size() > 0) {
      endWindow(residuals);
    }
    proximal.endRound();
    sweep.takeUpPenalties(solvers);
  }

  @Override
  public void afterRunaway() {
    proximal.backtrack();
    penalties.raiseAll();
    sweep.takeUpPenalties(solvers);
  }

  /** Whether the rows are violated, and not just while x is still far from stationary. */
  private static boolean rowsLag(Residuals residuals, double tolerance) {
    return residuals.primal() > Math.max(tolerance / 2, residuals.dual() / 30);
  }

  private void endWindow(Residuals residuals) {
    boolean rowsHold = residuals.ofRows() <= goal / 2;
    boolean cycling = !rowsHold && violation > 0.7 * lastViolation;
    lastViolation = cycling ? Math.min(violation, 1.2 * lastViolation) : violation;
    innerToleranceFactor =
        cycling
            ? Math.min(2 * innerToleranceFactor, RoundTuning.MOST_INNER_TOLERANCE_FACTOR)
            : Math.max(1, innerToleranceFactor / 1.2);
    double movedY = distance(workspace.rows.anchor(), markedY, workspace.rows.weight());
    double preference = sweep.isJoint() ? RoundTuning.ONE_BLOCK_BALANCE : RoundTuning.SPLIT_BALANCE;
    double wanted =
        movedY > 0
            ? preference * movedY / distance(workspace.x, markedX, workspace.weight)
            : Double.NaN;
    penalties.balance(wanted, !rowsHold, cycling && rowsLag(residuals, 0));
    if (sweep.isTied()) {
      raiseToLeast();
    }
    mark();
  }

  /** Below its concavity a tied block's step overshoots, and can throw x onto a high plateau. */
  private void raiseToLeast() {
    Vec penalty = workspace.rows.term().penalty();
    ops.divide(1, least, penalty, push);
    ops.scale(Math.max(1, ops.maxAbs(push)), penalty, penalty);
  }

  private void mark() {
    ops.copy(workspace.x, markedX);
    ops.copy(workspace.rows.anchor(), markedY);
    markedRound = rounds;
    violation = 0;
  }

  /** The scaled distance from a mark, which it overwrites. */
  private double distance(Vec now, Vec marked, Vec weight) {
    ops.axpby(1, now, -1, marked, marked);
    ops.divide(workspace.scaling().objective(), marked, weight, marked);
    return Math.sqrt(ops.dot(marked, marked));
  }
}
