package org.dpadmm.internal.workspace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dpadmm.internal.evaluation.HostDomain;
import org.dpadmm.internal.fused.RowTerm;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.partition.BlockPlan;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Mat;
import org.dpadmm.spi.Reduction;
import org.dpadmm.spi.Separable;
import org.dpadmm.spi.Vec;
import org.jspecify.annotations.Nullable;

/**
 * One block's subproblem (4): minimise h plus the smooth part ½xᵀ·hessian·x + linearᵀx + ½Σ
 * proximal·x² + the terms of f + the row term in A_t x. The other blocks and the proximal centre
 * are folded into {@link #linear} and the row term's shift. All vectors have the block's size.
 */
public final class Block {
  /** The backend. */
  public final LinearOps ops;

  /** The block's matrices on the host. */
  public final BlockPlan plan;

  /** The start of the solve, and where its answer goes. */
  public final Vec x;

  /** Where the solver leaves an element of ∂h(x). */
  public final Vec subgradient;

  /** The block's value before the sweep. */
  public final Vec centre;

  /** The subproblem's linear term. */
  public final Vec linear;

  /** 1/λ for each variable. */
  public final Vec proximal;

  /** The weights of the residual's maximum norm. */
  public final Vec weight;

  /** {@link Scaling#curvature}. */
  public final Vec curvature;

  /** For the solver in use to keep its diagonal in, from one reset to the next. */
  public final Vec metric;

  /** The separable part of h. */
  public final Separable h;

  /** The rest of h. */
  public final BlockProx prox;

  /** Q's diagonal block. */
  public final Mat hessian;

  /** A_t, without its empty rows. */
  public final Operator rows;

  /** The row term on those rows. */
  public final RowTerm rowTerm;

  private final Workspace workspace;
  private final boolean sole;
  private final Vec ownLinear;
  private final Vec gradient;
  private final Vec stationarity;
  private final Operator coupling;
  private final Window.Link coupled;
  private final BlockProduct share;
  private final Window.Link shift;
  private final Window.Link estimate;
  private final Window.Link mass;
  private final List<Window.Link> rowData;
  private final DeviceTerm.Part[] terms;
  private final List<RowEnvelope> envelopes = new ArrayList<>();
  private double valueSize;

  public Block(Workspace workspace, BlockPlan plan, BlockProx prox, Vec rowMass) {
    this.workspace = workspace;
    this.plan = plan;
    this.prox = prox;
    ops = workspace.ops;
    sole = plan.size() == workspace.x.size();
    x = part(workspace.x, plan);
    subgradient = part(workspace.subgradient, plan);
    centre = part(workspace.centre, plan);
    linear = part(workspace.blockLinear, plan);
    proximal = part(workspace.proximal, plan);
    weight = part(workspace.weight, plan);
    curvature = part(workspace.curvature, plan);
    metric = part(workspace.metric, plan);
    ownLinear = part(workspace.linear, plan);
    gradient = part(workspace.gradient, plan);
    stationarity = part(workspace.stationarity, plan);
    h = part(workspace.h, plan.start(), plan.size());
    hessian = ops.matrix(plan.hessian());
    coupling = new Operator(ops, plan.coupling().local());
    coupled = new Window(ops, plan.coupling()).link(workspace.x);
    share = new BlockProduct(ops, plan.rows(), workspace.rows.activity(), sole);
    rows = share.operator;
    RowTerm all = workspace.rows.term();
    Window window = share.window;
    shift = window.link(all.shift());
    estimate = window.link(workspace.rows.estimate());
    mass = window.link(rowMass);
    rowData =
        List.of(window.link(all.penalty()), window.link(all.lower()), window.link(all.upper()));
    rowTerm =
        new RowTerm(
            sole ? all.shift() : ops.vector(window.size()),
            rowData.get(0).local,
            rowData.get(1).local,
            rowData.get(2).local);
    terms = new DeviceTerm.Part[plan.terms().size()];
    for (int k = 0; k < terms.length; k++) {
      BlockPlan.TermPart term = plan.terms().get(k);
      terms[k] = workspace.terms().get(term.index()).part(plan, term.slice(), sole);
    }
  }

  /** The block's part of a pooled vector. Take it at set-up; it is the solver's during a solve. */
  public Vec scratch(int index) {
    return part(workspace.scratch(index), plan);
  }

  /** Likewise, with one entry for each of the block's rows. */
  public Vec rowScratch(int index) {
    return workspace.rowScratch(index).slice(0, share.window.size());
  }

  /** The model loaded last. */
  public Model model() {
    return workspace.model();
  }

  /** The share of a pass over the data that one of the block's products counts for. */
  public double share() {
    return envelopes.isEmpty() ? (double) plan.size() / workspace.x.size() : 1;
  }

  /** Writes the gradient of the subproblem's smooth part. */
  public void gradient(Vec point, Vec out) {
    ownGradient(point, out);
    if (share.window.size() > 0) {
      rows.multiply(Entries.PLAIN, true, estimateAt(point), 1, out);
    }
  }

  /** Writes that gradient without the rows' part. */
  public void ownGradient(Vec point, Vec out) {
    ops.timesPlus(1, proximal, point, 1, linear, out);
    addHessianProduct(point, out);
    addTerms(point, out);
  }

  /** Minimises another block out of this one's subproblem. This one must span all rows. */
  public void minimiseOut(RowEnvelope tied) {
    envelopes.add(tied);
  }

  /** The rows' multiplier estimate at a value of the block. */
  private Vec estimateAt(Vec point) {
    rows.multiply(Entries.PLAIN, false, point, 0, share.work);
    ops.rowEstimate(rowTerm, share.work, share.work);
    for (int k = 0; k < envelopes.size(); k++) {
      envelopes.get(k).respond(share.work);
    }
    return share.work;
  }

  /** Whether f is quadratic in the block, so that two gradients tell all about a segment. */
  public boolean hasQuadraticObjective() {
    return Arrays.stream(terms).allMatch(DeviceTerm.Part::isQuadratic);
  }

  /** The block's only term, if that is a fully observed factorisation with one factor here. */
  public @Nullable FactorQuadratic soleFactor() {
    return terms.length == 1 && terms[0] instanceof FactorQuadratic factor ? factor : null;
  }

  /** The subproblem's value, up to a constant, at a point of h's domain. */
  public double value(Vec point, Vec scratch) {
    ops.timesPlus(1, proximal, point, 2, linear, scratch);
    addHessianProduct(point, scratch);
    double value = ops.dot(point, scratch) / 2;
    valueSize = Math.abs(value);
    for (DeviceTerm.Part term : terms) {
      value += sized(term.value(point));
    }
    if (share.window.size() > 0) {
      Vec each = estimateAt(point);
      ops.times(0.5, each, each, each);
      ops.divide(1, each, rowTerm.penalty(), each);
      value += sized(ops.reduce(Reduction.SUM, each, each));
      for (int k = 0; k < envelopes.size(); k++) {
        value += sized(envelopes.get(k).value());
      }
    }
    return value + sized(convexValue(point, scratch));
  }

  /** The size of the parts that the last {@link #value} summed, which its rounding scales with. */
  public double valueSize() {
    return valueSize;
  }

  /** h at a point of its domain. */
  public double convexValue(Vec point, Vec scratch) {
    Vec l1 = h.l1();
    Vec l2 = h.l2();
    double value = prox.value(point, scratch);
    if (l1 != null) {
      ops.map(Elementwise.ABS, 1, 0, point, scratch);
      value += ops.dot(l1, scratch);
    }
    if (l2 != null) {
      ops.times(0.5, point, point, scratch);
      value += ops.dot(l2, scratch);
    }
    return value;
  }

  private double sized(double part) {
    valueSize += Math.abs(part);
    return part;
  }

  /** Sets the metric to an estimate of the Hessian's diagonal that is even over each group. */
  public void setJacobiMetric(Vec scratch) {
    ops.copy(curvature, metric);
    addPenaltyDiagonal(metric);
    prox.level(metric, scratch);
  }

  /** Adds the diagonal of what the rows and the proximal term give to the Hessian. */
  public void addPenaltyDiagonal(Vec out) {
    ops.axpby(1, proximal, 1, out, out);
    rows.multiply(Entries.SQUARED, true, rowTerm.penalty(), 1, out);
  }

  /** Writes the diagonal of f's Hessian, where the plan says that it is all there is. */
  public void objectiveDiagonal(Vec scratch, Vec out) {
    ops.fill(1, scratch);
    ops.multiply(hessian, Entries.PLAIN, false, scratch, 0, out);
    for (DeviceTerm.Part term : terms) {
      term.addDiagonal(out);
    }
  }

  /** Moves x to a nearby point of h's domain. */
  public void project() {
    ops.clip(x, h.lower(), h.upper(), x);
    prox.apply(1 / HostDomain.PROJECTION_STEP, weight, x);
  }

  /** Takes up changed penalties and row bounds. */
  public void refresh() {
    for (Window.Link link : rowData) {
      link.pull();
    }
  }

  /** Sets the subproblem up around the current iterate. */
  public void enter() {
    for (int k = 0; k < envelopes.size(); k++) {
      envelopes.get(k).enter();
    }
    ops.timesPlus(-1, proximal, centre, 1, ownLinear, linear);
    addCoupling(linear);
    for (DeviceTerm.Part term : terms) {
      term.enter();
    }
    if (!sole) {
      share.others(rowTerm.shift());
      ops.axpby(1, rowTerm.shift(), 1, shift.pull(), rowTerm.shift());
    }
  }

  /** Lets the other blocks see the new value. It costs less if the rows' image is rebuilt next. */
  public void leave(boolean rebuilds) {
    if (rebuilds) {
      share.set(x);
    } else {
      share.update(x);
    }
    for (DeviceTerm.Part term : terms) {
      term.leave(x);
    }
  }

  public void contribute() {
    share.contribute();
    for (DeviceTerm.Part term : terms) {
      term.contribute();
    }
  }

  /** Writes the block's part of Qx + q into the workspace's gradient. */
  public void startGradient() {
    ops.copy(ownLinear, gradient);
    addCoupling(gradient);
    addHessianProduct(x, gradient);
  }

  /** Completes the block's part of ∇f and of v. */
  public void finishGradient() {
    for (DeviceTerm.Part term : terms) {
      term.enter();
    }
    addTerms(x, gradient);
    ops.axpby(1, gradient, 1, subgradient, stationarity);
    rows.multiply(Entries.PLAIN, true, estimate.pull(), 1, stationarity);
  }

  /** Adds |A_t|·|point| to the rows' mass. The scratch may be the point. */
  public void addMass(Vec point, Vec scratch) {
    ops.map(Elementwise.ABS, 1, 0, point, scratch);
    rows.multiply(Entries.ABSOLUTE, false, scratch, 0, share.work);
    mass.add(share.work);
  }

  private void addCoupling(Vec out) {
    if (coupled.local.size() > 0) {
      coupling.multiply(Entries.PLAIN, true, coupled.pull(), 1, out);
    }
  }

  private void addHessianProduct(Vec point, Vec out) {
    if (plan.hessian().value().length > 0) {
      ops.multiply(hessian, Entries.PLAIN, false, point, 1, out);
    }
  }

  private void addTerms(Vec point, Vec out) {
    for (DeviceTerm.Part term : terms) {
      term.addGradient(point, out);
    }
  }

  private static Vec part(Vec whole, BlockPlan plan) {
    return whole.slice(plan.start(), plan.size());
  }

  /** A run of a separable function's entries. */
  public static Separable part(Separable h, int start, int size) {
    Vec l1 = h.l1();
    Vec l2 = h.l2();
    return new Separable(
        h.lower().slice(start, size),
        h.upper().slice(start, size),
        l1 == null ? null : l1.slice(start, size),
        l2 == null ? null : l2.slice(start, size));
  }
}
