package org.dpadmm.internal.ldl;

import java.util.function.BooleanSupplier;
import org.dpadmm.internal.dense.DenseKernels;
import org.jspecify.annotations.Nullable;

/** Orders by minimum degree and, if that factor is dear, by nested dissection too. */
final class OrderChoice {
  /** Below this many multiply-adds a node, some twenty factors would not repay a dissection. */
  private static final double DEAR = 1000;

  /** Smaller graphs are too near the size at which dissection stops. */
  private static final int SMALLEST_DISSECTED = 2000;

  /** The time of ordering an edge both ways, in dense flops. */
  private static final long EDGE_WORK = 3000;

  private final Graph graph;
  private final Stages whole;
  private final FactorCost limit;
  private final BooleanSupplier stop;
  private volatile @Nullable EliminationTree byDegree;
  private volatile @Nullable EliminationTree byDissection;
  private volatile boolean cheap;

  OrderChoice(Graph graph, int lateFrom, FactorCost limit, BooleanSupplier stop) {
    this.graph = graph;
    this.limit = limit;
    this.stop = stop;
    whole = Stages.single(graph, lateFrom);
  }

  /** The tree of the cheaper order within the limit. Null if there is none, or if stopped. */
  @Nullable EliminationTree cheapest(DenseKernels dense) {
    if (whole.stagedCount() < SMALLEST_DISSECTED) {
      return tree(whole, stop);
    }
    // A second thread dissects on speculation. Its result counts only where one thread's would.
    dense.forEach(2, EDGE_WORK * graph.start()[graph.size()], this::order);
    EliminationTree first = byDegree;
    EliminationTree second = cheap ? null : byDissection;
    if (stop.getAsBoolean()) {
      return null;
    }
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    return second.cost().multiplications() < first.cost().multiplications() ? second : first;
  }

  private void order(int method) {
    if (method == 0) {
      EliminationTree tree = tree(whole, stop);
      byDegree = tree;
      cheap = tree != null && tree.cost().multiplications() < DEAR * graph.size();
    } else if (!cheap) {
      BooleanSupplier needless = () -> cheap || stop.getAsBoolean();
      Stages stages = NestedDissection.of(graph, whole, limit, needless);
      byDissection = stages == null || stages.count() < 2 ? null : tree(stages, needless);
    }
  }

  private @Nullable EliminationTree tree(Stages stages, BooleanSupplier abandon) {
    int[] order = MinimumDegree.order(graph, stages, limit, abandon);
    if (order == null) {
      return null;
    }
    EliminationTree tree = EliminationTree.of(graph, order);
    FactorCost cost = tree.cost();
    return limit.allows(cost.entries(), cost.multiplications()) ? tree : null;
  }
}
