package org.dpadmm.internal.workspace;

import java.util.ArrayList;
import java.util.List;
import org.dpadmm.internal.fused.RowTerm;
import org.dpadmm.internal.fused.RowVectors;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.run.Candidate;
import org.dpadmm.internal.run.InitialIterate;
import org.dpadmm.internal.scaling.Scaling;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Separable;
import org.dpadmm.spi.Vec;
import org.jspecify.annotations.Nullable;

/** The vectors of one problem on one backend, all in the problem's own units. */
public final class Workspace {
  /** The backend. */
  public final LinearOps ops;

  /** The iterate. */
  public final Vec x;

  /** The iterate before the last sweep. */
  public final Vec centre;

  /** An element of ∂h(x), which the block solvers keep. */
  public final Vec subgradient;

  /** ∇f(x), after a sweep. */
  public final Vec gradient;

  /** v = gradient + Aᵀ·estimate + subgradient, after a sweep. */
  public final Vec stationarity;

  /** q. */
  public final Vec linear;

  /** 1/λ for each variable. */
  public final Vec proximal;

  /** What turns a gradient's entries into scaled units. */
  public final Vec weight;

  /** {@link Scaling#curvature}. */
  public final Vec curvature;

  /** The separable part of h. */
  public final Separable h;

  /** The vectors with one entry a row. Their weight is {@link Scaling#row}. */
  public final RowVectors rows;

  /** The blocks' linear terms during a sweep, and scratch between two. */
  public final Vec blockLinear;

  final Vec metric;
  private final List<DeviceTerm> terms = new ArrayList<>();
  private final List<Vec> scratch = new ArrayList<>();
  private final List<Vec> rowScratch = new ArrayList<>();
  private final Scaling scaling;
  private Model model;
  private boolean loaded;

  /** Allocates the vectors and loads the model's. */
  public Workspace(LinearOps ops, Model model, Scaling scaling) {
    this.ops = ops;
    this.model = model;
    this.scaling = scaling;
    int n = model.variableCount();
    int m = model.rowCount();
    x = ops.vector(n);
    centre = ops.vector(n);
    subgradient = ops.vector(n);
    gradient = ops.vector(n);
    stationarity = ops.vector(n);
    linear = ops.vector(n);
    proximal = ops.vector(n);
    blockLinear = ops.vector(n);
    metric = ops.vector(n);
    weight = ops.vectorOf(scaling.column());
    ops.scale(scaling.objective(), weight, weight);
    curvature = ops.constant(scaling.curvature());
    h =
        new Separable(
            ops.vector(n),
            ops.vector(n),
            model.h().l1() == null ? null : ops.vector(n),
            model.h().l2() == null ? null : ops.vector(n));
    rows =
        new RowVectors(
            new RowTerm(ops.vector(m), ops.vector(m), ops.vector(m), ops.vector(m)),
            ops.vector(m),
            ops.vector(m),
            ops.vector(m),
            ops.vector(m),
            ops.vector(m),
            ops.constant(scaling.row()));
    for (Term term : model.f().terms()) {
      terms.add(DeviceTerm.of(this, term));
    }
    load(model);
  }

  /** Takes the vectors of a model that shares this one's set-up. */
  @SuppressWarnings("ReferenceEquality")
  public void load(Model next) {
    if (loaded && next == model) {
      return;
    }
    loaded = true;
    model = next;
    ops.upload(next.f().linear(), 0, linear);
    ops.upload(next.h().lower(), 0, h.lower());
    ops.upload(next.h().upper(), 0, h.upper());
    upload(next.h().l1(), h.l1());
    upload(next.h().l2(), h.l2());
    ops.upload(next.rows().lower(), 0, rows.term().lower());
    ops.upload(next.rows().upper(), 0, rows.term().upper());
    for (int k = 0; k < terms.size(); k++) {
      terms.get(k).load(next.f().terms().get(k));
    }
  }

  /** The model loaded last. */
  public Model model() {
    return model;
  }

  /** The units that the weights come from. */
  public Scaling scaling() {
    return scaling;
  }

  /** A pooled vector with one entry a variable. Take it at set-up; others overwrite it. */
  public Vec scratch(int index) {
    return pooled(scratch, index, x.size());
  }

  /** A pooled vector with one entry a row. Take it at set-up; others overwrite it. */
  public Vec rowScratch(int index) {
    return pooled(rowScratch, index, model.rowCount());
  }

  /** Sets every row's penalty to a value in scaled units. */
  public void setScaledPenalty(double penalty) {
    ops.times(penalty / scaling.objective(), rows.weight(), rows.weight(), rows.term().penalty());
  }

  /** Sets every variable's 1/λ to a value in scaled units. */
  public void setScaledProximal(double value) {
    ops.times(1 / (value * scaling.objective()), weight, weight, proximal);
    ops.fill(1, blockLinear);
    ops.divide(1, blockLinear, proximal, proximal);
  }

  /**
   * What the check divides the dual residual by, after a sweep. It overwrites the first scratch.
   */
  public double gradientSize() {
    if (!terms.isEmpty()) {
      return 1 + ops.maxAbs(gradient);
    }
    Vec product = scratch(0);
    ops.axpby(1, gradient, -1, linear, product);
    return 1 + Math.max(ops.maxAbs(product), ops.maxAbs(linear));
  }

  /** Moves x and the multipliers to a start. */
  public void moveTo(InitialIterate start) {
    ops.upload(start.x(), 0, x);
    ops.upload(start.y(), 0, rows.anchor());
    ops.upload(start.y(), 0, rows.estimate());
  }

  /** A copy of the iterate on the host. */
  public Candidate candidate() {
    return new Candidate(
        ops.toArray(x), ops.toArray(rows.estimate()), penalties(), Double.POSITIVE_INFINITY);
  }

  /** A copy of the rows' penalties on the host. */
  public double[] penalties() {
    return ops.toArray(rows.term().penalty());
  }

  /** The terms of f beyond the quadratic. */
  public List<DeviceTerm> terms() {
    return terms;
  }

  /** Begins a round at the present anchor and penalties, with p = 0. */
  public void clearMultiplier() {
    ops.fill(0, rows.multiplier());
    ops.divide(1, rows.anchor(), rows.term().penalty(), rows.term().shift());
  }

  private Vec pooled(List<Vec> pool, int index, int size) {
    while (pool.size() <= index) {
      pool.add(ops.vector(size));
    }
    return pool.get(index);
  }

  private void upload(double @Nullable [] values, @Nullable Vec vector) {
    if (values != null && vector != null) {
      ops.upload(values, 0, vector);
    }
  }
}
