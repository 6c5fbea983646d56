package org.dpadmm.spi;

import java.util.List;
import org.dpadmm.Internal;
import org.dpadmm.internal.dense.DenseKernels;
import org.dpadmm.internal.fused.AcgSteps;
import org.dpadmm.internal.fused.ProjectedCgSteps;
import org.dpadmm.internal.fused.ProximalCgSteps;
import org.dpadmm.internal.fused.RowSteps;

/**
 * The operations that the driver runs on. A backend is correct once it implements {@link
 * Primitives}. The other inherited methods are fused steps with defaults built from those; they are
 * internal and may change, so only dpadmm's own backends override them.
 */
public interface LinearOps
    extends Primitives, AcgSteps, ProximalCgSteps, RowSteps, ProjectedCgSteps {
  /** Dense kernels for arrays on the host, on this backend's threads if it has any. Keep them. */
  @Internal
  default DenseKernels dense() {
    return new DenseKernels();
  }

  /** A vector of values that nobody changes, so that a backend on the host need not copy them. */
  @Internal
  default Vec constant(double[] values) {
    return vectorOf(values);
  }

  /** What the user should know about how this instance has run so far, a note each. */
  @Internal
  default List<String> notes() {
    return List.of();
  }
}
