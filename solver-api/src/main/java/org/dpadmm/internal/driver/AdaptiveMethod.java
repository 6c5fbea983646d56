package org.dpadmm.internal.driver;

import java.util.ArrayList;
import java.util.Optional;
import org.dpadmm.Method;
import org.dpadmm.Settings;
import org.dpadmm.internal.dense.DenseKernels;
import org.dpadmm.internal.interior.InteriorEngine;
import org.dpadmm.internal.interior.InteriorPlan;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.presolve.Presolve;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.Limits;
import org.dpadmm.internal.run.LocalSolver;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.search.LowerPointSearch;
import org.dpadmm.internal.termination.Termination;
import org.dpadmm.spi.LinearOps;
import org.jspecify.annotations.Nullable;

/** The default method: descend to a first-order point, and go on while a lower one is in reach. */
final class AdaptiveMethod implements LocalSolver {
  /** In scaled units: the penalty that an engine without any leaves for a later warm start. */
  private static final double DEFAULT_PENALTY = 0.1;

  private final LinearOps ops;
  private final SetUpCache shared;
  private final BlockPartitions partitions;
  private final LowerPointSearch search;
  private @Nullable InteriorEngine interior;

  AdaptiveMethod(LinearOps ops, Model model, Settings settings, SetUpCache shared) {
    this.ops = ops;
    this.shared = shared;
    partitions = new BlockPartitions(ops, model, settings, shared);
    search =
        new LowerPointSearch(
            this::descend,
            () ->
                partitions.sweep(
                    new SweepChoice(model, settings, shared, ops.dense()).probesByBlocks()),
            shared);
  }

  /** Why a cold solve would have no use for a device, if that is so. */
  static Optional<String> reasonForHost(
      Model model, Settings settings, Limits limits, SetUpCache shared) {
    if (settings.method() != Method.ADAPTIVE) {
      return Optional.empty();
    }
    if (WorkingSetMethod.setFor(model, settings) != null) {
      return Optional.of("working sets suit the problem, and they run on the host");
    }
    if (new SweepChoice(model, settings, shared, new DenseKernels()).goesFirst()) {
      return Optional.empty();
    }
    Run run = new Run(model, settings, 0, new Budget(limits, 1, model), new ArrayList<>());
    InitialIterate start = InitialIterate.cold(new double[model.variableCount()], model.rowCount());
    return new InteriorChoice(run, model, start, shared, new DenseKernels()).isDue()
        ? Optional.of("the interior-point method suits the problem, and it runs on the host")
        : Optional.empty();
  }

  /** Whether a descent would begin with the interior-point method. The plan is kept for it. */
  boolean startsInterior(Run run, InitialIterate start) {
    return !new SweepChoice(run.model(), run.settings(), shared, ops.dense()).goesFirst()
        && new InteriorChoice(run, run.model(), start, shared, ops.dense()).isDue();
  }

  @Override
  public Answer run(Run run, InitialIterate start) {
    return search.run(new Termination(run, Presolve.of(run.model()), shared), start);
  }

  private Answer descend(Termination termination, InitialIterate start) {
    InteriorChoice choice =
        new InteriorChoice(termination.run(), termination.model(), start, shared, ops.dense());
    Answer answer =
        new HandOver(
                termination,
                partitions,
                new SweepChoice(
                    termination.model(), termination.run().settings(), shared, ops.dense()),
                choice,
                this::interior)
            .run(start);
    try {
      return answer.penalties().length == answer.y().length
          ? answer
          : answer.withPenalties(
              partitions.scaling().clipPenalties(new double[0], DEFAULT_PENALTY, DEFAULT_PENALTY));
    } catch (Limits.Reached inScaling) {
      return answer;
    }
  }

  /** The engine is kept, with its factor, for later descents on the same plan. */
  private InteriorEngine interior(InteriorPlan plan) {
    if (interior == null || !interior.follows(plan)) {
      interior = new InteriorEngine(plan, ops.dense());
    }
    return interior;
  }
}
