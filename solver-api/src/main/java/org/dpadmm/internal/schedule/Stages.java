package org.dpadmm.internal.schedule;

import org.dpadmm.BlockMethod;
import org.dpadmm.InvalidProblemException;
import org.dpadmm.Settings;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.plan.Batches;
import org.dpadmm.internal.plan.Partition;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.sweep.Sweep;
import org.dpadmm.internal.sweep.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The partitions that the adaptive method sweeps over: the declared one, and one block of all
 * variables for when that is slow. Tightly coupled blocks make a sweep's progress arbitrarily
 * small.
 */
final class Stages {
  private static final int SWEEPS_BEFORE_JOINING = 300;
  private static final int SWEEPS_IN_FORCED_SPLIT = 3000;

  private final Workspace workspace;
  private final Settings settings;
  private final HostSetUp shared;
  private final Stage first;
  private @Nullable Stage joined;

  /** One partition on the backend. */
  record Stage(Sweep sweep, Dampening dampening, RoundRule matrixFree) {}

  Stages(Workspace workspace, Settings settings, HostSetUp shared) {
    this.workspace = workspace;
    this.settings = settings;
    this.shared = shared;
    boolean newton = settings.blockMethod() == BlockMethod.NEWTON && settings.blocks().isEmpty();
    Model model = workspace.model();
    if (settings.blockMethod() == BlockMethod.NEWTON
        && (!model.isQp() || settings.blocks().orElse(1) > 1)) {
      throw new InvalidProblemException(
          "the Newton block method needs a QP in one block: a quadratic objective, bounds, and"
              + " matrices with stored entries");
    }
    first =
        build(
            workspace,
            settings,
            shared,
            newton ? Partition.whole(model) : HostSetUp.boundaries(model, settings));
  }

  Workspace workspace() {
    return workspace;
  }

  Settings settings() {
    return settings;
  }

  HostSetUp shared() {
    return shared;
  }

  Stage first() {
    return first;
  }

  /** The stage of one block, put on the backend when first asked for. */
  Stage joined() {
    if (joined == null) {
      joined =
          first.sweep().blocks().size() == 1
              ? first
              : build(workspace, settings, shared, Partition.whole(workspace.model()));
    }
    return joined;
  }

  /** A number of blocks that the user asked for is kept for longer. */
  boolean shouldJoin(Stage stage, Budget budget) {
    int patience = settings.blocks().isEmpty() ? SWEEPS_BEFORE_JOINING : SWEEPS_IN_FORCED_SPLIT;
    return stage.sweep().blocks().size() > 1 && budget.sweeps() >= patience;
  }

  private static Stage build(
      Workspace workspace, Settings settings, HostSetUp shared, int[] boundaries) {
    int count = boundaries.length - 1;
    Dampening dampening = Dampening.of(settings, count);
    Sweep sweep =
        new Sweep(
            workspace,
            shared.once(() -> Batches.plans(workspace.model(), boundaries), "blocks", count));
    return new Stage(sweep, dampening, MatrixFreeRounds.of(sweep, settings));
  }
}
