package org.dpadmm.backend.cpu;

import static org.dpadmm.backend.cpu.Sums.cell;
import static org.dpadmm.internal.step.FaceSteps.FACE_CONJUGACY;
import static org.dpadmm.internal.step.FaceSteps.FACE_CROWDING;
import static org.dpadmm.internal.step.FaceSteps.FACE_CURVATURE;
import static org.dpadmm.internal.step.FaceSteps.FACE_DESCENT;
import static org.dpadmm.internal.step.FaceSteps.FACE_MAGNITUDE;
import static org.dpadmm.internal.step.FaceSteps.FACE_RESIDUAL;
import static org.dpadmm.internal.step.FaceSteps.FACE_RISE;
import static org.dpadmm.internal.step.FaceSteps.FACE_RISE_LONG;
import static org.dpadmm.internal.step.FaceSteps.FACE_RISE_SHORT;
import static org.dpadmm.internal.step.FaceSteps.FACE_SLOPE;
import static org.dpadmm.internal.step.FaceSteps.FACE_TINY;
import static org.dpadmm.internal.step.FaceSteps.FACE_VIOLATION;

/** The loops of {@link FaceSteps}, in scalar code. */
enum FaceLoop implements Loop<FaceOperands> {
  /** Sets the direction, and gathers slope and crowding. */
  DIRECT {
    @Override
    public void run(FaceOperands step, int from, int to, int slot) {
      double momentum = step.momentum;
      double perReach = 1 / step.distance;
      double[] sums = step.sums;
      HostVec x = HostVec.of(step.variables.x());
      HostVec g = HostVec.of(step.variables.gradient());
      HostVec d = HostVec.of(step.variables.direction());
      HostVec metric = HostVec.of(step.variables.metric());
      HostVec lower = HostVec.of(step.variables.lower());
      HostVec upper = HostVec.of(step.variables.upper());
      for (int i = from; i < to; i++) {
        double below = x.get(i) - lower.get(i);
        double above = upper.get(i) - x.get(i);
        double z = clip(g.get(i) / metric.get(i), -above, below);
        double next = clip(momentum * d.get(i) - z, -below * perReach, above * perReach) + 0.0;
        d.set(i, next);
        int lane = slot + (i & 3);
        sums[cell(lane, FACE_SLOPE)] += g.get(i) * next;
        double crowding = Math.max(next / (above + FACE_TINY), -next / (below + FACE_TINY));
        Sums.raise(sums, cell(lane, FACE_CROWDING), crowding);
      }
    }
  },

  /** Gathers the curvature. */
  CURVE {
    @Override
    public void run(FaceOperands step, int from, int to, int slot) {
      double[] sums = step.sums;
      HostVec d = HostVec.of(step.variables.direction());
      HostVec curved = HostVec.of(step.variables.curved());
      HostVec proximal = HostVec.of(step.variables.proximal());
      for (int i = from; i < to; i++) {
        sums[cell(slot + (i & 3), FACE_CURVATURE)] +=
            d.get(i) * (proximal.get(i) * d.get(i) + curved.get(i));
      }
    }
  },

  /** Gathers the three rises. */
  RISE {
    @Override
    public void run(FaceOperands step, int from, int to, int slot) {
      double reach = step.distance;
      double[] sums = step.sums;
      HostVec t = HostVec.of(step.rows.position());
      HostVec rate = HostVec.of(step.rows.rate());
      HostVec penalty = HostVec.of(step.rows.penalty());
      HostVec lower = HostVec.of(step.rows.lower());
      HostVec upper = HostVec.of(step.rows.upper());
      for (int i = from; i < to; i++) {
        double below = lower.get(i) - t.get(i);
        double above = upper.get(i) - t.get(i);
        double rest = clipRow(0, below, above);
        double weight = penalty.get(i) * rate.get(i);
        double move = reach * rate.get(i);
        int lane = slot + (i & 3);
        sums[cell(lane, FACE_RISE_SHORT)] += weight * bend(move * 0.25, below, above, rest);
        sums[cell(lane, FACE_RISE)] += weight * bend(move, below, above, rest);
        sums[cell(lane, FACE_RISE_LONG)] += weight * bend(move * 4, below, above, rest);
      }
    }
  },

  /** Moves the rows, sets their rates to the change of force, and gathers the violation. */
  MOVE_ROWS {
    @Override
    public void run(FaceOperands step, int from, int to, int slot) {
      double distance = step.distance;
      double[] sums = step.sums;
      HostVec t = HostVec.of(step.rows.position());
      HostVec rate = HostVec.of(step.rows.rate());
      HostVec offset = HostVec.of(step.rows.offset());
      HostVec penalty = HostVec.of(step.rows.penalty());
      HostVec lower = HostVec.of(step.rows.lower());
      HostVec upper = HostVec.of(step.rows.upper());
      double perDistance = 1 / distance;
      for (int i = from; i < to; i++) {
        double below = lower.get(i) - t.get(i);
        double above = upper.get(i) - t.get(i);
        double move = distance * rate.get(i);
        double next = t.get(i) + move;
        t.set(i, next);
        rate.set(
            i,
            perDistance * penalty.get(i) * bend(move, below, above, clipRow(0, below, above))
                + 0.0);
        double excess = next - clipRow(next, lower.get(i), upper.get(i)) - offset.get(i);
        sums[cell(slot + (i & 3), FACE_VIOLATION)] += penalty.get(i) * excess * excess;
      }
    }
  },

  /** Moves x, and gathers its magnitude. */
  MOVE {
    @Override
    public void run(FaceOperands step, int from, int to, int slot) {
      HostVec x = HostVec.of(step.variables.x());
      HostVec d = HostVec.of(step.variables.direction());
      HostVec lower = HostVec.of(step.variables.lower());
      HostVec upper = HostVec.of(step.variables.upper());
      double distance = step.distance;
      for (int i = from; i < to; i++) {
        double moved = x.get(i) + distance * d.get(i);
        double next = clip(isTiny(moved) ? 0 : moved, lower.get(i), upper.get(i)) + 0.0;
        x.set(i, next);
        Sums.raise(step.sums, cell(slot + (i & 3), FACE_MAGNITUDE), Math.abs(next));
      }
    }
  },

  /** Brings the gradient to the new x, and gathers descent, conjugacy and residual. */
  FOLLOW {
    @Override
    public void run(FaceOperands step, int from, int to, int slot) {
      double distance = step.distance;
      double[] sums = step.sums;
      HostVec x = HostVec.of(step.variables.x());
      HostVec g = HostVec.of(step.variables.gradient());
      HostVec d = HostVec.of(step.variables.direction());
      HostVec curved = HostVec.of(step.variables.curved());
      HostVec proximal = HostVec.of(step.variables.proximal());
      HostVec metric = HostVec.of(step.variables.metric());
      HostVec lower = HostVec.of(step.variables.lower());
      HostVec upper = HostVec.of(step.variables.upper());
      for (int i = from; i < to; i++) {
        double next = x.get(i);
        double change = distance * (proximal.get(i) * d.get(i) + curved.get(i));
        double gradient = g.get(i) + change;

        g.set(i, gradient);
        double z = clip(gradient / metric.get(i), next - upper.get(i), next - lower.get(i));
        int lane = slot + (i & 3);
        sums[cell(lane, FACE_DESCENT)] += z * gradient;
        sums[cell(lane, FACE_CONJUGACY)] += z * change;
        Sums.raise(sums, cell(lane, FACE_RESIDUAL), Math.abs(metric.get(i) * z));
      }
    }
  };

  /** Without a branch, since variables sit on their bounds at random. */
  static double clip(double value, double lower, double upper) {
    return Math.min(Math.max(value, lower), upper);
  }

  /** Equalities come in runs, so this branch is predictable. Callers carry a NaN by other means. */
  private static double clipRow(double value, double lower, double upper) {
    return lower == upper ? lower : clip(value, lower, upper);
  }

  /**
   * Whether 0 &lt; |value| ≤ FACE_TINY. Leaving out zero, which is common, makes this predictable.
   */
  private static boolean isTiny(double value) {
    long justBelow = (Double.doubleToRawLongBits(value) - 1) & Long.MAX_VALUE;
    return justBelow < Double.doubleToRawLongBits(FACE_TINY);
  }

  private static double bend(double move, double below, double above, double rest) {
    return move - clipRow(move, below, above) + rest;
  }
}
