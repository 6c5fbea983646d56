package org.dpadmm.internal.termination;

import java.util.List;
import org.dpadmm.internal.evaluation.HostDomain;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.run.Candidate;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.internal.workspace.Workspace;
import org.dpadmm.spi.Vec;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the drift of sweeps is worth trying as a certificate. Multipliers that keep growing
 * point along a separating vector, and an x that keeps moving points along a ray. A search runs on
 * one thread of the host, so a large problem gets one only on evidence that a feasible and bounded
 * problem does not give.
 */
public final class InfeasibilityDetector {
  /** The passes before the first search. */
  private static final double FIRST_SEARCH = 200;

  /** The violation is frozen if it changes by less than this share in each of so many rounds. */
  private static final double FROZEN = 1e-2;

  private static final int FROZEN_ROUNDS = 3;

  /** A search may take this many passes, and this share of the work so far. */
  private static final double SEARCH_PASSES = 100;

  private static final double SEARCH_SHARE = 0.1;

  /** Up to this many multiply-adds in a pass, a search is too quick to need evidence. */
  private static final double SMALL_PASS = 5000;

  /** Evidence for a separating vector is sought each time the multipliers have grown this much. */
  private static final double GROWTH = 4;

  /** It must rule out every point within this many times the size of x and of its typical size. */
  private static final double RADIUS = 3;

  /**
   * When progress has ended, this share of the typical size will do. Multipliers that rule out less
   * are too far from a proof to be corrected.
   */
  private static final double LAST_RADIUS = 0.1;

  /** Evidence for a ray is an x this many times its typical size, or so many runaways. */
  private static final double FAR = 1e4;

  private static final int RUNAWAYS = 4;

  /** A drift must also lead down for this many times the size of x. */
  private static final double FARTHER = 100;

  /** That far along a ray, the rows' violations are at most this share of their terms. */
  private static final double NEARLY_FEASIBLE = 1e-2;

  /** A direction that leaves the rows faster than this share of its length is not corrected. */
  private static final double MOST_MISFIT = 0.1;

  private final Termination termination;
  private final Budget budget;
  private final Workspace workspace;
  private final CertificateSearch search;
  private final boolean small;
  private final boolean compact;
  private double nextSearch;
  private double lastViolation;
  private int frozenRounds;
  private int runaways;
  private int nextRunaways = RUNAWAYS;
  private double workOnSearches;
  private double nextEvidence;
  private double lastMultiplier;
  private double lastMagnitude;
  private Residuals lastSeen = Residuals.UNKNOWN;

  /** Watches one run of sweeps on a workspace. */
  public InfeasibilityDetector(
      Termination termination, Workspace workspace, CertificateSearch search) {
    this.termination = termination;
    this.workspace = workspace;
    this.search = search;
    budget = termination.budget();
    small = budget.passEntries() <= SMALL_PASS;
    compact = HostDomain.isCompact(termination.model().h());
    nextSearch = budget.work() + FIRST_SEARCH;
  }

  /**
   * Searches whenever the work has doubled and a residual has not halved. It also searches while
   * the violation is frozen, before the penalties have grown so far that rounding hides the drift.
   */
  public @Nullable Answer afterRound(Residuals now) {
    double tolerance = termination.tolerance();
    boolean frozen =
        now.primal() > tolerance && Math.abs(now.primal() / lastViolation - 1) < FROZEN;
    lastViolation = now.primal();
    frozenRounds = frozen ? frozenRounds + 1 : 0;
    double work = budget.work();
    if (work < nextSearch) {
      if (frozenRounds < FROZEN_ROUNDS || workOnSearches > SEARCH_PASSES + SEARCH_SHARE * work) {
        return null;
      }
      frozenRounds = 0;
      // The first rounds are often frozen by weak penalties, and a device would have to send y.
      boolean early = work <= FIRST_SEARCH;
      boolean worthwhile =
          small ? !early || workspace.ops.onHost() : !early && suggestsConflict(GROWTH);
      Answer found = worthwhile ? separation() : null;
      workOnSearches += budget.work() - work;
      return found;
    }
    nextSearch = 2 * work;
    Residuals before = lastSeen;
    lastSeen = now;
    boolean violated = now.primal() > Math.max(tolerance, before.primal() * (small ? 0.5 : 0.8));
    Answer found = violated && (small || suggestsConflict(1)) ? separation() : null;
    boolean moving = !compact && now.dual() > Math.max(tolerance, before.dual() / 2);
    return found == null && moving && (small || (now.primal() <= NEARLY_FEASIBLE && isFarOut()))
        ? searchRay(true)
        : found;
  }

  /** A last search, when progress has ended. */
  public @Nullable Answer atTheEnd() {
    Answer found = small || hasLastEvidence() ? separation() : null;
    return found != null ? found : searchRay(false);
  }

  /** The search after a sweep has run away, which soft rows also let a bounded problem do. */
  public @Nullable Answer ray() {
    runaways++;
    // The first rounds run away on weak penalties alone.
    boolean due = runaways >= nextRunaways && budget.work() > FIRST_SEARCH;
    nextRunaways = due ? 2 * runaways : nextRunaways;
    return small || due ? searchRay(false) : null;
  }

  /**
   * Tries the last sweep's move, and then x itself.
   *
   * @param drifting whether the only sign of a ray is that x is large and growing
   */
  private @Nullable Answer searchRay(boolean drifting) {
    if (compact) {
      return null;
    }
    Candidate at = workspace.candidate();
    Ray rays = new Ray(termination.model());
    for (double[] guess : List.of(since(workspace.centre, at.x()), at.x())) {
      boolean worthwhile =
          small
              || (rays.misfit(guess, workspace.scaling()) <= MOST_MISFIT
                  && (!drifting || rays.leadsFar(at.x(), guess, FARTHER)));
      Answer found = worthwhile ? search.unboundedness(at, guess, allowance()) : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable Answer separation() {
    double[] y = workspace.ops.toArray(workspace.rows.estimate());
    double[] step = since(workspace.rows.anchor(), y);
    Answer found = search.infeasibility(workspace::candidate, step, allowance());
    return found != null ? found : search.infeasibility(workspace::candidate, y, allowance());
  }

  /** Whether the multipliers have grown, and their last step rules out every point near x. */
  private boolean suggestsConflict(double growth) {
    double multiplier = workspace.ops.maxAbs(workspace.rows.estimate());
    if (!(multiplier > growth * lastMultiplier) || budget.work() < nextEvidence) {
      return false;
    }
    lastMultiplier = multiplier;
    nextEvidence = 1.5 * budget.work();
    double[] y = workspace.ops.toArray(workspace.rows.estimate());
    double[] step = since(workspace.rows.anchor(), y);
    // A step that cannot rule out the least box spares fetching x from a device.
    return reach(null, step) > RADIUS && reach(workspace.ops.toArray(workspace.x), step) > RADIUS;
  }

  private boolean hasLastEvidence() {
    double[] y = workspace.ops.toArray(workspace.rows.estimate());
    return reach(null, y) > LAST_RADIUS
        || reach(null, since(workspace.rows.anchor(), y)) > LAST_RADIUS;
  }

  /**
   * How far a guess rules out feasible points, in typical sizes plus those of x, if it is given.
   */
  private double reach(double @Nullable [] x, double[] guess) {
    double[] unit = termination.units().length();
    return new Separation(termination.model())
        .reach(guess, j -> unit[j] + (x == null ? 0 : Math.abs(x[j])));
  }

  private boolean isFarOut() {
    double before = lastMagnitude;
    lastMagnitude = workspace.ops.maxAbs(workspace.x);
    if (!(lastMagnitude > 1.2 * before)) {
      return false;
    }
    double[] x = workspace.ops.toArray(workspace.x);
    double[] unit = termination.units().length();
    boolean far = false;
    for (int j = 0; j < x.length && !far; j++) {
      far = Math.abs(x[j]) > FAR * unit[j];
    }
    return far;
  }

  private double[] since(Vec earlier, double[] now) {
    double[] change = workspace.ops.toArray(earlier);
    for (int k = 0; k < change.length; k++) {
      change[k] = now[k] - change[k];
    }
    return change;
  }

  private Allowance allowance() {
    int passes = (int) (SEARCH_PASSES + SEARCH_SHARE * budget.work());
    return new Allowance(budget, passes, passes);
  }
}
