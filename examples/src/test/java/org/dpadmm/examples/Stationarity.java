package org.dpadmm.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.dpadmm.Result;
import org.dpadmm.Status;

/** Recomputes a result's residuals from plain arrays, with none of the solver's code. */
final class Stationarity {
  private static final double TOLERANCE = 1e-6;

  /** The proximal point of step·h. */
  interface Prox {
    double[] of(double[] point, double step);
  }

  private record Row(double[] entries, double lower, double upper) {}

  private final Result result;
  private final List<Row> rows = new ArrayList<>();

  Stationarity(Result result) {
    this.result = result;
  }

  Stationarity row(double lower, IntToDoubleFunction entry, double upper) {
    rows.add(new Row(Plain.vector(result.x().length, entry), lower, upper));
    return this;
  }

  /** Checks feasibility, complementarity and the prox-gradient residual, given ∇f at x. */
  void verify(double[] gradient, Prox prox) {
    assertEquals(Status.SOLVED, result.status(), result.toString());
    double[] x = result.x();
    double[] y = result.y();
    assertEquals(rows.size(), y.length);
    double step = 1 / (1 + Plain.largest(gradient));
    double[] moved = Plain.vector(x.length, j -> x[j] - step * gradient[j]);
    for (int i = 0; i < y.length; i++) {
      double[] a = rows.get(i).entries();
      double pull = step * y[i];
      verifyRow(i, x, pull * Plain.largest(a));
      Arrays.setAll(moved, j -> moved[j] - pull * a[j]);
    }
    double[] back = prox.of(moved, step);
    for (int j = 0; j < x.length; j++) {
      assertEquals(x[j], back[j], TOLERANCE, "stationarity in variable " + j);
    }
  }

  private void verifyRow(int i, double[] x, double pull) {
    Row row = rows.get(i);
    double value = Plain.dot(row.entries(), x);
    double size = 1 + Plain.sum(x.length, j -> Math.abs(row.entries()[j] * x[j]));
    double roomBelow = (value - row.lower()) / size;
    double roomAbove = (row.upper() - value) / size;
    assertTrue(Math.min(roomBelow, roomAbove) >= -TOLERANCE, "row " + i + " is at " + value);
    double loose = Math.min(Math.abs(pull), pull > 0 ? roomAbove : roomBelow);
    assertTrue(loose <= TOLERANCE, "row " + i + " is slack, yet pulls with " + pull);
  }
}
