package org.dpadmm.benchmarks.kernels;

import org.dpadmm.spi.Entries;
import org.dpadmm.spi.Mat;
import org.dpadmm.spi.Vec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Products with the sparse matrices of a QP. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls open.
public class SparseProducts extends BackendBenchmark {
  @Param({"ncvxqp1:10000", "ncvxqp1:1000000", "random-sparse:1000000", "banded:4000000"})
  public String problem;

  private Mat hessian;
  private Mat matrix;
  private Vec x;
  private Vec y;
  private Vec out;

  @Override
  void prepare() {
    Workload workload = Workload.named(problem);
    hessian = ops.matrix(workload.hessian());
    matrix = ops.matrix(workload.rows());
    x = signed(matrix.columns());
    y = signed(matrix.rows());
    out = signed(matrix.columns());
  }

  /** Q x. */
  @Benchmark
  public double hessian() {
    ops.multiply(hessian, Entries.PLAIN, false, x, 0, out);
    return finish();
  }

  /** A x. */
  @Benchmark
  public double rows() {
    ops.multiply(matrix, Entries.PLAIN, false, x, 0, y);
    return finish();
  }

  /** Aᵀ y. */
  @Benchmark
  public double transposedRows() {
    ops.multiply(matrix, Entries.PLAIN, true, y, 0, out);
    return finish();
  }
}
