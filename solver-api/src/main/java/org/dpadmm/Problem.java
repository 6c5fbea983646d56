package org.dpadmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.dpadmm.internal.model.Checks;
import org.dpadmm.internal.model.Domain;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Objective;
import org.dpadmm.internal.model.Range;
import org.dpadmm.internal.model.Rows;

/**
 * An immutable, validated problem: minimise f(x) + Σ h_t(x^t) subject to linear rows.
 *
 * <pre>{@code
 * Problem problem =
 *     Problem.builder()
 *         .block("x", 2, Regulariser.box(0, 1))
 *         .minimise(Smooth.quadratic(Matrix.diagonal(-1, 2), new double[] {0, -1}))
 *         .subjectTo(Constraint.of(Matrix.row(1, 1)).equalTo(1))
 *         .build();
 * }</pre>
 */
public final class Problem {
  private final Model model;
  private final Labels labels;

  private Problem(Model model, Labels labels) {
    this.model = model;
    this.labels = labels;
  }

  /** Starts an empty problem. */
  public static Builder builder() {
    return new Builder();
  }

  /** The problem's name, perhaps empty. */
  public String name() {
    return labels.problem();
  }

  /** The number of variables. */
  public int variableCount() {
    return model.variableCount();
  }

  /** The number of constraint rows. */
  public int rowCount() {
    return model.rowCount();
  }

  /** The blocks' names, in order. */
  public List<String> blockNames() {
    return model.blocks().stream().map(Range::name).toList();
  }

  /** The variables' names, or an empty list if they have none. */
  public List<String> variableNames() {
    return labels.variables();
  }

  /** The rows' names, or an empty list if they have none. */
  public List<String> rowNames() {
    return labels.rows();
  }

  /** Whether the objective is maximised. */
  public boolean isMaximisation() {
    return model.f().maximise();
  }

  /** This problem with another linear term q, in place of the sum of all its linear terms. */
  public Problem withLinear(double... q) {
    Checks.size("the length of q", q.length, variableCount());
    Objective f = model.f();
    double[] linear = Arrays.stream(Checks.finite("q", q)).map(v -> v * f.sense()).toArray();
    Objective changed = new Objective(f.constant(), linear, f.hessian(), f.terms(), f.maximise());
    return new Problem(new Model(changed, model.h(), model.rows(), model.blocks()), labels);
  }

  /** This problem with other bounds on its rows. For equalities pass d twice. */
  public Problem withRowBounds(double[] lower, double[] upper) {
    double[] low = Checks.broadcast("the rows' lower bounds", lower, rowCount());
    double[] high = Checks.broadcast("the rows' upper bounds", upper, rowCount());
    Checks.bounds(low, high, labels::row);
    Rows rows = new Rows(model.rows().matrix(), low, high);
    return new Problem(new Model(model.f(), model.h(), rows, model.blocks()), labels);
  }

  /** This problem with other bounds on a block whose h is entry-wise. */
  public Problem withBounds(String block, double[] lower, double[] upper) {
    Range range = entryWise(block);
    double[] low = replace(model.h().lower(), range, "the lower bounds", lower);
    double[] high = replace(model.h().upper(), range, "the upper bounds", upper);
    Checks.bounds(low, high, labels::variable);
    return with(model.h().withBounds(low, high));
  }

  /**
   * This problem with other ℓ1 weights on a block whose h is entry-wise. To change a sparsity
   * penalty or any other weight, build the problem again from the same matrices.
   */
  public Problem withL1Weights(String block, double... weights) {
    Domain h = model.h();
    double[] old = h.l1() == null ? new double[variableCount()] : h.l1();
    String what = "the l1 weights";
    double[] l1 = replace(old, entryWise(block), what, Checks.nonNegative(what, weights));
    return with(new Domain(h.lower(), h.upper(), l1, h.l2(), h.segments()));
  }

  /** The problem as plain arrays, which nobody may change. */
  @Internal
  public Model model() {
    return model;
  }

  /** The variables of a block. */
  Range block(String name) {
    return model.blocks().stream()
        .filter(range -> range.name().equals(name))
        .findFirst()
        .orElseThrow(() -> Checks.invalid("there is no block '%s'", name));
  }

  private Problem with(Domain h) {
    return new Problem(new Model(model.f(), h, model.rows(), model.blocks()), labels);
  }

  private Range entryWise(String block) {
    Range range = block(block);
    if (model.h().segments().stream().anyMatch(segment -> segment.start() == range.start())) {
      throw Checks.invalid("the h of block '%s' is not entry-wise", block);
    }
    return range;
  }

  private static double[] replace(double[] all, Range range, String what, double[] values) {
    double[] copy = all.clone();
    double[] part = Checks.broadcast(what, values, range.size());
    System.arraycopy(part, 0, copy, range.start(), part.length);
    return copy;
  }

  /** Collects a problem's parts. {@link #build} checks that they fit together. */
  public static final class Builder {
    private final Layout layout = new Layout();
    private final List<Regulariser> regularisers = new ArrayList<>();
    private final List<Smooth> terms = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private String name = "";
    private List<String> variableNames = List.of();
    private List<String> rowNames = List.of();
    private boolean maximise;

    private Builder() {}

    /** Names the problem. */
    public Builder name(String problemName) {
      name = problemName;
      return this;
    }

    /** Appends a block of variables with its h. Blocks are swept in this order. */
    public Builder block(String blockName, int size, Regulariser h) {
      Objects.requireNonNull(h, "h");
      layout.add(blockName, size);
      regularisers.add(h);
      return this;
    }

    /** Adds terms to f. The objective is to minimise f + h. */
    public Builder minimise(Smooth... more) {
      return add(false, more);
    }

    /** Adds terms to f. The objective is to maximise f − h. */
    public Builder maximise(Smooth... more) {
      return add(true, more);
    }

    /** Appends constraint rows. */
    public Builder subjectTo(Constraint... more) {
      constraints.addAll(List.of(more));
      return this;
    }

    /** Names every variable, in order. */
    public Builder variableNames(List<String> names) {
      variableNames = Labels.keep(names);
      return this;
    }

    /** Names every row, in order. */
    public Builder rowNames(List<String> names) {
      rowNames = Labels.keep(names);
      return this;
    }

    /**
     * Builds the problem.
     *
     * @throws InvalidProblemException if the parts do not fit, with the place
     */
    public Problem build() {
      List<Range> blocks = layout.blocks();
      if (blocks.isEmpty()) {
        throw new InvalidProblemException("the problem has no variables");
      }
      ObjectiveDraft f = new ObjectiveDraft(layout);
      DomainDraft h = new DomainDraft(layout.size());
      for (int k = 0; k < terms.size(); k++) {
        Smooth term = terms.get(k);
        at("term " + (k + 1) + " of f", () -> term.addTo(f, maximise ? -1 : 1));
      }
      for (int t = 0; t < blocks.size(); t++) {
        Range block = blocks.get(t);
        Regulariser regulariser = regularisers.get(t);
        at("block '" + block.name() + "'", () -> regulariser.addTo(block, h, f));
      }
      Rows rows = Constraint.stack(constraints, layout);
      Labels labels = new Labels(name, variableNames, rowNames, blocks);
      labels.checkCounts(layout.size(), rows.lower().length);
      Checks.bounds(rows.lower(), rows.upper(), labels::row);
      return new Problem(
          new Model(f.finish(maximise), h.finish(labels::variable), rows, blocks), labels);
    }

    private Builder add(boolean upward, Smooth... more) {
      if (!terms.isEmpty() && upward != maximise) {
        throw new InvalidProblemException("a problem cannot be both minimised and maximised");
      }
      maximise = upward;
      terms.addAll(List.of(more));
      return this;
    }

    private static void at(String place, Runnable step) {
      try {
        step.run();
      } catch (InvalidProblemException e) {
        throw Checks.invalid("%s: %s", place, String.valueOf(e.getMessage()));
      }
    }
  }
}
