package org.dpadmm.kernels.internal;

import org.dpadmm.internal.fused.AcgVectors;
import org.dpadmm.internal.fused.ProjectedCgRows;
import org.dpadmm.internal.fused.ProjectedCgVectors;
import org.dpadmm.internal.fused.ProximalCgVectors;
import org.dpadmm.internal.fused.RowTerm;
import org.dpadmm.internal.fused.RowVectors;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Separable;
import org.dpadmm.spi.Vec;

/** {@link LinearOps} on a device: the primitives, and kernels for the fused steps. */
public final class DeviceOps extends DevicePrimitives {
  private DeviceOps(DeviceRuntime runtime) {
    super(runtime);
  }

  /** Takes over a runtime, and closes it if that fails. */
  public static LinearOps on(DeviceRuntime runtime) {
    return Cleanup.onFailure(() -> new DeviceOps(runtime), runtime::close);
  }

  @Override
  public void acgForward(AcgVectors v, Separable h, double momentum, double lipschitz) {
    beginAcg(Kernel.ACG_FORWARD, v, momentum, lipschitz).separable(h).run();
  }

  @Override
  public void acgMeasure(AcgVectors v, double momentum, double lipschitz, double[] out) {
    beginAcg(Kernel.ACG_MEASURE, v, momentum, lipschitz).vector(v.trialGradient());
    launcher.vector(v.weight()).vector(v.centre()).vector(v.subgradient());
    launcher.reduce(ACG_SCALARS, 1 << ACG_RESIDUAL, out);
  }

  @Override
  public void rowEstimate(RowTerm term, Vec z, Vec estimate) {
    launcher.over(Kernel.ROW_ESTIMATE, z.size()).rowTerm(term).vector(z).vector(estimate).run();
  }

  @Override
  public void multiplierStep(RowVectors v, double dampening, double relaxation, double[] out) {
    launcher.over(Kernel.MULTIPLIER_STEP, v.activity().size()).rowTerm(v.term());
    launcher.real(1 - dampening).real(relaxation).vector(v.activity()).vector(v.anchor());
    launcher.vector(v.multiplier()).vector(v.residual()).vector(v.estimate()).vector(v.weight());
    launcher.reduce(ROW_SCALARS, 1 << ROW_RESIDUAL, out);
  }

  @Override
  public void projectedSearch(
      ProjectedCgVectors v,
      ProjectedCgRows rows,
      double momentum,
      double reach,
      Runnable products,
      double[] out) {
    int entries = Math.max(v.x().size(), rows.position().size());
    launcher.over(Kernel.PROJECTED_DIRECTION, v.x().size()).real(momentum).real(1 / reach);
    addPoint(v).runFirstStage(entries);
    products.run();
    launcher.over(Kernel.PROJECTED_CURVATURE, v.x().size()).real(reach);
    launcher.vector(v.direction()).vector(v.curved()).vector(v.proximal());
    addRows(rows).runFirstStage(entries);
    // The first kernel's two scalars come first, so the crowding is ahead of the curvature.
    launcher.finish(entries, PROJECTED_SEARCH_SCALARS, 1 << 1, out);
    double crowding = out[1];
    out[PROJECTED_CURVATURE] = out[2];
    out[PROJECTED_CROWDING] = crowding;
  }

  @Override
  public void projectedAdvance(
      ProjectedCgVectors v, ProjectedCgRows rows, double step, Runnable pull, double[] out) {
    int rowCount = rows.position().size();
    int entries = Math.max(v.x().size(), rowCount);
    if (rowCount > 0) {
      launcher.begin(Kernel.PROJECTED_MOVE_ROWS);
      addRows(rows).vector(rows.offset(), rowCount).real(step).runFirstStage(entries);
    }
    pull.run();
    launcher.over(Kernel.PROJECTED_MOVE, v.x().size()).real(step);
    addPoint(v).vector(v.curved()).vector(v.proximal()).runFirstStage(entries);
    out[PROJECTED_VIOLATION] = 0;
    int count = rowCount > 0 ? PROJECTED_ADVANCE_SCALARS : PROJECTED_VIOLATION;
    launcher.finish(entries, count, (1 << PROJECTED_RESIDUAL) | (1 << PROJECTED_MAGNITUDE), out);
  }

  @Override
  public void conjugateTrial(ProximalCgVectors v, Separable h, double momentum, double reach) {
    beginAim(Kernel.CONJUGATE_TRIAL, v, momentum, reach).separable(h).run();
  }

  @Override
  public void conjugateMeasure(ProximalCgVectors v, double momentum, double reach, double[] out) {
    beginAim(Kernel.CONJUGATE_MEASURE, v, momentum, reach).vector(v.trialGradient());
    launcher.vector(v.weight()).vector(v.centre()).vector(v.subgradient());
    launcher.reduce(CONJUGATE_SCALARS, 1 << CONJUGATE_RESIDUAL, out);
  }

  @Override
  public void conjugateAdvance(ProximalCgVectors v, Separable h, double share, double reach) {
    launcher.over(Kernel.CONJUGATE_ADVANCE, v.x().size()).real(share).real(1 / reach);
    launcher.vector(v.trial()).vector(v.trialGradient()).vector(h.lower()).vector(h.upper());
    launcher.vector(v.x()).vector(v.gradient()).vector(v.direction()).run();
  }

  @Override
  public void conjugateMapping(ProximalCgVectors v, double reach, double[] out) {
    launcher.over(Kernel.CONJUGATE_MAPPING, v.x().size()).real(1 / reach);
    launcher.vector(v.x()).vector(v.trial()).vector(v.metric()).vector(v.mapping());
    launcher.reduce(MAPPING_SCALARS, 0, out);
  }

  private Launcher beginAim(Kernel kernel, ProximalCgVectors v, double momentum, double reach) {
    launcher.over(kernel, v.x().size()).real(momentum).real(reach);
    launcher.vector(v.x()).vector(v.gradient()).vector(v.direction());
    return launcher.vector(v.metric()).vector(v.trial());
  }

  private Launcher addPoint(ProjectedCgVectors v) {
    launcher.vector(v.x()).vector(v.gradient()).vector(v.metric());
    return launcher.vector(v.lower()).vector(v.upper()).vector(v.direction());
  }

  /** The parameters of the source's {@code PROJECTED_ROWS}. */
  private Launcher addRows(ProjectedCgRows rows) {
    int count = rows.position().size();
    launcher.integer(count).vector(rows.position(), count).vector(rows.rate(), count);
    launcher.vector(rows.penalty(), count);
    return launcher.vector(rows.lower(), count).vector(rows.upper(), count);
  }

  private Launcher beginAcg(Kernel kernel, AcgVectors v, double momentum, double lipschitz) {
    launcher.over(kernel, v.x().size()).real(momentum).real(lipschitz);
    launcher.vector(v.x()).vector(v.gradient()).vector(v.previous()).vector(v.previousGradient());
    return launcher.vector(v.metric()).vector(v.trial());
  }
}
