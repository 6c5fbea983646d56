package org.dpadmm;

import java.util.Arrays;
import org.dpadmm.internal.host.HostProducts;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** weight times the sum of the singular values of a matrix stored row after row. */
record NuclearNorm(int rows, int columns, double weight) implements ProxFunction {
  @Override
  public double value(double[] x) {
    double unit = HostProducts.maxAbs(x);
    if (unit == 0 || !Double.isFinite(unit)) {
      return unit;
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd = decompose(x, unit, false);
    double sum = Arrays.stream(svd.getSingularValues(), 0, svd.numberOfSingularValues()).sum();
    return weight * unit * sum;
  }

  @Override
  public void prox(double[] x, double step) {
    double unit = HostProducts.maxAbs(x);
    if (!Double.isFinite(unit)) {
      Arrays.fill(x, Double.NaN);
    } else if (unit > 0) {
      SingularValueDecomposition_F64<DMatrixRMaj> svd = decompose(x, unit, true);
      double[] shrunk =
          Arrays.stream(svd.getSingularValues(), 0, svd.numberOfSingularValues())
              .map(value -> Math.max(value * unit - weight * step, 0))
              .toArray();
      DMatrixRMaj right = svd.getV(null, true);
      CommonOps_DDRM.multRows(shrunk, right);
      CommonOps_DDRM.mult(svd.getU(null, false), right, DMatrixRMaj.wrap(rows, columns, x));
    }
  }

  /** Decomposes x/unit, whose squares cannot overflow. */
  private SingularValueDecomposition_F64<DMatrixRMaj> decompose(
      double[] x, double unit, boolean vectors) {
    double[] scaled = Arrays.stream(x).map(entry -> entry / unit).toArray();
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(rows, columns, vectors, vectors, true);
    if (!svd.decompose(DMatrixRMaj.wrap(rows, columns, scaled))) {
      throw new ArithmeticException("the singular value decomposition did not converge");
    }
    return svd;
  }
}
