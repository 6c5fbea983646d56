package org.dpadmm.benchmarks.solves;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;

/** Serves ojAlgo, the Java peer, on convex QPs. */
final class OjAlgoRunner {
  private static final double PLAIN_TOLERANCE = 1e-6;

  private OjAlgoRunner() {}

  /** Takes one entry of a matrix. */
  private interface Visitor {
    void visit(int row, int column, double value);
  }

  /** A request is the arrays' folder, the answer's folder and a tolerance. */
  public static void main(String[] args) throws IOException {
    // Without this ojAlgo may print a notice about the hardware to standard output.
    System.setProperty("shut.up.ojAlgo", "true");
    warmUp();
    Exchange.serve(OjAlgoRunner::solve);
  }

  /** Projects random points on the simplex for two seconds. */
  private static void warmUp() {
    SplittableRandom random = new SplittableRandom(0);
    long end = System.nanoTime() + Duration.ofSeconds(2).toNanos();
    while (System.nanoTime() - end < 0) {
      ExpressionsBasedModel model = new ExpressionsBasedModel();
      Expression squares = model.addExpression().weight(1);
      Expression sum = model.addExpression().level(1);
      for (int j = 0; j < 30; j++) {
        model.addVariable().lower(0).weight(random.nextDouble());
        squares.set(j, j, 1);
        sum.set(j, 1);
      }
      model.minimise();
    }
  }

  private static Map<String, Object> solve(List<String> fields) throws IOException {
    ExpressionsBasedModel model = model(Path.of(fields.get(0)));
    model.options.convex().extendedPrecision(Double.parseDouble(fields.get(2)) < PLAIN_TOLERANCE);
    Exchange.ready();
    long began = System.nanoTime();
    Optimisation.Result result = model.minimise();
    double seconds = (System.nanoTime() - began) / 1e9;
    Exchange.write(Path.of(fields.get(1), "x"), result.toRawCopy1D());
    Optimisation.State state = result.getState();
    return Map.of("seconds", seconds, "status", state.name(), "converged", state.isFeasible());
  }

  private static ExpressionsBasedModel model(Path folder) throws IOException {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    double[] linear = Exchange.doubles(folder.resolve("linear"));
    List<ModelEntity<?>> variables = new ArrayList<>();
    for (double cost : linear) {
      variables.add(model.addVariable().weight(cost));
    }
    bound(variables, folder.resolve("lower"), folder.resolve("upper"));

    Expression quadratic = model.addExpression().weight(0.5);
    visit(folder, "hessian", quadratic::set);

    int count = Exchange.doubles(folder.resolve("row_lower")).length;
    List<Expression> rows = Stream.generate(model::addExpression).limit(count).toList();
    visit(folder, "matrix", (i, j, value) -> rows.get(i).set(j, value));
    bound(rows, folder.resolve("row_lower"), folder.resolve("row_upper"));
    return model;
  }

  private static void bound(List<? extends ModelEntity<?>> entities, Path lowerFile, Path upperFile)
      throws IOException {
    double[] lower = Exchange.doubles(lowerFile);
    double[] upper = Exchange.doubles(upperFile);
    for (int k = 0; k < lower.length; k++) {
      if (Double.isFinite(lower[k])) {
        entities.get(k).lower(lower[k]);
      }
      if (Double.isFinite(upper[k])) {
        entities.get(k).upper(upper[k]);
      }
    }
  }

  private static void visit(Path folder, String name, Visitor visitor) throws IOException {
    int[] start = Exchange.ints(folder.resolve(name + ".start"));
    int[] column = Exchange.ints(folder.resolve(name + ".column"));
    double[] value = Exchange.doubles(folder.resolve(name + ".value"));
    for (int i = 0; i + 1 < start.length; i++) {
      for (int k = start[i]; k < start[i + 1]; k++) {
        visitor.visit(i, column[k], value[k]);
      }
    }
  }
}
