package org.dpadmm.backend.cpu;

import java.util.List;
import org.dpadmm.backend.cpu.fused.FusedProjectedCg;
import org.dpadmm.backend.cpu.fused.FusedProx;
import org.dpadmm.backend.cpu.fused.MultiplierPass;
import org.dpadmm.backend.cpu.heap.HostOps;
import org.dpadmm.backend.cpu.heap.HostVec;
import org.dpadmm.backend.cpu.matvec.DenseLoop;
import org.dpadmm.backend.cpu.matvec.DenseOperands;
import org.dpadmm.backend.cpu.matvec.DenseProduct;
import org.dpadmm.backend.cpu.matvec.FewRowsProduct;
import org.dpadmm.backend.cpu.matvec.Pattern;
import org.dpadmm.backend.cpu.matvec.Product;
import org.dpadmm.backend.cpu.matvec.SampledPass;
import org.dpadmm.backend.cpu.matvec.SparseProduct;
import org.dpadmm.backend.cpu.matvec.SymmetricProduct;
import org.dpadmm.backend.cpu.parallel.DenseThreads;
import org.dpadmm.backend.cpu.parallel.Sums;
import org.dpadmm.backend.cpu.parallel.Workers;
import org.dpadmm.backend.cpu.simd.Simd;
import org.dpadmm.backend.cpu.simd.Tiered;
import org.dpadmm.backend.cpu.vector.GroupPass;
import org.dpadmm.backend.cpu.vector.IndexPass;
import org.dpadmm.backend.cpu.vector.LossPass;
import org.dpadmm.backend.cpu.vector.MapPass;
import org.dpadmm.backend.cpu.vector.ReducePass;
import org.dpadmm.internal.dense.DenseKernels;
import org.dpadmm.internal.dense.DenseView;
import org.dpadmm.internal.fused.AcgVectors;
import org.dpadmm.internal.fused.ProjectedCgRows;
import org.dpadmm.internal.fused.ProjectedCgVectors;
import org.dpadmm.internal.fused.ProximalCgVectors;
import org.dpadmm.internal.fused.RowTerm;
import org.dpadmm.internal.fused.RowVectors;
import org.dpadmm.internal.fused.TiedVectors;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.DenseData;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.GroupKind;
import org.dpadmm.spi.Indices;
import org.dpadmm.spi.LossKind;
import org.dpadmm.spi.Mat;
import org.dpadmm.spi.MatrixData;
import org.dpadmm.spi.Reduction;
import org.dpadmm.spi.Separable;
import org.dpadmm.spi.Vec;
import org.jspecify.annotations.Nullable;

/** The {@code cpu} backend's operations, each handed to the pass that runs it. */
final class CpuOps extends HostOps {
  private record Stored(int rows, int columns, Product forward, Product transposed)
      implements Mat {}

  private final Workers workers;
  private final Simd simd;
  private final Tiered<DenseOperands> addDots;
  private final Tiered<DenseOperands> addRows;
  private final Tiered<DenseOperands> addBoth;
  private final MapPass maps;
  private final ReducePass reductions;
  private final IndexPass indexing;
  private final LossPass losses;
  private final GroupPass groups;
  private final SampledPass sampled;
  private final FusedProx proximal;
  private final FusedProjectedCg face;
  private final MultiplierPass multipliers;
  private final DenseKernels kernels;

  CpuOps(Workers workers, Simd simd) {
    this.workers = workers;
    this.simd = simd;
    addDots = simd.tiered(DenseLoop.ADD_DOTS);
    addRows = simd.tiered(DenseLoop.ADD_ROWS);
    addBoth = simd.tiered(DenseLoop.ADD_BOTH);
    Sums sums = new Sums();
    maps = new MapPass(workers);
    reductions = new ReducePass(workers);
    indexing = new IndexPass(workers);
    losses = new LossPass(workers);
    groups = new GroupPass(workers);
    sampled = new SampledPass(workers);
    proximal = new FusedProx(workers, sums, simd);
    face = new FusedProjectedCg(workers, sums, simd);
    multipliers = new MultiplierPass(workers, sums);
    kernels = new DenseKernels(new DenseThreads(workers));
  }

  @Override
  public Mat matrix(MatrixData data) {
    Product forward = product(data, false);
    Product transposed = data.symmetric() ? forward : product(data, true);
    return new Stored(data.rows(), data.columns(), forward, transposed);
  }

  private Product product(MatrixData data, boolean transposed) {
    if (data instanceof CsrData sparse) {
      return new SparseProduct(transposed ? sparse.transpose() : sparse);
    }
    DenseData dense = (DenseData) data;
    Product general = new DenseProduct(dense, transposed, transposed ? addRows : addDots);
    return data.symmetric() && data.rows() >= SymmetricProduct.LEAST_SIZE
        ? new SymmetricProduct(dense, addBoth, general, new FewRowsProduct(dense, addRows))
        : general;
  }

  @Override
  public Mat pattern(CsrData data) {
    return Pattern.of(data);
  }

  @Override
  public void multiply(Mat matrix, Entries entries, boolean transposed, Vec x, double beta, Vec y) {
    Stored stored = (Stored) matrix;
    HostVec input = HostVec.of(x, transposed ? stored.rows : stored.columns);
    HostVec output = HostVec.of(y, transposed ? stored.columns : stored.rows);
    (transposed ? stored.transposed : stored.forward)
        .multiply(entries, input, beta, output, workers);
  }

  @Override
  public void multiplyMatrices(
      int rows,
      int columns,
      int depth,
      double alpha,
      Vec a,
      boolean aTransposed,
      Vec b,
      boolean bTransposed,
      double beta,
      Vec c) {
    DenseView left = HostVec.of(a).asMatrix(rows, depth, aTransposed);
    DenseView right = HostVec.of(b).asMatrix(depth, columns, bTransposed);
    DenseView product = HostVec.of(c).asMatrix(rows, columns, false);
    if (beta == 0
        && rows == columns
        && aTransposed != bTransposed
        && HostVec.of(a).startsAt(HostVec.of(b))) {
      // A Gram matrix takes half the work.
      kernels.multiplyLower(alpha, left, null, 0, right, 0, product);
      product.mirrorLower();
    } else {
      kernels.multiply(alpha, left, right, beta, product);
    }
  }

  @Override
  public DenseKernels dense() {
    return kernels;
  }

  @Override
  public void gather(Indices positions, Vec from, Vec to) {
    indexing.run(true, positions, to, from);
  }

  @Override
  public void scatterAdd(Indices positions, Vec from, Vec to) {
    indexing.run(false, positions, from, to);
  }

  @Override
  public void map(Elementwise op, double s, double t, Vec a, Vec b, Vec c, Vec out) {
    maps.run(op, s, t, a, b, c, out);
  }

  @Override
  public double reduce(Reduction op, Vec a, Vec b) {
    return reductions.run(op, a, b);
  }

  @Override
  public void loss(
      LossKind kind,
      boolean derivative,
      double s,
      double t,
      Vec z,
      Vec target,
      Vec weight,
      Vec out) {
    losses.choose(kind, derivative, s, t);
    losses.run(z, target, weight, out);
  }

  @Override
  public void proxSeparable(Separable h, double scale, Vec metric, Vec x) {
    proximal.prox(h, scale, metric, x);
  }

  @Override
  public void proxGroups(
      GroupKind kind, Indices starts, Vec parameter, double scale, Vec metric, Vec x) {
    groups.run(kind, starts, parameter, scale, metric, x);
  }

  @Override
  public void sampledProduct(Mat pattern, int rank, Vec u, Vec v, Vec out) {
    sampled.sample((Pattern) pattern, rank, u, v, out);
  }

  @Override
  public void addSampled(
      Mat pattern, boolean transposed, Vec values, int rank, Vec factor, Vec out) {
    sampled.add((Pattern) pattern, transposed, values, rank, factor, out);
  }

  @Override
  public void acgForward(AcgVectors v, Separable h, double momentum, double lipschitz) {
    proximal.acgForward(v, h, momentum, lipschitz);
  }

  @Override
  public void acgMeasure(AcgVectors v, double momentum, double lipschitz, double[] out) {
    proximal.acgMeasure(v, momentum, lipschitz, out);
  }

  @Override
  public void conjugateTrial(ProximalCgVectors v, Separable h, double momentum, double reach) {
    proximal.conjugateTrial(v, h, momentum, reach);
  }

  @Override
  public void conjugateMeasure(ProximalCgVectors v, double momentum, double reach, double[] out) {
    proximal.conjugateMeasure(v, momentum, reach, out);
  }

  @Override
  public void conjugateAdvance(ProximalCgVectors v, Separable h, double share, double reach) {
    proximal.conjugateAdvance(v, h, share, reach);
  }

  @Override
  public void conjugateMapping(ProximalCgVectors v, double reach, double[] out) {
    proximal.conjugateMapping(v, reach, out);
  }

  @Override
  public void rowEstimate(RowTerm term, Vec z, Vec estimate) {
    proximal.rowEstimate(term, z, estimate);
  }

  @Override
  public void tiedStep(TiedVectors v, Separable h, @Nullable Runnable groups, Vec estimate) {
    proximal.tiedStep(v, h, groups, estimate);
  }

  @Override
  public void multiplierStep(RowVectors v, double dampening, double relaxation, double[] out) {
    multipliers.run(v, dampening, relaxation, out);
  }

  @Override
  public void projectedSearch(
      ProjectedCgVectors v,
      ProjectedCgRows rows,
      double momentum,
      double reach,
      Runnable products,
      double[] out) {
    face.search(v, rows, momentum, reach, products, out);
  }

  @Override
  public void projectedAdvance(
      ProjectedCgVectors v, ProjectedCgRows rows, double step, Runnable pull, double[] out) {
    face.advance(v, rows, step, pull, out);
  }

  @Override
  public List<String> notes() {
    return simd.notes();
  }

  @Override
  public void close() {
    workers.close();
    simd.close();
  }
}
