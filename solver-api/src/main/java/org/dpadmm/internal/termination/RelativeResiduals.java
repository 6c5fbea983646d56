package org.dpadmm.internal.termination;

import java.util.Arrays;
import java.util.function.Supplier;
import org.dpadmm.internal.evaluation.HostDomain;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Domain;
import org.dpadmm.internal.model.Rows;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.run.Residuals;
import org.dpadmm.spi.Elementwise;

/**
 * The first-order residuals that a result reports, in the problem's own units and each with 1 added
 * to its size. Large multipliers loosen none of them.
 */
final class RelativeResiduals {
  private final KktPoint at;

  /** Each variable's dual residual, kept only if a segment or a loss needs it. */
  private final double[] stationarity;

  private double dual;
  private double primal;
  private double complementarity;
  private double gap;

  private record Largest(double primal, double dual) {}

  RelativeResiduals(KktPoint at, Supplier<double[]> rowNorms) {
    this.at = at;
    boolean segments = !at.model.h().segments().isEmpty();
    stationarity = new double[segments || !at.losses.isEmpty() ? at.x.length : 0];
    measureRows(rowNorms);
    for (Largest part : at.chunks.parts(at.x.length, this::measureEntries)) {
      primal = Math.max(primal, part.primal);
      dual = Math.max(dual, part.dual);
    }
    if (!Double.isFinite(HostProducts.maxAbs(at.slope, at.chunks))) {
      dual = Double.NaN;
    } else if (segments) {
      measureSegments();
      dual = HostProducts.maxAbs(stationarity);
    }
  }

  Residuals all() {
    return new Residuals(
        at.objective, primal, dual, complementarity, Math.abs(gap) / (1 + Math.abs(at.objective)));
  }

  /** The dual residual, with a share of each entry's size taken off it. */
  double dualBeyond(double share, double[] size) {
    double largest = Double.isNaN(dual) ? dual : 0;
    for (int j = 0; j < size.length; j++) {
      largest = Math.max(largest, Math.abs(stationarity[j]) - share * size[j] / at.gradientSize);
    }
    return largest;
  }

  private void measureRows(Supplier<double[]> rowNorms) {
    Rows rows = at.model.rows();
    double[] activity = at.rows.value();
    // An equality is at both its bounds, so its pull does not matter.
    double[] rowNorm = Arrays.equals(rows.lower(), rows.upper()) ? null : rowNorms.get();
    for (int i = 0; i < activity.length; i++) {
      double size = 1 + Math.max(at.rows.mass()[i], Math.abs(activity[i]));
      double above = activity[i] - rows.upper()[i];
      double below = activity[i] - rows.lower()[i];
      primal = Math.max(primal, Math.abs(Elementwise.clip(0, above, below)) / size);
      double pull = rowNorm == null ? 0 : at.y[i] * rowNorm[i] / at.gradientSize;
      complementarity =
          Math.max(complementarity, Math.abs(Elementwise.clip(-pull, above / size, below / size)));
      double distance = at.y[i] > 0 ? above : below;
      gap += Double.isFinite(distance) ? at.y[i] * distance : 0;
    }
  }

  /** x − prox(x − slope/size), with the step 1/size. */
  private Largest measureEntries(int from, int to) {
    Domain h = at.model.h();
    double[] x = at.x;
    double[] l1 = h.l1();
    double[] l2 = h.l2();
    double outside = 0;
    double largest = 0;
    for (int j = from; j < to; j++) {
      double slope = (at.slope[j] + (l2 == null ? 0 : l2[j] * x[j])) / at.gradientSize;
      double kink = l1 == null ? 0 : l1[j] / at.gradientSize;
      double reach = 1 + Math.abs(x[j]);
      double above = (x[j] - h.upper()[j]) / reach;
      double below = (x[j] - h.lower()[j]) / reach;
      if (above > 0 || below < 0) {
        outside = Math.max(outside, Math.max(above, -below));
      }
      // Written as clips of the move, since x minus a small step would lose it to rounding.
      double move = Elementwise.clip(x[j], slope - kink, slope + kink);
      double residual = Elementwise.clip(move, above, below);
      largest = Math.max(largest, Math.abs(residual));
      if (stationarity.length > 0) {
        stationarity[j] = residual;
      }
    }
    return new Largest(outside, largest);
  }

  private void measureSegments() {
    Domain h = at.model.h();
    double[] x = at.x;
    double[] point = new double[x.length];
    double[] step = new double[point.length];
    for (Segment segment : h.segments()) {
      // A step that grows with x keeps the move above rounding, however far x has run.
      double stretch = 1;
      for (int j = segment.start(); j < segment.end(); j++) {
        stretch = Math.max(stretch, 1e-4 * Math.abs(x[j]));
      }
      for (int j = segment.start(); j < segment.end(); j++) {
        step[j] = stretch / at.gradientSize;
        point[j] = x[j] - step[j] * at.slope[j];
      }
      HostDomain.prox(h, segment, step, point);
      for (int j = segment.start(); j < segment.end(); j++) {
        stationarity[j] = (x[j] - point[j]) / stretch;
      }
    }
  }
}
