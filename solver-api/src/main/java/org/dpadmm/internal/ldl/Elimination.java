package org.dpadmm.internal.ldl;

import java.util.function.BooleanSupplier;
import org.dpadmm.internal.dense.DenseKernels;
import org.jspecify.annotations.Nullable;

/**
 * The plan of a factorisation: an order, its elimination tree, its panels and the exact cost. It
 * takes memory in proportion to the matrix, not to the factor, and is immutable.
 */
public final class Elimination {
  final Graph graph;
  final Supernodes supernodes;
  private final FactorCost cost;

  Elimination(Graph graph, EliminationTree tree) {
    this.graph = graph;
    supernodes = Supernodes.of(tree);
    cost = tree.cost();
  }

  /** Plans on one thread. */
  public static @Nullable Elimination plan(
      Graph graph, int lateFrom, FactorCost limit, BooleanSupplier stop) {
    return plan(graph, lateFrom, limit, stop, new DenseKernels());
  }

  /**
   * Plans the factorisation of a matrix with this graph. The threads do not change the plan.
   *
   * @param lateFrom the nodes from this one on are eliminated last
   * @param stop may be asked from any thread
   * @return null if the factor would pass the limit, or if {@code stop} became true
   */
  public static @Nullable Elimination plan(
      Graph graph, int lateFrom, FactorCost limit, BooleanSupplier stop, DenseKernels dense) {
    EliminationTree tree = new OrderChoice(graph, lateFrom, limit, stop).cheapest(dense);
    if (tree == null) {
      return null;
    }
    Elimination plan = new Elimination(graph, tree);
    return plan.storedValues() <= FactorCost.UNLIMITED.entries() ? plan : null;
  }

  /** The price of each numerical factorisation. */
  public FactorCost cost() {
    return cost;
  }

  /** A bound on the values that the panels store. */
  private long storedValues() {
    long values = 0;
    for (int panel = 0; panel < supernodes.count(); panel++) {
      long width = supernodes.width(panel);
      values += width * (supernodes.height()[panel] + width / 2 + 3);
    }
    return values;
  }
}
