package org.dpadmm.internal.driver;

import org.dpadmm.BlockMethod;
import org.dpadmm.Settings;
import org.dpadmm.internal.dense.DenseKernels;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.partition.BlockPlan;
import org.dpadmm.internal.partition.Partition;
import org.dpadmm.internal.partition.Splitting;
import org.dpadmm.internal.partition.Ties;
import org.dpadmm.internal.run.ConvergenceRate;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.subproblem.FactorPlan;

/**
 * Which sweeps a descent starts with, by the problem's structure, and when they are too slow, by
 * their measured rate.
 */
final class SweepChoice {
  /** The sweeps after which the rate is trusted, and the most that it may predict to be left. */
  private record Patience(int trial, double left) {}

  /** About what a solve costs once the blocks are joined. */
  private static final Patience USUAL = new Patience(30, 300);

  /** Where joining would cost a dear prox in each step, lose convexity, or overrule the user. */
  private static final Patience LONG = new Patience(150, 5000);

  /**
   * Where rows are held. The residuals then say little until the face has settled, and a join would
   * meet large penalties without a factor.
   */
  private static final Patience HOLDING = new Patience(400, USUAL.left);

  /** At this multiple of the sweeps allowed, the iterates are taken to cycle. */
  private static final double CYCLING = 30;

  private static final double USUAL_DAMPENING = Settings.defaults().dampening();

  /** The stages of a descent. It never returns to an earlier one. */
  enum Stage {
    /** Undamped and accelerated sweeps over the declared blocks. */
    ACCELERATED,
    /** Rounds of sweeps with θ and χ within (14), or as the user gave them. */
    DAMPENED,
    /** Rounds on one block. */
    JOINED
  }

  private final Model model;
  private final Settings settings;
  private final SetUpCache shared;
  private final DenseKernels kernels;
  private final int[] blocks;
  private final boolean asked;
  private final boolean dearProx;

  SweepChoice(Model model, Settings settings, SetUpCache shared, DenseKernels kernels) {
    this.kernels = kernels;
    this.model = model;
    this.settings = settings;
    this.shared = shared;
    blocks = BlockPartitions.boundaries(model, settings);
    asked =
        isSplit()
            && (settings.blocks().isPresent()
                || settings.blockMethod() == BlockMethod.ACG
                || givesDampening(settings));
    dearProx = Splitting.hasDearProx(model);
  }

  /** Whether the user has set θ or χ. */
  static boolean givesDampening(Settings settings) {
    return settings.dampening() != USUAL_DAMPENING || settings.relaxation().isPresent();
  }

  boolean isSplit() {
    return blocks.length > 2;
  }

  /**
   * Whether sweeps go before even a cheap interior-point method: they were asked for, or suit so
   * well.
   */
  boolean goesFirst() {
    return asked || (isSplit() && model.rowCount() > 0 && isConsensus() && blocksAreExact(true));
  }

  Stage first() {
    if (settings.blockMethod() == BlockMethod.ACG || (isSplit() && givesDampening(settings))) {
      return isSplit() ? Stage.DAMPENED : Stage.JOINED;
    }
    boolean suits =
        isSplit()
            ? asked
                || dearProx
                || Splitting.hasFactors(model)
                || isConsensus()
                || blocksAreExact(false)
            : dearProx
                && model.rows().matrix().hasEntries()
                && Splitting.isSeparable(
                    model, BlockPartitions.plans(model, blocks, shared).get(0));
    return suits ? Stage.ACCELERATED : Stage.JOINED;
  }

  /** Whether the search for a saddle must keep the blocks apart. Joined, it sees further. */
  boolean probesByBlocks() {
    return !isTiedToFactor() && first() != Stage.JOINED;
  }

  /** The boundaries that a join leaves: one block, and then those to minimise out of it. */
  int[] ties() {
    return asked ? Partition.whole(model) : Ties.boundaries(model, blocks);
  }

  boolean isSlow(ConvergenceRate rate, double tolerance) {
    return rate.sweeps() >= patience().trial && rate.sweepsLeft(tolerance) > patience().left;
  }

  /** The stage after one that was slow or has stalled. Dampening cures cycles, but not slowness. */
  Stage after(Stage stage, ConvergenceRate rate, double tolerance) {
    boolean cycles =
        !isSlow(rate, tolerance) || rate.sweepsLeft(tolerance) > CYCLING * patience().left;
    return stage == Stage.ACCELERATED && isSplit() && ((cycles && !isTiedToFactor()) || asked)
        ? Stage.DAMPENED
        : Stage.JOINED;
  }

  private Patience patience() {
    return asked || dearProx || Splitting.hasFactors(model)
        ? LONG
        : isTiedToFactor() ? HOLDING : USUAL;
  }

  private boolean isTiedToFactor() {
    return shared.<Boolean>once(
        () ->
            !dearProx
                && !Splitting.hasFactors(model)
                && ties().length > 2
                && !isConsensus()
                && blocksAreExact(false),
        "tied to a factor");
  }

  private boolean isConsensus() {
    return shared.<Boolean>once(
        () -> Splitting.hasPlainRows(model, blocks) && !Splitting.objectiveCouples(model, blocks),
        "consensus",
        blocks.length);
  }

  /**
   * Whether each block takes one prox or has a Hessian to factor, so that a sweep has no inner
   * loop. For a consensus the factors are not planned, since CG can stand in for them.
   */
  private boolean blocksAreExact(boolean consensus) {
    boolean coupled = !consensus && Splitting.objectiveCouples(model, blocks);
    for (Term term : model.f().terms()) {
      // This spares cutting a large matrix into blocks, only to find that none is separable.
      if (coupled
          && term instanceof Term.OfMap loss
          && loss.matrix().cost() > (long) loss.matrix().rows() * blocks.length) {
        return false;
      }
    }
    for (BlockPlan plan : BlockPartitions.plans(model, blocks, shared)) {
      if (!Splitting.isOneStep(model, plan) && (coupled || !hasFactor(plan, consensus))) {
        return false;
      }
    }
    return true;
  }

  private boolean hasFactor(BlockPlan plan, boolean consensus) {
    if (settings.blockMethod() == BlockMethod.MATRIX_FREE
        || !FactorPlan.isPossible(plan, shared)
        || !Splitting.isSmooth(model, plan)) {
      return false;
    }
    // Without curvature in f the sweeps circle as on a linear program, and a tie is better
    // minimised out.
    boolean flat = plan.terms().isEmpty() && plan.hessian().value().length == 0;
    return consensus
        || (!(flat && ties().length > 2) && FactorPlan.of(plan, shared, kernels).isPresent());
  }
}
