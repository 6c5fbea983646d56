package org.dpadmm.backend.cpu;

import org.dpadmm.internal.step.AcgSteps;
import org.dpadmm.internal.step.AcgVectors;
import org.dpadmm.internal.step.RowTerm;
import org.dpadmm.spi.Separable;
import org.dpadmm.spi.Vec;

/** {@link AcgSteps}, and the separable prox and the rows' force that go with them. */
@SuppressWarnings("NullAway.Init") // Each step sets the operands that it uses.
final class AcgPass extends Pass {
  private static final long SCALAR_ENTRIES = 2_000_000;

  private enum Stage {
    FORWARD,
    PROX,
    FORCE,
    MEASURE
  }

  final Tiered<AcgLoops> tiers;
  private final AcgLoops scalar = new AcgLoops();
  private final Sums sums;
  private Stage stage;
  private AcgVectors vectors;
  private Separable h;
  private RowTerm term;
  private HostVec metric;
  private HostVec source;
  private HostVec target;
  private double momentum;
  private double lipschitz;

  AcgPass(Workers workers, Sums sums, Simd simd) {
    super(workers);
    this.sums = sums;
    tiers = new Tiered<>(AcgLoops.class, scalar, simd, SCALAR_ENTRIES);
  }

  void forward(AcgVectors v, Separable function, double beta, double scale) {
    vectors = v;
    momentum = beta;
    bindProx(function, scale, v.metric(), v.trial());
    run(Stage.FORWARD, target.size(), 3);
  }

  void prox(Separable function, double scale, Vec diagonal, Vec x) {
    bindProx(function, scale, diagonal, x);
    run(Stage.PROX, x.size(), 1);
  }

  void force(RowTerm rows, Vec z, Vec force) {
    term = rows;
    source = HostVec.of(z);
    target = HostVec.of(force, z.size());
    run(Stage.FORCE, z.size(), 2);
  }

  void measure(AcgVectors v, double beta, double scale, double[] out) {
    vectors = v;
    momentum = beta;
    lipschitz = scale;
    int chunks = run(Stage.MEASURE, v.x().size(), 3);
    for (int k = 0; k < AcgSteps.ACG_SCALARS; k++) {
      out[k] = k == AcgSteps.ACG_RESIDUAL ? sums.max(k, chunks) : sums.sum(k, chunks);
    }
  }

  private void bindProx(Separable function, double scale, Vec diagonal, Vec x) {
    h = function;
    lipschitz = scale;
    metric = HostVec.of(diagonal);
    target = HostVec.of(x, function.lower().size());
  }

  private int run(Stage next, int size, long workPerEntry) {
    stage = next;
    tiers.count(size);
    return runOver(size, workPerEntry * size);
  }

  @Override
  void runRange(int from, int to, int chunk) {
    int slot = stage == Stage.MEASURE ? sums.open(chunk) : 0;
    int whole = Sums.wholeLanes(to);
    if (from < whole) {
      runWith(tiers.loops(), from, whole, slot);
    }
    if (whole < to) {
      runWith(scalar, whole, to, slot);
    }
  }

  private void runWith(AcgLoops loops, int from, int to, int slot) {
    switch (stage) {
      case FORWARD -> {
        loops.descend(vectors, momentum, 1 / lipschitz, from, to);
        applyProx(loops, from, to);
      }
      case PROX -> applyProx(loops, from, to);
      case FORCE -> loops.force(term, source, target, from, to);
      case MEASURE -> loops.measure(vectors, momentum, lipschitz, from, to, sums.cells, slot);
    }
  }

  /** In up to three loops, over a chunk that the first has brought into the cache. */
  private void applyProx(AcgLoops loops, int from, int to) {
    Vec l1 = h.l1();
    if (l1 != null) {
      loops.shrink(HostVec.of(l1), lipschitz, metric, target, from, to);
    }
    Vec l2 = h.l2();
    if (l2 != null) {
      HostVec ridge = HostVec.of(l2);
      for (int i = from; i < to; i++) {
        target.set(i, target.get(i) / (1 + ridge.get(i) / (lipschitz * metric.get(i))));
      }
    }
    loops.project(HostVec.of(h.lower()), HostVec.of(h.upper()), target, from, to);
  }
}
