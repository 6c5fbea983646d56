package org.dpadmm.internal.subproblem;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dpadmm.internal.dense.DenseKernels;
import org.dpadmm.internal.ldl.Elimination;
import org.dpadmm.internal.ldl.FactorCost;
import org.dpadmm.internal.ldl.Graph;
import org.dpadmm.internal.ldl.SparseLdl;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Triplets;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.MatrixData;
import org.dpadmm.spi.Vec;
import org.jspecify.annotations.Nullable;

/** A sparse LDLᵀ factor of a block's Hessian, for a backend whose vectors are on the host. */
final class SparseBlockFactor implements BlockFactor {
  private final LinearOps ops;
  private final MatrixData hessian;
  private final List<MatrixData> maps;

  private final int[] places;
  private final double[] off;

  private final FactorCost cost;
  private final SparseLdl ldl;
  private final double[] vector;
  private List<double[]> weights = List.of();

  /**
   * The number of the sum's entries, the one that each term off the diagonal adds to, and the order
   * of elimination.
   */
  record Pattern(int entries, int[] places, Elimination plan) {}

  /** The maps must be sparse. */
  SparseBlockFactor(LinearOps ops, MatrixData hessian, List<MatrixData> maps, Pattern planned) {
    this.ops = ops;
    this.hessian = hessian;
    this.maps = maps;
    places = planned.places();
    off = new double[planned.entries()];
    cost = planned.plan().cost();
    ldl = new SparseLdl(planned.plan(), ops.dense());
    vector = new double[hessian.rows()];
  }

  /** Null if the factor would pass the limit, or the solve was stopped. */
  static @Nullable Pattern pattern(
      MatrixData hessian,
      List<MatrixData> maps,
      FactorCost limit,
      BooleanSupplier stop,
      DenseKernels dense) {
    int n = hessian.rows();
    IntFunction<double[]> anyWeight = k -> new double[maps.get(k).rows()];
    Triplets terms = new Triplets(n);
    forEachTerm(hessian, maps, anyWeight, (i, j, entry) -> terms.add(i, j, i == j ? 0 : 1));
    CsrData sum = terms.compress(n, n);
    int[] start = sum.rowStart();
    Elimination plan = Elimination.plan(new Graph(n, start, sum.column()), n, limit, stop, dense);
    if (plan == null) {
      return null;
    }
    IntStream.Builder places = IntStream.builder();
    forEachTerm(
        hessian,
        maps,
        anyWeight,
        (i, j, entry) -> {
          if (i != j) {
            places.add(Arrays.binarySearch(sum.column(), start[i], start[i + 1], j));
          }
        });
    return new Pattern(start[n], places.build().toArray(), plan);
  }

  /** The number of products in MᵀM. */
  static double products(MatrixData map) {
    if (!(map instanceof CsrData sparse)) {
      return (double) map.value().length * map.columns();
    }
    double sum = 0;
    for (int i = 0; i < sparse.rows(); i++) {
      double length = sparse.rowStart()[i + 1] - sparse.rowStart()[i];
      sum += length * length;
    }
    return sum;
  }

  /** Visits each product in MᵀWM, with the place that it adds to. */
  static void forEachProduct(CsrData map, double[] weight, Matrices.Visitor visitor) {
    int[] column = map.column();
    double[] value = map.value();
    for (int i = 0; i < map.rows(); i++) {
      for (int p = map.rowStart()[i], end = map.rowStart()[i + 1]; p < end; p++) {
        for (int q = map.rowStart()[i]; q < end; q++) {
          visitor.visit(column[p], column[q], weight[i] * (value[p] * value[q]));
        }
      }
    }
  }

  @Override
  public void weigh(List<double[]> lossWeights, Budget budget) {
    weights = lossWeights;
  }

  @Override
  public boolean factor(double[] extra, double[] penalties, Budget budget) {
    double[] diagonal = extra.clone();
    Arrays.fill(off, 0);
    int[] next = {0};
    forEachTerm(
        hessian,
        maps,
        k -> k == 0 ? penalties : weights.get(k - 1),
        (i, j, entry) -> {
          if (i == j) {
            diagonal[i] += entry;
          } else {
            off[places[next[0]++]] += entry;
          }
        });
    budget.countFactorisation();
    budget.countEntries(cost.multiplications() / SubproblemTuning.DENSE_SPEED + 4 * cost.entries());
    return ldl.factor(
        diagonal, off, (node, pivot, size) -> pivot > 0 ? pivot : Double.NaN, budget::mustStop);
  }

  private static void forEachTerm(
      MatrixData hessian,
      List<MatrixData> maps,
      IntFunction<double[]> weight,
      Matrices.Visitor visitor) {
    Matrices.forEach(hessian, visitor);
    for (int k = 0; k < maps.size(); k++) {
      forEachProduct((CsrData) maps.get(k), weight.apply(k), visitor);
    }
  }

  @Override
  public void solve(Vec rightSide, Vec solution, Budget budget) {
    budget.countEntries(2 * cost.entries());
    ops.download(rightSide, vector, 0);
    ldl.solve(vector, vector);
    ops.upload(vector, 0, solution);
  }
}
