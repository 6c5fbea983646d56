package org.dpadmm.tests.driver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dpadmm.Constraint;
import org.dpadmm.Matrix;
import org.dpadmm.Method;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The static method against the output of the paper's authors' own code. */
class AuthorsIteratesTest {
  @ParameterizedTest
  @ValueSource(strings = {"reference", "cpu"})
  void matchesEveryIterateAndSweepCount(String backend) throws IOException {
    Path file = Path.of(System.getProperty("dpadmm.data", ""), "qp3-iterates.json");
    assumeTrue(Files.exists(file), "the public data folder is absent");
    JsonNode data = new ObjectMapper().readTree(file.toFile());
    assertEquals(6, data.get("runs").size());
    for (JsonNode run : data.get("runs")) {
      List<double[]> points = new ArrayList<>();
      List<Double> residuals = new ArrayList<>();
      Settings settings =
          Settings.builder()
              .backend(backend)
              .method(Method.STATIC)
              .penalty(data.get("c").asDouble())
              .stepSize(data.get("lambda").asDouble())
              .tolerance(data.get("tolerance").asDouble())
              .dampening(run.get("theta").asDouble())
              .relaxation(run.get("chi").asDouble())
              .allowUnproven(run.get("theta").asDouble() == 0)
              .listener(
                  sweep -> {
                    points.add(sweep.x());
                    residuals.add(Math.max(sweep.stationarity(), sweep.infeasibility()));
                  })
              .build();

      Result result = Solver.solve(consensus(data, run.get("gamma").asDouble()), settings);

      assertEquals(Status.SOLVED, result.status());
      assertEquals(run.get("sweepsToTolerance").asLong(), result.sweeps());
      assertEquals(3 * result.sweeps(), result.innerIterations(), "each block has a closed form");
      for (int k = 0; k < run.get("x").size(); k++) {
        assertArrayEquals(numbers(run.get("x").get(k), 1), points.get(k), 1e-12);
        assertEquals(run.get("residual").get(k).asDouble(), residuals.get(k), 1e-12);
      }
    }
  }

  private static Problem consensus(JsonNode data, double gamma) {
    int n = data.get("n").asInt();
    Problem.Builder builder = Problem.builder();
    for (int t = 1; t <= 3; t++) {
      builder.block("x" + t, n, Regulariser.box(-gamma, gamma));
    }
    for (int t = 1; t <= 2; t++) {
      Matrix hessian = Matrix.scaledIdentity(n, -data.get("alpha" + t).asDouble());
      builder.minimise(Smooth.quadratic(hessian, numbers(data.get("beta" + t), -1)).on("x" + t));
      builder.subjectTo(
          Constraint.of("x" + t, Matrix.identity(n))
              .plus("x3", Matrix.scaledIdentity(n, -1))
              .equalTo(0));
    }
    return builder.build();
  }

  private static double[] numbers(JsonNode array, double factor) {
    return IntStream.range(0, array.size())
        .mapToDouble(k -> factor * array.get(k).asDouble())
        .toArray();
  }
}
