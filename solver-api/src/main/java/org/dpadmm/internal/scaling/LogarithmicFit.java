package org.dpadmm.internal.scaling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dpadmm.internal.evaluation.Points;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.MatrixData;

/**
 * Fits {@link NaturalUnits}. Each number of the problem relates some of the unknown sizes: an entry
 * a says that its row's size is |a| times its variable's. A sweep sets the logarithm of each size
 * to the mean of what its relations say. Sizes start unknown, as NaN, and spread from the numbers
 * that state one outright, such as right-hand sides. Since none starts at 1, the fit follows a
 * change of units however few the sweeps.
 */
final class LogarithmicFit {
  /** Further sweeps along a chain of rows would compound its ratios into absurd sizes. */
  private static final int MOST_SPREADING_SWEEPS = 6;

  /** Of a dense matrix, about this many entries in each row and column are enough. */
  private static final int SAMPLE = 16;

  private static final double LARGEST_EXPONENT = 400;

  private final Model model;
  private final Chunks chunks;
  private final int n;
  private final double[] curvature;

  /** The logarithms of each variable's cost, curvature, stated size, and largest size. */
  private final double[] cost;

  private final double[] bend;
  private final double[] stated;
  private final double[] largest;

  /** The other variable of the entry of Q that bend stands for. */
  private final int[] partner;

  /** The variables whose partner is another. */
  private final int[] partnered;

  private final double[] statedRow;
  private double statedObjective;
  private int[] entryRow = new int[0];
  private int[] entryColumn = new int[0];
  private float[] entry = new float[0];
  private int entries;

  private final double[] length;
  private final double[] rowSize;
  private double objective = Double.NaN;
  private final Means rows;
  private final Means variables;

  LogarithmicFit(Model model, Chunks chunks) {
    this.model = model;
    this.chunks = chunks;
    n = model.variableCount();
    curvature = TermCurvature.sampled(model);
    cost = new double[n];
    bend = new double[n];
    stated = new double[n];
    largest = new double[n];
    partner = new int[n];
    statedRow = new double[model.rowCount()];
    rowSize = new double[model.rowCount()];
    rows = new Means(rowSize.length);
    variables = new Means(n);
    chunks.forRowsBeside(
        this::readRows,
        n,
        0,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            readVariable(j);
          }
        });

    partnered = partnered();
    readSegments();
    readTerms();

    if (Double.isNaN(statedObjective) && isUnknown(statedRow) && isUnknown(stated)) {
      // Outer bounds often stand for infinity, so they state sizes only where nothing else does.
      System.arraycopy(largest, 0, stated, 0, n);
      statedObjective = isUnknown(stated) ? 0 : Double.NaN;
    }
    length = stated.clone();
  }

  NaturalUnits units() {
    boolean unknown = true;
    for (int sweeps = 0; unknown && sweeps < MOST_SPREADING_SWEEPS; sweeps++) {
      sweep();
      unknown = Double.isNaN(HostProducts.maxAbs(length, chunks));
    }
    if (unknown) {
      double usual = mean(length);
      for (int j = 0; j < n; j++) {
        double guess = Double.isNaN(largest[j]) ? (Double.isNaN(usual) ? 0 : usual) : largest[j];
        length[j] = Double.isNaN(length[j]) ? guess : length[j];
      }
    }
    sweep();
    sweep();
    chunks.forEach(
        n,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            length[j] = exp2(length[j]);
          }
        });
    for (int k = 0; k < entries; k++) {
      rows.add(entryRow[k], exp2(entry[k]) * length[entryColumn[k]]);
    }
    for (int i = 0; i < rowSize.length; i++) {
      rowSize[i] = rows.take(i, 0);
    }
    return new NaturalUnits(
        length, rowSize, Double.isNaN(objective) ? 1 : exp2(objective), curvature);
  }

  /** Fits the rows, the objective and the variables in turn. */
  private void sweep() {
    for (int k = 0; k < entries; k++) {
      rows.add(entryRow[k], entry[k] + length[entryColumn[k]]);
    }
    for (int i = 0; i < rowSize.length; i++) {
      rows.add(i, statedRow[i]);
      rowSize[i] = rows.take(i, Double.NaN);
    }
    Means whole = new Means(1);
    whole.add(0, statedObjective);
    for (Means part : chunks.parts(n, this::objectiveFrom)) {
      whole.sum[0] += part.sum[0];
      whole.count[0] += part.count[0];
    }
    objective = whole.take(0, Double.NaN);
    for (int k = 0; k < entries; k++) {
      variables.add(entryColumn[k], rowSize[entryRow[k]] - entry[k]);
    }
    // A variable that is fitted from a partner waits for the others, whose order is not fixed.
    chunks.forEach(
        n,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            if (partner[j] == j) {
              fitVariable(j);
            }
          }
        });
    for (int j : partnered) {
      fitVariable(j);
    }
  }

  private Means objectiveFrom(int from, int to) {
    double sum = 0;
    int count = 0;
    for (int j = from; j < to; j++) {
      double linear = cost[j] + length[j];
      double quadratic = bend[j] + length[j] + length[partner[j]];
      sum = sum + orZero(linear) + orZero(quadratic);
      count += known(linear) + known(quadratic);
    }
    return new Means(new double[] {sum}, new int[] {count});
  }

  private void fitVariable(int j) {
    double product = objective - bend[j];
    double bent = partner[j] == j ? product / 2 : product - length[partner[j]];
    double priced = objective - cost[j];
    double sum = variables.sum[j] + orZero(stated[j]) + orZero(priced) + orZero(bent);
    int count = variables.count[j] + known(stated[j]) + known(priced) + known(bent);
    variables.clear(j);
    double fitted = count > 0 ? sum / count : length[j];
    length[j] = fitted > largest[j] ? largest[j] : fitted;
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }

  private static int known(double value) {
    return Double.isNaN(value) ? 0 : 1;
  }

  private void readVariable(int j) {
    MatrixData hessian = model.f().hessian();
    double[] l1 = model.h().l1();
    double[] l2 = model.h().l2();
    curvature[j] += Math.abs(Matrices.get(hessian, j, j)) + (l2 == null ? 0 : l2[j]);
    partner[j] = j;
    bend[j] = log2(curvature[j]);
    if (curvature[j] == 0) {
      readFirstOffDiagonal(hessian, j);
    }
    // A weight beside a curvature may be as weak as its user likes, and says nothing of sizes.
    double linear = Math.abs(model.f().linear()[j]);
    cost[j] = log2(linear + (l1 == null || curvature[j] > 0 ? 0 : l1[j]));
    double lower = model.h().lower()[j];
    double upper = model.h().upper()[j];
    largest[j] = log2(Math.max(-lower, upper));
    boolean apart = lower > 0 || upper < 0;
    stated[j] = apart ? log2(nearerBound(lower, upper)) : log2(linear) - log2(curvature[j]);
    if (apart && !Double.isNaN(largest[j])) {
      stated[j] = (stated[j] + largest[j]) / 2;
    }
  }

  private int[] partnered() {
    IntStream.Builder list = IntStream.builder();
    for (int j = 0; j < n; j++) {
      if (partner[j] != j) {
        list.add(j);
      }
    }
    return list.build().toArray();
  }

  private void readFirstOffDiagonal(MatrixData hessian, int j) {
    CsrData sparse = hessian instanceof CsrData csr ? csr : null;
    int from = sparse == null ? j * n : sparse.rowStart()[j];
    int to = sparse == null ? from + n : sparse.rowStart()[j + 1];
    for (int k = from; k < to && Double.isNaN(bend[j]); k++) {
      bend[j] = log2(hessian.value()[k]);
      int other = sparse == null ? k - from : sparse.column()[k];
      partner[j] = Double.isNaN(bend[j]) ? j : other;
    }
  }

  private void readSegments() {
    for (Segment segment : model.h().segments()) {
      if (segment instanceof Segment.Groups groups) {
        for (int g = 0; g < groups.parameter().length; g++) {
          double parameter = log2(groups.parameter()[g]);
          for (int j = groups.starts()[g]; j < groups.starts()[g + 1]; j++) {
            if (groups.kind().isBounded()) {
              stated[j] = parameter;
              largest[j] = parameter;
            } else if (Double.isNaN(cost[j]) && curvature[j] == 0) {
              cost[j] = parameter;
            }
          }
        }
      }
    }
  }

  /** A loss states the objective's size by its targets, and a factorisation its factors' sizes. */
  private void readTerms() {
    double size = 0;
    for (Term term : model.f().terms()) {
      if (term instanceof Term.OfMap loss) {
        double bound = loss.kind().curvature(loss.s(), loss.t());
        for (int i = 0; i < loss.target().length; i++) {
          size += bound * Math.abs(loss.weight()[i]) * loss.target()[i] * loss.target()[i] / n;
        }
      } else if (term instanceof Term.Factorisation product) {
        double factor = log2(Points.factorEntry(product));
        Arrays.fill(stated, product.u().start(), product.u().end(), factor);
        Arrays.fill(stated, product.v().start(), product.v().end(), factor);
      }
    }
    statedObjective = log2(size);
  }

  private void readRows() {
    for (int i = 0; i < statedRow.length; i++) {
      statedRow[i] = log2(nearerBound(model.rows().lower()[i], model.rows().upper()[i]));
    }
    for (Tile tile : model.rows().matrix().tiles()) {
      readEntries(tile);
    }
  }

  private void readEntries(Tile tile) {
    if (tile instanceof Tile.Identity identity) {
      reserve(tile.rows());
      for (int i = 0; i < tile.rows(); i++) {
        add(tile.top() + i, tile.left() + i, identity.factor());
      }
    } else if (tile instanceof Tile.Stored stored && stored.data() instanceof CsrData sparse) {
      reserve(sparse.value().length);
      for (int i = 0; i < tile.rows(); i++) {
        for (int k = sparse.rowStart()[i]; k < sparse.rowStart()[i + 1]; k++) {
          add(tile.top() + i, tile.left() + sparse.column()[k], sparse.value()[k]);
        }
      }
    } else if (tile instanceof Tile.Stored dense) {
      int stride = Math.max(1, Math.min(tile.rows(), tile.columns()) / SAMPLE);
      reserve(tile.rows() * (tile.columns() / stride + 1));
      for (int i = 0; i < tile.rows(); i++) {
        for (int j = i % stride; j < tile.columns(); j += stride) {
          add(tile.top() + i, tile.left() + j, dense.data().value()[i * tile.columns() + j]);
        }
      }
    }
  }

  private void reserve(int more) {
    if (entries + more > entry.length) {
      int capacity = Math.max(entries + more, entries + entries / 2);
      entryRow = Arrays.copyOf(entryRow, capacity);
      entryColumn = Arrays.copyOf(entryColumn, capacity);
      entry = Arrays.copyOf(entry, capacity);
    }
  }

  /** A row without bounds says nothing about its variables. */
  private void add(int i, int j, double value) {
    if (value != 0 && !model.rows().isFree(i)) {
      entryRow[entries] = i;
      entryColumn[entries] = j;
      entry[entries++] = (float) log2(value);
    }
  }

  /** The smaller magnitude of two bounds, unless it is zero. */
  private static double nearerBound(double lower, double upper) {
    double least = Math.min(Math.abs(lower), Math.abs(upper));
    return least > 0 ? least : Math.abs(lower) + Math.abs(upper);
  }

  private static boolean isUnknown(double[] values) {
    for (double value : values) {
      if (!Double.isNaN(value)) {
        return false;
      }
    }
    return true;
  }

  private static double mean(double[] values) {
    Means mean = new Means(1);
    for (double value : values) {
      mean.add(0, value);
    }
    return mean.take(0, Double.NaN);
  }

  /** log₂|value| to within 0.09, read from its bits; NaN for zero and infinity. */
  static double log2(double value) {
    double size = Math.abs(value);
    return size > 0 && size < Double.POSITIVE_INFINITY
        ? (double) Double.doubleToRawLongBits(size) * 0x1p-52 - Double.MAX_EXPONENT
        : Double.NaN;
  }

  /** The inverse of {@link #log2}. */
  private static double exp2(double exponent) {
    double limited = Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, exponent));
    return Double.longBitsToDouble((long) ((limited + Double.MAX_EXPONENT) * 0x1p52));
  }

  /** Running means that pass over NaN. */
  private record Means(double[] sum, int[] count) {
    Means(int size) {
      this(new double[size], new int[size]);
    }

    void add(int k, double value) {
      if (!Double.isNaN(value)) {
        sum[k] += value;
        count[k]++;
      }
    }

    /** Returns a mean, or a stand-in if it has no value, and starts it afresh. */
    double take(int k, double otherwise) {
      double mean = count[k] > 0 ? sum[k] / count[k] : otherwise;
      clear(k);
      return mean;
    }

    void clear(int k) {
      sum[k] = 0;
      count[k] = 0;
    }
  }
}
