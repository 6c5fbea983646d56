package org.dpadmm.internal.interior;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.dpadmm.internal.dense.DenseKernels;
import org.dpadmm.internal.ldl.Elimination;
import org.dpadmm.internal.ldl.FactorCost;
import org.dpadmm.internal.ldl.Graph;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.DenseData;
import org.dpadmm.spi.MatrixData;
import org.jspecify.annotations.Nullable;

/**
 * How a model's Newton equations are factored, and what that costs. It depends on the pattern of
 * the matrices alone and is immutable. Work is in multiply-adds at the speed of a sparse product.
 */
public final class InteriorPlan {
  /** How many of a factorisation's mostly dense multiply-adds take as long as a sparse one. */
  private static final double DENSE_SPEED = 10;

  /** The same for those of a Gram matrix, and for those of a dense block's product. */
  private static final double GRAM_SPEED = 12;

  private static final double DENSE_PRODUCT_SPEED = 3;

  /** Putting the rows last is tried when their own factor would be this many times cheaper. */
  private static final double ROWS_LAST_MARGIN = 50;

  /** Scattered graphs, whose ordering is dear and of no use, keep more than this share of nodes. */
  private static final double SMALL_CORE = 0.45;

  private static final double SOLVES_IN_STEP = 3;
  private static final double VECTOR_PASSES_IN_STEP = 40;

  /** The scaled copies, the graph with its values, and a dense matrix turned sparse. */
  private static final double BYTES_PER_MATRIX_ENTRY = 44;

  private static final double BYTES_PER_NODE = 600;

  final KktPattern pattern;
  final Condensation condensation;

  /** Null if the closed forms leave no core. */
  final @Nullable Elimination elimination;

  private final CsrData rows;
  private final FactorCost cost;
  private final double denseEntries;

  private InteriorPlan(
      CsrData rows,
      KktPattern pattern,
      Condensation condensation,
      @Nullable Elimination elimination) {
    this.rows = rows;
    this.pattern = pattern;
    this.condensation = condensation;
    this.elimination = elimination;
    cost = elimination == null ? new FactorCost(0, 0) : elimination.cost();
    double entries = 0;
    for (DenseBlock block : pattern.blocks) {
      entries += block.entries();
    }
    denseEntries = entries;
  }

  /** Whether the engine can solve models of this kind. It takes a pass over the losses' weights. */
  public static boolean supports(Model model) {
    return Lifting.supports(model);
  }

  /**
   * A lower bound on the work of one factorisation, from the sizes of a supported model's dense
   * matrices alone.
   */
  public static double leastFactorWork(Model model) {
    double work = gramWork(model.rows().matrix());
    for (Term term : model.f().terms()) {
      work += gramWork(((Term.OfMap) term).matrix());
    }
    return work;
  }

  private static double gramWork(LinearMap map) {
    double work = 0;
    for (Tile tile : map.tiles()) {
      if (tile instanceof Tile.Stored stored && stored.data() instanceof DenseData) {
        work +=
            gramWork(Math.max(tile.rows(), tile.columns()), Math.min(tile.rows(), tile.columns()));
      }
    }
    return work;
  }

  private static double gramWork(double lines, double across) {
    return lines * across * across / 2 / GRAM_SPEED;
  }

  private static double gramWork(KktPattern pattern) {
    double work = 0;
    for (DenseBlock block : pattern.blocks) {
      work += gramWork(block.lines().length, block.across().length);
    }
    return work;
  }

  /**
   * Plans for a model, giving up as soon as it is clear that a limit would be passed.
   *
   * @param factorWork the most work that one factorisation may take
   * @param bytes the most memory that the engine may take
   * @return null for an unsupported model, past a limit, or if {@code stop} became true
   */
  public static @Nullable InteriorPlan within(
      Model model, double factorWork, double bytes, BooleanSupplier stop, DenseKernels kernels) {
    return plan(model, 1, factorWork, bytes, stop, kernels);
  }

  /**
   * As {@link #within}, but only if the closed forms leave less than half to the sparse factor. A
   * scattered Q is refused at a glance, and any other scattered graph before its ordering.
   */
  public static @Nullable InteriorPlan ifCondensed(
      Model model, double factorWork, double bytes, BooleanSupplier stop, DenseKernels kernels) {
    double nodes = (double) model.variableCount() + model.rowCount();
    return entangled(model.f().hessian()) > SMALL_CORE * nodes
        ? null
        : plan(model, SMALL_CORE, factorWork, bytes, stop, kernels);
  }

  /** How many rows of Q have too many entries for a closed form, and lie in no narrow band. */
  private static int entangled(MatrixData hessian) {
    if (!(hessian instanceof CsrData sparse)) {
      return hessian.rows();
    }
    int[] start = sparse.rowStart();
    int[] column = sparse.column();
    int count = 0;
    for (int j = 0; j < sparse.rows(); j++) {
      if (start[j + 1] - start[j] > Condensation.PEELED_DEGREE + 1
          && column[start[j + 1] - 1] - column[start[j]] > 2 * Condensation.PEELED_DEGREE) {
        count++;
      }
    }
    return count;
  }

  private static @Nullable InteriorPlan plan(
      Model model,
      double coreShare,
      double factorWork,
      double bytes,
      BooleanSupplier stop,
      DenseKernels kernels) {
    if (!supports(model) || leastFactorWork(model) > factorWork) {
      return null;
    }
    Lifting.Size size = Lifting.size(model);
    double nodes = (double) size.variables() + size.rows() + size.coneEntries();
    double offDiagonal = (double) model.entryCount() + model.rows().matrix().cost();
    double spare = bytes - BYTES_PER_MATRIX_ENTRY * offDiagonal - BYTES_PER_NODE * nodes;
    if (spare < 0 || 4 * (offDiagonal + nodes) > FactorCost.UNLIMITED.entries()) {
      return null;
    }
    Qp qp = Lifting.lift(model, null).problem();
    KktPattern pattern = new KktPattern(qp);
    double workLeft = factorWork - gramWork(pattern);
    if (workLeft < 0 || stop.getAsBoolean()) {
      return null;
    }
    Condensation condensation = new Condensation(pattern);
    if (condensation.core.size() > coreShare * pattern.size) {
      return null;
    }
    if (condensation.core.size() == 0) {
      return new InteriorPlan(qp.rows(), pattern, condensation, null);
    }
    FactorCost limit = new FactorCost(spare / FactorCost.BYTES_PER_ENTRY, workLeft * DENSE_SPEED);
    Elimination elimination = order(condensation, qp.variables(), limit, stop, kernels);
    return elimination == null
        ? null
        : new InteriorPlan(qp.rows(), pattern, condensation, elimination);
  }

  private static @Nullable Elimination order(
      Condensation condensation,
      int variables,
      FactorCost limit,
      BooleanSupplier stop,
      DenseKernels kernels) {
    Graph core = condensation.core;
    Elimination elimination = Elimination.plan(core, core.size(), limit, stop, kernels);
    FactorCost toBeat = elimination == null ? limit : elimination.cost();
    // A few short rows that tie dense parts of Q together fool minimum degree, which starts on
    // them.
    int found = Arrays.binarySearch(condensation.coreNode, variables);
    int firstRow = found < 0 ? -found - 1 : found;
    double rowsAsDense = Math.pow(core.size() - firstRow, 3) / 6 + core.neighbour().length;
    if (firstRow < core.size() && ROWS_LAST_MARGIN * rowsAsDense < toBeat.multiplications()) {
      Elimination rowsLast = Elimination.plan(core, firstRow, toBeat, stop, kernels);
      return rowsLast == null ? elimination : rowsLast;
    }
    return elimination;
  }

  /** Lifts the model that this was planned for, or one that shares its set-up. */
  LiftedModel lift(Model model) {
    return Lifting.lift(model, rows);
  }

  /** The work of one factorisation. */
  public double factorWork() {
    return cost.multiplications() / DENSE_SPEED + gramWork(pattern) + 2 * solveWork();
  }

  /** The work of one Newton step apart from its factorisation. */
  public double otherStepWork() {
    return SOLVES_IN_STEP * solveWork() + vectorWork();
  }

  double solveWork() {
    return 2 * (cost.entries() + condensation.columnNode.length + pattern.other.length)
        + 4 * denseEntries / DENSE_PRODUCT_SPEED
        + 4.0 * pattern.size;
  }

  double vectorWork() {
    return VECTOR_PASSES_IN_STEP * pattern.size + 2 * (pattern.other.length + denseEntries);
  }
}
