package org.dpadmm.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dpadmm.internal.evaluation.HostDomain;
import org.dpadmm.internal.evaluation.HostSmooth;
import org.dpadmm.internal.host.UserCode;
import org.dpadmm.internal.model.Domain;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Range;
import org.dpadmm.internal.model.Rows;
import org.dpadmm.internal.model.Term;
import org.dpadmm.internal.run.Budget;
import org.dpadmm.internal.termination.CheckedPoint;
import org.dpadmm.spi.Elementwise;
import org.dpadmm.spi.Entries;
import org.jspecify.annotations.Nullable;

/**
 * The search of a small critical cone on the host, and the step down along what any search finds.
 */
final class ConeSearch {
  /** The step of a difference of gradients, as a share of a variable's radius. */
  private static final double DIFFERENCE = 1e-6;

  private final CriticalCone cone;
  private final CheckedPoint at;
  private final Model model;
  private final Budget budget;
  private final int[] moving;
  private double @Nullable [] found;
  private boolean complete;

  ConeSearch(CriticalCone cone, Budget budget) {
    this.cone = cone;
    this.budget = budget;
    at = cone.at;
    model = at.model();
    moving = cone.moving();
  }

  /** A feasible point below the cone's apex, or null. */
  double @Nullable [] lowerPoint() {
    double size = moving.length;
    double allowed =
        SearchTuning.CONE_WORK
            + budget.passEntries() * (SearchTuning.FEWEST_STEPS + budget.work() / 20);
    boolean quadratic = model.f().terms().isEmpty();
    double setUp = size * (3 * size * size + (quadratic ? 0 : budget.passEntries()));
    complete = size == 0 && quadratic;
    boolean affordable =
        (size <= SearchTuning.SMALL_CONE && quadratic) || setUp + size * rowsWork() <= allowed;
    // A difference in one variable leaves a simplex, where a user's f need not exist.
    boolean outside =
        !cone.simplices.isEmpty()
            && model.f().terms().stream().anyMatch(Term.Custom.class::isInstance);
    if (size == 0 || !affordable || outside || !model.rows().matrix().hasEntries()) {
      return null;
    }
    List<double[]> equations = new ArrayList<>();
    List<double[]> normals = new ArrayList<>();
    addConstraints(equations, normals);
    if (!quadratic && normals.isEmpty()) {
      // In a subspace the probe's steps find negative curvature without any Hessian.
      return null;
    }
    FaceEnumeration faces = new FaceEnumeration(hessian(), equations, normals, this::leadsDown);
    boolean small = size <= SearchTuning.SMALL_CONE && normals.size() <= SearchTuning.FEW_SIDES;
    complete = faces.run(small ? Double.POSITIVE_INFINITY : allowed) && quadratic;
    budget.countEntries(faces.work() / SearchTuning.DENSE_SPEED);
    return found;
  }

  /** Whether finding nothing has shown that there is nothing to find. */
  boolean isComplete() {
    return complete && model.h().segments().stream().allMatch(CriticalCone::isSimplex);
  }

  /**
   * A lower point along a direction, or null. It stops at the first bound or row that it meets.
   *
   * @param far the longest step
   */
  double @Nullable [] along(double[] direction, double far) {
    double[] rate = model.rows().matrix().times(Entries.PLAIN, false, direction);
    double step = Math.min(far, room(direction, rate));
    // A direction that holds its rows only nearly must not be credited with their violation.
    double price = 0;
    for (int i = 0; i < rate.length; i++) {
      price += cone.isHeld(i) ? at.y()[i] * rate[i] : 0;
    }
    int trials = model.isQp() ? 1 : SearchTuning.LINE_TRIALS;
    for (int trial = 0; trial < trials; trial++, step /= 4) {
      double[] x = at.x().clone();
      for (int j : moving) {
        x[j] += step * direction[j];
      }
      HostDomain.project(model.h(), x);
      double least = SearchTuning.LEAST_GAIN * at.sizes().objective;
      if (objectiveAt(x) + step * price < at.objective() - least) {
        return x;
      }
    }
    return null;
  }

  private double rowsWork() {
    double active = 0;
    for (int i = 0; i < cone.rowLower.length; i++) {
      active += cone.rowLower[i] == 0 || cone.rowUpper[i] == 0 ? 1 : 0;
    }
    return 3 * active * moving.length;
  }

  private boolean leadsDown(double[] scaled) {
    double[] direction = new double[at.x().length];
    for (int k = 0; k < moving.length; k++) {
      int j = moving[k];
      direction[j] = Elementwise.clip(scaled[k] * radius(k), cone.lower[j], cone.upper[j]);
    }
    found = along(direction, model.isQp() ? SearchTuning.FAR_STEP : 1);
    return found != null;
  }

  private double room(double[] direction, double[] rate) {
    Domain h = model.h();
    Rows rows = model.rows();
    double room = Double.POSITIVE_INFINITY;
    for (int j : moving) {
      room = Math.min(room, room(direction[j], at.x()[j], h.lower()[j], h.upper()[j]));
    }
    for (Range simplex : cone.simplices) {
      for (int j = simplex.start(); j < simplex.end(); j++) {
        room = Math.min(room, room(direction[j], at.x()[j], 0, Double.POSITIVE_INFINITY));
      }
    }
    for (int i = 0; i < rate.length; i++) {
      if ((rate[i] > 0 ? cone.rowUpper : cone.rowLower)[i] != 0) {
        room = Math.min(room, room(rate[i], at.activity()[i], rows.lower()[i], rows.upper()[i]));
      }
    }
    return room;
  }

  private static double room(double rate, double level, double lower, double upper) {
    return rate == 0 ? Double.POSITIVE_INFINITY : ((rate > 0 ? upper : lower) - level) / rate;
  }

  private double objectiveAt(double[] x) {
    budget.countProduct(1);
    try {
      return HostSmooth.at(model.f(), x).value() + HostDomain.value(model.h(), x);
    } catch (UserCode.NotFinite outside) {
      return Double.NaN;
    }
  }

  private double radius(int k) {
    return at.sizes().radius(moving[k]);
  }

  /** The cone's sides over the moving variables, each in units of its radius. */
  private void addConstraints(List<double[]> equations, List<double[]> normals) {
    int[] position = new int[at.x().length];
    for (int k = 0; k < moving.length; k++) {
      int j = moving[k];
      position[j] = k;
      if (cone.lower[j] == 0 || cone.upper[j] == 0) {
        double[] axis = new double[moving.length];
        axis[k] = cone.lower[j] == 0 ? 1 : -1;
        normals.add(axis);
      }
    }
    double[][] rows = new double[model.rowCount()][0];
    Matrices.Visitor collect =
        (i, j, entry) -> {
          if (entry != 0 && cone.moves(j) && (cone.rowLower[i] == 0 || cone.rowUpper[i] == 0)) {
            if (rows[i].length == 0) {
              rows[i] = new double[moving.length];
              (cone.isHeld(i) ? equations : normals).add(rows[i]);
            }
            rows[i][position[j]] += (cone.rowLower[i] == 0 ? entry : -entry) * radius(position[j]);
          }
        };
    model.rows().matrix().forEach(collect);
    for (Range simplex : cone.simplices) {
      double[] sum = new double[moving.length];
      for (int j = simplex.start(); j < simplex.end(); j++) {
        sum[position[j]] += cone.moves(j) ? radius(position[j]) : 0;
      }
      equations.add(sum);
    }
  }

  private double[][] hessian() {
    double[] l2 = model.h().l2();
    double[][] hessian = new double[moving.length][moving.length];
    for (int k = 0; k < moving.length; k++) {
      double[] column = model.f().terms().isEmpty() ? null : columnByDifference(k);
      for (int l = 0; l < moving.length; l++) {
        double entry =
            column == null
                ? Matrices.get(model.f().hessian(), moving[k], moving[l])
                : column[moving[l]];
        double half = (entry + (k == l && l2 != null ? l2[moving[k]] : 0)) / 2;
        hessian[k][l] += half * radius(k) * radius(l);
        hessian[l][k] += half * radius(k) * radius(l);
      }
    }
    return hessian;
  }

  /** Null unless every term is a user's function that gives its Hessian product. */
  private double @Nullable [] columnByProducts(int j) {
    double[] unit = new double[at.x().length];
    unit[j] = 1;
    double[] column = new double[unit.length];
    Matrices.forEachInRow(model.f().hessian(), j, (i, l, entry) -> column[l] = entry);
    for (Term term : model.f().terms()) {
      if (!(term instanceof Term.Custom custom && custom.addHessianProduct(at.x(), unit, column))) {
        return null;
      }
    }
    return column;
  }

  /** The step goes into the cone, where f exists. */
  private double[] columnByDifference(int k) {
    int j = moving[k];
    double width = model.h().upper()[j] - model.h().lower()[j];
    double step = DIFFERENCE * Math.min(radius(k), width) * (cone.upper[j] > 0 ? 1 : -1);
    double[] x = at.x().clone();
    x[j] += step;
    budget.countProduct(1);
    try {
      double[] exact = columnByProducts(j);
      if (exact != null) {
        return exact;
      }
      double[] column = HostSmooth.at(model.f(), x).gradient();
      Arrays.setAll(column, l -> (column[l] - at.gradient()[l]) / step);
      return column;
    } catch (UserCode.NotFinite outside) {
      return new double[x.length];
    }
  }
}
