package org.dpadmm.internal.dense;

import java.util.ArrayDeque;
import java.util.function.IntConsumer;
import org.dpadmm.internal.dense.MatrixProduct.Part;
import org.jspecify.annotations.Nullable;

/**
 * Dense products, Cholesky factors and triangular solves on the host.
 *
 * <p>One thread calls an instance at a time, except that the chunks of {@link #forEach} may all
 * call it. Results depend on neither the runtime nor the number of threads. An output overlaps no
 * input, unless the method works in place.
 */
public final class DenseKernels {
  /** A block of less work than this costs more to pack and hand over than a thread gains. */
  private static final long LEAST_SHARED_FLOPS = 200_000;

  private final DenseRuntime runtime;
  private final ArrayDeque<BlockMultiplier> idle = new ArrayDeque<>();

  /** Kernels in plain Java, on the calling thread. */
  public DenseKernels() {
    this(new DenseRuntime() {});
  }

  /** Kernels on a backend's threads. */
  public DenseKernels(DenseRuntime runtime) {
    this.runtime = runtime;
  }

  /** How many chunks of {@link #forEach} can run at once. No result may depend on it. */
  public int parallelism() {
    return runtime.parallelism();
  }

  /**
   * Runs independent chunks in any order, perhaps at once, and returns when all are done. What a
   * chunk asks of these kernels stays on its thread.
   *
   * @param flops a rough total, which decides whether threads pay
   */
  public void forEach(int chunks, long flops, IntConsumer chunk) {
    runtime.forEach(chunks, flops, chunk);
  }

  /** Sets C = alpha·A·B + beta·C. With beta = 0 the old C is not read. */
  public void multiply(double alpha, DenseView a, DenseView b, double beta, DenseView c) {
    run(new MatrixProduct(alpha, a, null, 0, b, beta, c, Part.ALL).byRows());
  }

  /**
   * Sets C = alpha·A·diag(d)·B + beta·C on and below the diagonal, and touches no other entry.
   *
   * @param d from {@code dAt}, the diagonal; null for the identity
   */
  public void multiplyLower(
      double alpha,
      DenseView a,
      double @Nullable [] d,
      int dAt,
      DenseView b,
      double beta,
      DenseView c) {
    run(new MatrixProduct(alpha, a, d, dAt, b, beta, c, Part.LOWER).byRows());
  }

  /**
   * Sets both triangles of C to Mᵀ·diag(w)·M + beta·C, of which the lower triangle is read.
   *
   * @param w from {@code wAt}, weights of any sign; null for ones
   */
  public void gram(DenseView m, double @Nullable [] w, int wAt, double beta, DenseView c) {
    multiplyLower(1, m.transposed(), w, wAt, m, beta, c);
    c.mirrorLower();
  }

  /**
   * Replaces the lower triangle of A by L with L·Lᵀ = A, and touches no other entry.
   *
   * @return false if a pivot is not positive and finite, which leaves the triangle spoilt
   */
  public boolean cholesky(DenseView a) {
    a.requireShape(a.rows(), a.rows());
    return Cholesky.factor(this, a);
  }

  /** Replaces B by L⁻¹B. Only L's lower triangle is read, and its diagonal only if not unit. */
  public void solveLower(DenseView l, boolean unitDiagonal, DenseView b) {
    new TriangularSolve(this, unitDiagonal, false).run(l, b);
  }

  /** Replaces B by L⁻ᵀB. */
  public void solveLowerTransposed(DenseView l, boolean unitDiagonal, DenseView b) {
    new TriangularSolve(this, unitDiagonal, true).run(l, b);
  }

  /** Replaces the vector that starts at x[at] by (L·Lᵀ)⁻¹ times it. */
  public void choleskySolve(DenseView l, double[] x, int at) {
    choleskySolve(l, DenseView.of(x, x.length, 1).block(at, 0, l.rows(), 1));
  }

  /** Replaces B by (L·Lᵀ)⁻¹B. */
  public void choleskySolve(DenseView l, DenseView b) {
    solveLower(l, false, b);
    solveLowerTransposed(l, false, b);
  }

  /** Sets both triangles of {@code inverse} to (L·Lᵀ)⁻¹. */
  public void choleskyInverse(DenseView l, DenseView inverse) {
    inverse.requireShape(l.rows(), l.rows());
    Cholesky.invert(this, l, inverse);
  }

  /** Into how many chunks to cut work whose result does not depend on the cuts. */
  int usefulChunks(long flops) {
    long most = flops / LEAST_SHARED_FLOPS;
    return most < 2 ? 1 : (int) Math.min(parallelism(), most);
  }

  private void run(MatrixProduct product) {
    int rows = product.c().rows();
    int columns = product.c().columns();
    if (rows == 0 || columns == 0) {
      return;
    }

    int threads = usefulChunks(product.flops());
    if (threads == 1
        && rows <= BlockMultiplier.MOST_ROWS
        && columns <= BlockMultiplier.MOST_COLUMNS) {
      runBlock(product, 0, 0, rows, columns);
    } else {
      runBlocks(product, threads);
    }
  }

  private void runBlocks(MatrixProduct product, int threads) {
    int rows = product.c().rows();
    int columns = product.c().columns();
    int across = ceilDiv(columns, BlockMultiplier.MOST_COLUMNS);
    int down = ceilDiv(rows, BlockMultiplier.MOST_ROWS);
    // Blocks of a triangle are unequal, so it takes more of them to keep every thread busy.
    int least = threads == 1 || product.part() == Part.ALL ? threads : 2 * threads;
    int blocks = ceilDiv(down * across, least) * least;
    // Blocks above each other copy the same part of B, which only many rows repay.
    if (columns > 4 * rows) {
      across = ceilDiv(blocks, down);
    } else if (down * across < 4 * threads) {
      down = ceilDiv(blocks, across);
    }
    int width = ceilDiv(columns, across);
    int perRow = ceilDiv(columns, width);
    int height = 2 * ceilDiv(rows, 2 * down);

    forEach(
        ceilDiv(rows, height) * perRow,
        product.flops(),
        k -> runBlock(product, k / perRow * height, k % perRow * width, height, width));
  }

  private void runBlock(MatrixProduct product, int top, int left, int height, int width) {
    BlockMultiplier multiplier;
    synchronized (idle) {
      multiplier = idle.isEmpty() ? new BlockMultiplier() : idle.pop();
    }
    int bottom = Math.min(top + height, product.c().rows());
    multiplier.multiply(product, top, bottom, left, Math.min(left + width, product.c().columns()));
    synchronized (idle) {
      idle.push(multiplier);
    }
  }

  static int ceilDiv(int dividend, int divisor) {
    return -Math.floorDiv(-dividend, divisor);
  }
}
