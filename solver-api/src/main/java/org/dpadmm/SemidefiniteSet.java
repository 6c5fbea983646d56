package org.dpadmm;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import org.dpadmm.internal.host.GroupProx;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.spi.GroupKind;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The symmetric positive semidefinite matrices, stored in full, perhaps of a given trace. */
record SemidefiniteSet(int order, OptionalDouble trace) implements ProxFunction {
  @Override
  public double value(double[] x) {
    return 0;
  }

  @Override
  public void prox(double[] x, double step) {
    double largest = HostProducts.maxAbs(x);
    if (!Double.isFinite(largest)) {
      Arrays.fill(x, Double.NaN);
      return;
    }
    double unit = largest > 0 ? largest : 1;
    EigenDecomposition_F64<DMatrixRMaj> eigen = decomposeSymmetricPart(x, unit);
    double[] values = new double[order];
    Arrays.setAll(values, k -> unit * eigen.getEigenvalue(k).real);
    trace.ifPresent(sum -> GroupProx.apply(GroupKind.SIMPLEX, sum, step, values, 0, order));
    Arrays.fill(x, 0);
    for (int k = 0; k < order; k++) {
      if (values[k] > 0) {
        addOuterProduct(values[k], Objects.requireNonNull(eigen.getEigenVector(k)).data, x);
      }
    }
  }

  /** Decomposes the symmetric part of x/unit, whose squares cannot overflow. */
  private EigenDecomposition_F64<DMatrixRMaj> decomposeSymmetricPart(double[] x, double unit) {
    DMatrixRMaj symmetric = new DMatrixRMaj(order, order);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        symmetric.set(i, j, (x[i * order + j] / unit + x[j * order + i] / unit) / 2);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(order, true, true);
    if (!eigen.decompose(symmetric)) {
      throw new ArithmeticException("the eigenvalue decomposition did not converge");
    }
    return eigen;
  }

  private void addOuterProduct(double factor, double[] vector, double[] x) {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        // The brackets make both triangles round alike.
        x[i * order + j] += factor * (vector[i] * vector[j]);
      }
    }
  }
}
