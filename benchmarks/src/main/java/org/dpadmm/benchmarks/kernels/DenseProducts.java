package org.dpadmm.benchmarks.kernels;

import java.util.Arrays;
import org.dpadmm.spi.DenseData;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.Mat;
import org.dpadmm.spi.Vec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Products with a dense matrix. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls open.
public class DenseProducts extends BackendBenchmark {
  /** ROWSxCOLUMNS, or one number for a symmetric matrix. */
  @Param({"1000x1000", "5000x5000", "200000x100", "100x200000", "5000"})
  public String shape;

  private Mat matrix;
  private Vec x;
  private Vec y;

  @Override
  void prepare() {
    int cross = shape.indexOf('x');
    int columns = Integer.parseInt(shape.substring(cross + 1));
    int rows = cross < 0 ? columns : Integer.parseInt(shape.substring(0, cross));
    double[] value = new double[Math.multiplyExact(rows, columns)];
    Arrays.setAll(value, k -> (k / columns + k % columns) % 7 - 2.9);
    matrix = ops.matrix(new DenseData(rows, columns, value, cross < 0));
    x = signed(columns);
    y = signed(rows);
  }

  /** M x. */
  @Benchmark
  public double forward() {
    ops.multiply(matrix, Entries.PLAIN, false, x, 0, y);
    return finish();
  }

  /** Mᵀ y. */
  @Benchmark
  public double transposed() {
    ops.multiply(matrix, Entries.PLAIN, true, y, 0, x);
    return finish();
  }
}
