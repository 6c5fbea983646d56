package org.dpadmm.internal.driver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dpadmm.BlockMethod;
import org.dpadmm.InvalidProblemException;
import org.dpadmm.Settings;
import org.dpadmm.Status;
import org.dpadmm.internal.admm.AcceleratedEngine;
import org.dpadmm.internal.admm.AdmmEngine;
import org.dpadmm.internal.admm.BestPoint;
import org.dpadmm.internal.admm.Dampening;
import org.dpadmm.internal.admm.StartSearch;
import org.dpadmm.internal.admm.Sweep;
import org.dpadmm.internal.engine.Engine;
import org.dpadmm.internal.evaluation.Points;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.interior.InteriorPlan;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.partition.Batches;
import org.dpadmm.internal.partition.BlockPlan;
import org.dpadmm.internal.partition.Partition;
import org.dpadmm.internal.partition.Splitting;
import org.dpadmm.internal.partition.Ties;
import org.dpadmm.internal.run.Answer;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.run.LocalSolver;
import org.dpadmm.internal.run.Run;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.scaling.Scaling;
import org.dpadmm.internal.termination.CertificateSearch;
import org.dpadmm.internal.termination.Termination;
import org.dpadmm.internal.workspace.Workspace;
import org.dpadmm.spi.LinearOps;
import org.jspecify.annotations.Nullable;

/**
 * The problem on the backend, in the declared blocks and joined into one. Nothing is put there
 * until an engine needs it.
 */
final class BlockPartitions {
  /** A ray's start is sought this much more accurately, so that it is not merely near feasible. */
  private static final double FEASIBILITY_MARGIN = 1e-3;

  private final LinearOps ops;
  private final Model model;
  private final Settings settings;
  private final SetUpCache shared;
  private final int[] declared;
  private final Map<Integer, Sweep> sweeps = new HashMap<>();
  private final Map<Integer, Engine> engines = new HashMap<>();
  private final Map<Integer, Engine> tiedEngines = new HashMap<>();
  private @Nullable Workspace workspace;
  private @Nullable BestPoint best;
  private @Nullable Engine accelerated;
  private @Nullable LocalSolver feasibility;

  BlockPartitions(LinearOps ops, Model model, Settings settings, SetUpCache shared) {
    this.ops = ops;
    this.model = model;
    this.settings = settings;
    this.shared = shared;
    boolean interior = settings.blockMethod() == BlockMethod.NEWTON;
    if (interior && (!InteriorPlan.supports(model) || settings.blocks().orElse(1) > 1)) {
      throw new InvalidProblemException(
          "the Newton block method needs a QP or a composite problem that is not split into blocks:"
              + " matrices with stored entries, a quadratic objective or convex losses, and an h"
              + " that is neither spectral nor custom");
    }
    declared = boundaries(model, settings);
    Dampening.of(settings, declared.length - 1);
  }

  /** The boundaries of the blocks that were declared or asked for. */
  static int[] boundaries(Model model, Settings settings) {
    return settings.blockMethod() == BlockMethod.NEWTON
        ? Partition.whole(model)
        : Partition.requested(model, settings);
  }

  static List<BlockPlan> plans(Model model, int[] boundaries, SetUpCache shared) {
    return shared.once(
        () -> Batches.plans(model, boundaries, shared::checkLimits), "blocks", boundaries.length);
  }

  Scaling scaling() {
    return shared.once(
        () ->
            Scaling.equilibrate(
                model,
                Points.first(model, settings.seed()),
                shared,
                new Chunks(settings.threads())),
        "scaling");
  }

  /** The sweep over the declared blocks, or over one. */
  Sweep sweep(boolean split) {
    int[] boundaries = split ? declared : Partition.whole(model);
    return sweeps.computeIfAbsent(
        boundaries.length, count -> new Sweep(workspace(), plans(model, boundaries, shared)));
  }

  /** Dampened rounds over the declared blocks, or rounds on one. */
  Engine rounds(boolean split) {
    return engines.computeIfAbsent(
        split ? declared.length : 2,
        count -> new AdmmEngine(sweep(split), settings, best(), this::certificates));
  }

  /** Rounds on one block, with the tied blocks of these boundaries minimised out. */
  Engine joined(int[] ties) {
    if (ties.length == 2) {
      return rounds(false);
    }
    return tiedEngines.computeIfAbsent(
        ties.length,
        count ->
            new AdmmEngine(
                new Sweep(
                    workspace(), shared.once(() -> Ties.plans(model, ties), "ties", count), true),
                settings,
                best(),
                this::certificates));
  }

  Engine accelerated() {
    if (accelerated == null) {
      boolean coupled = Splitting.hasFactors(model) || Splitting.objectiveCouples(model, declared);
      accelerated = new AcceleratedEngine(sweep(true), settings, best(), shared, coupled);
    }
    return accelerated;
  }

  private BestPoint best() {
    if (best == null) {
      best = new BestPoint(workspace());
    }
    return best;
  }

  private Workspace workspace() {
    if (workspace == null) {
      workspace = new Workspace(ops, model, scaling());
    }
    return workspace;
  }

  private CertificateSearch certificates(Termination termination) {
    return new CertificateSearch(termination, () -> solveRowsAlone(termination.run()));
  }

  private Answer solveRowsAlone(Run run) {
    Model rowsAlone = StartSearch.rowsAlone(run.model());
    Settings quiet =
        settings.toBuilder()
            .tolerance(Math.max(1e-14, FEASIBILITY_MARGIN * run.settings().tolerance()))
            .listener(iteration -> {})
            .build();
    if (feasibility == null) {
      feasibility = new AdaptiveMethod(ops, rowsAlone, quiet, shared.another());
    }
    Answer found =
        feasibility.run(
            new Run(rowsAlone, quiet, run.index(), run.budget(), run.notes()),
            InitialIterate.cold(Points.first(rowsAlone, settings.seed()), rowsAlone.rowCount()));
    Answer answer = Termination.of(run).check(found.x(), found.y(), found.penalties());
    double[] proof = found.certificate();
    return proof == null ? answer : answer.certified(Status.INFEASIBLE, proof);
  }
}
