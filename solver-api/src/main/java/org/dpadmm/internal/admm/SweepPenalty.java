package org.dpadmm.internal.admm;

import java.util.Arrays;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.scaling.Scaling;
import org.dpadmm.internal.workspace.Workspace;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.Vec;
import org.jspecify.annotations.Nullable;

/**
 * The penalties of accelerated sweeps. Unlike those of rounds they change seldom, since each change
 * costs a factor and the acceleration's memory, and together, but for {@link HeldRows}.
 */
final class SweepPenalty {
  private final Sweep sweep;
  private final Workspace workspace;
  private final SweepMap map;
  private final @Nullable HeldRows held;
  private int windowEnd;
  private double leastChange;
  private double leastBefore;
  private double scale;
  private double floor;

  /** The floor that concave terms need. A cold start doubles its way up to it. */
  private double concaveFloor;

  /** The scaled penalty that the cycle lies around, or zero before it has begun. */
  private double typical;

  private int place;

  SweepPenalty(Sweep sweep, SweepMap map, @Nullable HeldRows held) {
    this.held = held;
    this.sweep = sweep;
    this.map = map;
    workspace = sweep.workspace();
  }

  void begin(Run run, InitialIterate start) {
    double[] first =
        workspace
            .scaling()
            .clipPenalties(new double[0], SweepTuning.FIRST_PENALTY, SweepTuning.FIRST_PENALTY);
    double[] penalties = (start.penalties().length == 0 ? first : start.penalties()).clone();
    if (start.penalties().length == 0 && run.settings().penalty().isPresent()) {
      Arrays.fill(penalties, run.settings().penalty().getAsDouble());
    }
    workspace.ops.upload(penalties, 0, workspace.rows.term().penalty());
    floor = 0;
    concaveFloor = 0;
    if (held != null) {
      double share = start.penalties().length == 0 ? SweepTuning.FIRST_SHARE_OF_FLOOR : 1;
      held.begin(base(first, penalties, share), run.budget());
    }
    GroupPenalties.level(sweep);
    windowEnd = SweepTuning.FIRST_WINDOW;
    forgetChanges();
    scale = 1;
    typical = 0;
  }

  /**
   * The multiple of the first penalties that lies under the given ones, but over this share of what
   * concave terms need. It sets the floors.
   */
  private double[] base(double[] first, double[] given, double share) {
    double multiple = Double.POSITIVE_INFINITY;
    for (int i = 0; i < first.length; i++) {
      multiple = Math.min(multiple, given[i] / first[i]);
    }
    double[] base = sweep.concavityOfRows();
    for (int i = 0; i < base.length; i++) {
      double least = SweepTuning.OVER_CONCAVITY * base[i];
      base[i] = Math.max(multiple * first[i], share * least);
      concaveFloor = Math.max(concaveFloor, least / base[i]);
    }
    floor = share * concaveFloor;
    return base;
  }

  /** Changes in the norms of different penalties cannot be compared. */
  private void forgetChanges() {
    leastChange = Double.POSITIVE_INFINITY;
    leastBefore = Double.POSITIVE_INFINITY;
  }

  /**
   * Gives up the balance, and from now on cycles through a range of penalties. Where the curvature
   * spans many orders no one penalty suits, and each in turn removes the errors of its own order.
   * The range lies around the geometric mean of a multiplier over its row's terms.
   */
  void beginCycle(int sweeps) {
    Scaling scaling = workspace.scaling();
    double[] x = Arrays.stream(workspace.ops.toArray(workspace.x)).map(Math::abs).toArray();
    double[] mass = workspace.model().rows().matrix().times(Entries.ABSOLUTE, false, x);
    double[] y = workspace.ops.toArray(workspace.rows.estimate());
    double sum = 0;
    int count = 0;
    for (int i = 0; i < y.length; i++) {
      double ratio = scaling.objective() * Math.abs(y[i]) / mass[i] / Math.pow(scaling.row()[i], 2);
      if (ratio > 0 && Double.isFinite(ratio)) {
        sum += Math.log(ratio);
        count++;
      }
    }
    typical = Math.exp(sum / Math.max(1, count));
    place = 0;
    advanceCycle(sweeps);
  }

  private void advanceCycle(int sweeps) {
    double next = typical * SweepTuning.CYCLE[place++ % SweepTuning.CYCLE.length];
    workspace.setScaledPenalty(next);
    GroupPenalties.level(sweep);
    windowEnd = sweeps + SweepTuning.SWEEPS_AT_EACH;
  }

  /** Takes note of a sweep, and returns whether the penalties have changed. */
  boolean adapt(int count, double change, Budget budget) {
    boolean balanced = balance(count, change);
    if (held == null || !held.adapt(budget)) {
      return balanced;
    }
    GroupPenalties.level(sweep);

    forgetChanges();
    return true;
  }

  private boolean balance(int count, double change) {
    if (typical > 0) {
      boolean due = count >= windowEnd;
      if (due) {
        advanceCycle(count);
      }
      return due;
    }
    leastChange = Math.min(leastChange, change);
    Vec penalty = workspace.rows.term().penalty();
    // A sweep from a poor extrapolation says nothing of the balance, so the review waits for one
    // more.
    boolean waits = count == windowEnd && change > leastChange;
    if (count < windowEnd || penalty.size() == 0 || waits) {
      return false;
    }
    windowEnd =
        count + Math.max(SweepTuning.FIRST_WINDOW, (int) (SweepTuning.WINDOW_SHARE * count));
    double ratio = map.balance();
    // Below the nonconvexity of f the iterates cycle, however well the two moves balance.
    boolean cycling = leastChange >= leastBefore;
    leastBefore = leastChange;
    floor = cycling ? SweepTuning.LEAST_CHANGE * scale : floor;
    floor = Math.max(floor, Math.min(concaveFloor, SweepTuning.LEAST_CHANGE * floor));
    boolean belowFloor = floor > 1.01 * scale;
    double most = SweepTuning.LARGEST_CHANGE;
    double factor =
        Math.max(
            Double.isNaN(ratio)
                ? 1
                : Elementwise.clip(Math.pow(ratio, SweepTuning.BALANCE_POWER), 1 / most, most),
            floor / scale);
    factor =
        Elementwise.clip(scale * factor, 1 / SweepTuning.PENALTY_RANGE, SweepTuning.PENALTY_RANGE)
            / scale;

    if (!belowFloor && Math.max(factor, 1 / factor) < SweepTuning.LEAST_CHANGE) {
      return false;
    }
    scale *= factor;
    forgetChanges();
    workspace.ops.scale(factor, penalty, penalty);
    return true;
  }
}
