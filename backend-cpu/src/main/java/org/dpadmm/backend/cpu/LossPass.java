package org.dpadmm.backend.cpu;

import org.dpadmm.spi.LossKind;
import org.dpadmm.spi.Vec;

/** Weighted losses and their derivatives. */
@SuppressWarnings("NullAway.Init") // A run sets the operands.
final class LossPass extends Pass {
  private LossKind kind;
  private boolean derivative;
  private double s;
  private double t;
  private HostVec z;
  private HostVec target;
  private HostVec weight;
  private HostVec out;

  LossPass(Workers workers) {
    super(workers);
  }

  void choose(LossKind loss, boolean differentiate, double scale, double shape) {
    kind = loss;
    derivative = differentiate;
    s = scale;
    t = shape;
  }

  void run(Vec predictions, Vec targets, Vec weights, Vec result) {
    int size = result.size();
    z = HostVec.of(predictions, size);
    target = HostVec.of(targets);
    weight = HostVec.of(weights);
    out = HostVec.of(result);
    runOver(size, 4L * size);
  }

  @Override
  void runRange(int from, int to, int chunk) {
    if (derivative) {
      for (int i = from; i < to; i++) {
        out.set(i, weight.get(i) * kind.derivative(s, t, z.get(i), target.get(i)));
      }
    } else {
      for (int i = from; i < to; i++) {
        out.set(i, weight.get(i) * kind.value(s, t, z.get(i), target.get(i)));
      }
    }
  }
}
