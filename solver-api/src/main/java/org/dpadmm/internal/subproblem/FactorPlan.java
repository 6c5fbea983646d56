package org.dpadmm.internal.subproblem;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.dpadmm.internal.dense.DenseKernels;
import org.dpadmm.internal.ldl.FactorCost;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.partition.BlockPlan;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.MatrixData;
import org.jspecify.annotations.Nullable;

/** How a block's Hessian, Q + D + Σ MᵀWM, is to be factored. It depends on the matrices alone. */
public final class FactorPlan {
  private final MatrixData hessian;

  /** The matrices M: the block's rows, and then its losses. */
  private final List<MatrixData> maps;

  private final SparseBlockFactor.@Nullable Pattern sparse;

  private FactorPlan(
      MatrixData hessian, List<MatrixData> maps, SparseBlockFactor.@Nullable Pattern sparse) {
    this.hessian = hessian;
    this.maps = maps;
    this.sparse = sparse;
  }

  /** Whether a block's size allows a factor. A device takes a dense one alone. */
  public static boolean isPossible(BlockPlan block, SetUpCache shared) {
    return block.size() <= SubproblemTuning.LARGEST_DENSE_FACTOR || !shared.onDevice();
  }

  /**
   * The plan for a smooth block: the cheaper of a dense and a sparse factor, or none if neither is
   * worth its cost. It throws {@link Limits.Reached} if the solve must stop.
   */
  public static Optional<FactorPlan> of(BlockPlan block, SetUpCache shared, DenseKernels dense) {
    return shared.once(
        () -> Optional.ofNullable(isPossible(block, shared) ? plan(block, shared, dense) : null),
        "block factor",
        block.start(),
        block.size(),
        shared.onDevice());
  }

  private static @Nullable FactorPlan plan(BlockPlan block, SetUpCache shared, DenseKernels dense) {
    List<MatrixData> maps = new ArrayList<>(List.of(block.rows().local().explicit()));
    for (BlockPlan.TermPart part : block.terms()) {
      maps.add(Matrices.fastest(Objects.requireNonNull(part.slice()).local().explicit()));
    }
    MatrixData hessian = block.hessian();
    double n = hessian.rows();
    double entries = hessian.value().length + n;
    double products = hessian.value().length;
    for (MatrixData map : maps) {
      entries += map.value().length;
      products += SparseBlockFactor.products(map);
    }
    double fill = SubproblemTuning.FACTOR_FILL * entries;
    if (n <= SubproblemTuning.LARGEST_DENSE_FACTOR && n * n <= fill) {
      return new FactorPlan(hessian, maps, null);
    }
    // A sparse factor stays on the host, where a device would have to send it every vector.
    if (shared.onDevice() || products > fill) {
      return null;
    }
    maps.replaceAll(Matrices::sparse);
    FactorCost limit = new FactorCost(fill, SubproblemTuning.FACTOR_PASSES * entries);
    SparseBlockFactor.Pattern pattern =
        SparseBlockFactor.pattern(hessian, maps, limit, shared::mustStop, dense);
    shared.checkLimits();
    return pattern == null ? null : new FactorPlan(hessian, maps, pattern);
  }

  BlockFactor allocate(LinearOps ops) {
    return sparse == null
        ? new DenseBlockFactor(ops, hessian, maps)
        : new SparseBlockFactor(ops, hessian, maps, sparse);
  }
}
