package org.dpadmm.examples;

import static org.dpadmm.examples.RobustRegression.CAUCHY_SCALE;
import static org.dpadmm.examples.RobustRegression.FEATURES;
import static org.dpadmm.examples.RobustRegression.MCP_SHAPE;
import static org.dpadmm.examples.RobustRegression.MCP_WEIGHT;
import static org.dpadmm.examples.RobustRegression.SAMPLES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.dpadmm.Loss;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.junit.jupiter.api.Test;

class RobustRegressionTest {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;
  private final RobustRegression example = new RobustRegression();

  @OnEachBackend
  void recoversTheSupportOfTheSignal(String backend) {
    Result result = example.solve(TestSettings.on(backend));

    double[] w = result.x();
    double[] slopes =
        Arrays.stream(
                Plain.vector(SAMPLES, i -> Plain.dot(example.features[i], w) - example.observed[i]))
            .map(r -> r / (1 + Math.pow(r / CAUCHY_SCALE, 2)) / SAMPLES)
            .toArray();
    double[] fit = Plain.transposeTimes(example.features, slopes);
    new Stationarity(result)
        .row(0, j -> 1, 0)
        .row(1, j -> j == 0 ? 1 : j == 1 ? -1 : 0, UNBOUNDED)
        .verify(
            Plain.vector(FEATURES, j -> fit[j] + Plain.mcpSlope(w[j], MCP_WEIGHT, MCP_SHAPE)),
            Plain.l1(MCP_WEIGHT, -UNBOUNDED, UNBOUNDED));
    assertArrayEquals(
        Plain.vector(FEATURES, j -> Math.signum(example.signal[j])),
        Plain.vector(FEATURES, j -> Math.signum(w[j]) + 0.0));
  }

  @Test
  void beatsTheLassoAtEveryWeight() {
    Settings settings = TestSettings.on("cpu");
    double robust = example.error(example.solve(settings));
    for (double weight = 0.0125; weight < 10; weight *= 2) {
      Result lasso = example.fit(Loss.squared(), Regulariser.l1(weight), settings);
      assertTrue(lasso.isSolved(), lasso.toString());
      assertTrue(10 * robust < example.error(lasso), "weight " + weight);
    }
  }
}
