package org.dpadmm.internal.scaling;

import java.util.Arrays;
import java.util.List;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.model.TileRows;
import org.dpadmm.spi.MatrixData;
import org.jspecify.annotations.Nullable;

/**
 * Scales for the variables, the rows and the objective that even out [H Aᵀ; A 0]. Every engine
 * takes its units from these two methods. Ruiz's passes look at the largest entries alone, which
 * cannot undo wild units; the geometric fit can, but stray tiny entries mislead it.
 */
public final class Equilibration {
  private static final int GEOMETRIC_PASSES = 8;

  /** x = column · the scaled x. */
  public final double[] column;

  /** A scaled row is row · the original. */
  public final double[] row;

  private final Model model;
  private final List<TileRows> matrix;
  private final Chunks chunks;
  private double objective;

  /** The largest scaled entry of each column and row. They are zero between passes. */
  private final double[] columnNorm;

  private final double[] rowNorm;

  /** The largest entry in each row of Q with its columns scaled. */
  private final double[] curved;

  /** Starts from the problem's own units, with f multiplied by a factor. */
  public Equilibration(Model model, double objective) {
    this(model, objective, Chunks.SERIAL);
  }

  Equilibration(Model model, double objective, Chunks chunks) {
    this.chunks = chunks;
    matrix = model.rows().matrix().known();
    columnNorm = new double[model.variableCount()];
    curved = new double[model.variableCount()];
    rowNorm = new double[model.rowCount()];
    this.model = model;
    this.objective = objective;
    column = HostProducts.filled(model.variableCount(), 1);
    row = HostProducts.filled(model.rowCount(), 1);
  }

  /** Work arrays with one entry a variable, which the caller may keep after the last pass. */
  List<double[]> spare() {
    return List.of(columnNorm, curved);
  }

  /** The scaled f is this times f. */
  public double objective() {
    return objective;
  }

  /**
   * One of Ruiz's passes, which brings the largest entry of each row and column nearer to one.
   *
   * @param terms the diagonal curvature of f beyond Q, or null
   * @param skipSettled whether fixed variables and free rows are left out of the others' scales
   */
  public void balance(double @Nullable [] terms, boolean skipSettled) {
    double[] open = skipSettled ? withoutFixed() : column;
    MatrixData hessian = model.f().hessian();
    chunks.forRowsBeside(
        () -> measureRows(open, skipSettled),
        column.length,
        hessian.value().length,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            curved[j] = HostProducts.rowMax(hessian, j, open[j] == 0 ? column : open);
          }
        });
    for (Segment segment : model.h().segments()) {
      double shared = 0;
      for (int j = segment.start(); j < segment.end(); j++) {
        shared = Math.max(shared, largestInColumn(j, terms));
      }
      Arrays.fill(columnNorm, segment.start(), segment.end(), shared);
    }
    chunks.forEach(
        column.length,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            column[j] *= inverseRoot(largestInColumn(j, terms));
            columnNorm[j] = 0;
          }
        });
    chunks.forEach(
        row.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            row[i] *= inverseRoot(rowNorm[i]);
            rowNorm[i] = 0;
          }
        });
  }

  private double[] withoutFixed() {
    double[] open = column.clone();
    for (int j = 0; j < open.length; j++) {
      open[j] = model.h().lower()[j] == model.h().upper()[j] ? 0 : open[j];
    }
    return open;
  }

  private double largestInColumn(int j, double @Nullable [] terms) {
    double bent = terms == null ? curved[j] : Math.max(terms[j] * column[j], curved[j]);
    return Math.max(objective * bent * column[j], columnNorm[j]);
  }

  /**
   * Takes the natural units, or only their overall level. The variables of a segment keep one
   * scale.
   */
  void startFrom(NaturalUnits units, boolean oneByOne) {
    double[] length = units.length();
    System.arraycopy(length, 0, column, 0, column.length);
    for (Segment segment : model.h().segments()) {
      double shared = NaturalUnits.level(length, segment.start(), segment.end());
      Arrays.fill(column, segment.start(), segment.end(), shared);
    }
    Arrays.setAll(row, i -> inverse(units.rowTerm()[i]));
    if (!oneByOne) {
      Arrays.fill(column, NaturalUnits.level(length, 0, length.length));
      Arrays.fill(row, NaturalUnits.level(row, 0, row.length));
    }
  }

  /** Multiplies f by what makes the largest entry of its scaled Hessian one. */
  void normaliseHessian(double @Nullable [] terms) {
    double largest = 0;
    for (int j = 0; j < column.length; j++) {
      double inRow = HostProducts.rowMax(model.f().hessian(), j, column);
      largest =
          Math.max(largest, Math.max(terms == null ? 0 : terms[j] * column[j], inRow) * column[j]);
    }
    objective = inverse(largest);
  }

  private void measureRows(double[] open, boolean skipSettled) {
    for (TileRows tile : matrix) {
      for (int i = tile.top; i < tile.bottom; i++) {
        measureRow(tile, i, open, skipSettled && model.rows().isFree(i));
      }
    }
  }

  private void measureRow(TileRows tile, int i, double[] open, boolean settled) {
    double scale = row[i];
    double largest = rowNorm[i];
    for (int k = tile.start(i), end = tile.start(i + 1); k < end; k++) {
      int j = tile.column(i, k);
      double entry = Math.abs(tile.value(k)) * scale;
      if (settled) {
        largest = Math.max(largest, entry * column[j]);
      } else {
        columnNorm[j] = Math.max(columnNorm[j], entry * column[j]);
        largest = Math.max(largest, entry * open[j]);
      }
    }
    rowNorm[i] = largest;
  }

  /** 1 / √size, or 1 where that is of no use as a scale. */
  static double inverseRoot(double size) {
    return size > 0 && size < Double.POSITIVE_INFINITY ? 1 / Math.sqrt(size) : 1;
  }

  /**
   * Takes the powers of two that bring the logarithms of all of a QP's numbers, bounds and costs
   * included, nearest zero in the least-squares sense. Its passes start from the natural units,
   * since from any others they would not get far enough to forget them.
   */
  public void fitGeometrically() {
    fitGeometrically(NaturalUnits.of(model), () -> {});
  }

  /** The same, with a call before each pass that may end the fit by throwing. */
  public void fitGeometrically(NaturalUnits units, Runnable beforePass) {
    GeometricFit fit = new GeometricFit(model, units.length());
    for (int pass = 0; pass < GEOMETRIC_PASSES; pass++) {
      beforePass.run();
      fit.pass();
    }
    fit.columns.writePowersOfTwo(column);
    fit.rows.writePowersOfTwo(row);
    objective = fit.cost.powerOfTwo(0);
  }

  /** 1 / size, or 1 where that is of no use as a scale. */
  static double inverse(double size) {
    return size > 0 && Double.isFinite(size) && Double.isFinite(1 / size) ? 1 / size : 1;
  }
}
