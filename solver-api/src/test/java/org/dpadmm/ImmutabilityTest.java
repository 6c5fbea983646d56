package org.dpadmm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dpadmm.internal.model.Domain;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.model.Term;
import org.junit.jupiter.api.Test;

class ImmutabilityTest {
  private static final double[] ORIGINAL = {1, 2};
  private final double[] values = ORIGINAL.clone();

  @Test
  void matricesCopyTheirArrays() {
    int[] rows = {0, 0};
    int[] columns = {0, 1};
    List<Matrix> matrices =
        List.of(
            Matrix.row(values),
            Matrix.dense(new double[][] {values}),
            Matrix.sparse(1, 2, rows, columns, values),
            Matrix.compressedRows(2, new int[] {0, 2}, columns, values));
    Matrix diagonal = Matrix.diagonal(values);
    Arrays.fill(values, 9);
    Arrays.fill(columns, 0);

    matrices.forEach(m -> assertArrayEquals(ORIGINAL, m.transposeTimes(new double[] {1})));
    assertArrayEquals(ORIGINAL, diagonal.times(new double[] {1, 1}));
  }

  @Test
  void partsCopyTheirArraysBeforeTheProblemIsBuilt() {
    int[] sizes = {1, 1};
    Problem.Builder builder =
        Problem.builder()
            .block("x", 2, Regulariser.elasticNet(values, values).within(values, values))
            .block("g", 2, Regulariser.groupL2(sizes, values))
            .minimise(Smooth.linear(values).on("x"))
            .minimise(Smooth.loss(Loss.squared(), Matrix.identity(2), values, values).on("x"))
            .subjectTo(Constraint.of("x", Matrix.identity(2)).equalTo(values));
    Arrays.fill(values, 9);
    Arrays.fill(sizes, 9);

    Model model = builder.build().model();
    Domain h = model.h();
    Term.OfMap loss = (Term.OfMap) model.f().terms().get(0);
    double[] weights = ((Segment.Groups) h.segments().get(0)).parameter();
    Stream.of(h.lower(), h.upper(), h.l1(), h.l2(), weights, model.f().linear())
        .forEach(kept -> assertArrayEquals(ORIGINAL, Arrays.copyOf(kept, 2)));
    Stream.of(loss.target(), loss.weight(), model.rows().lower(), model.rows().upper())
        .forEach(kept -> assertArrayEquals(ORIGINAL, kept));
  }

  @Test
  void neitherLaterBuildingNorChangedCopiesTouchAProblem() {
    Problem.Builder builder =
        Problem.builder()
            .block("x", 2, Regulariser.l1(values).within(new double[] {0}, values))
            .minimise(Smooth.linear(values))
            .subjectTo(Constraint.of(Matrix.identity(2)).atMost(values));
    Problem problem = builder.build();
    double[] nine = {9, 9};
    builder.block("more", 1, Regulariser.free());

    Problem changed =
        problem
            .withLinear(nine)
            .withBounds("x", nine, nine)
            .withL1Weights("x", nine)
            .withRowBounds(nine, nine);

    assertEquals(List.of("x"), problem.blockNames());
    vectors(problem).forEach(kept -> assertArrayEquals(ORIGINAL, kept));
    vectors(changed).forEach(kept -> assertArrayEquals(nine, kept));
  }

  @Test
  void settingsAndWarmStartsKeepTheirValues() {
    WarmStart start = WarmStart.of(values);
    Settings.Builder builder = Settings.builder().starts(3);
    Settings settings = builder.build();
    builder.starts(4);
    assertEquals(5, settings.toBuilder().starts(5).build().starts());
    Arrays.fill(values, 9);
    Arrays.fill(start.x(), 9);

    assertEquals(3, settings.starts());
    assertArrayEquals(ORIGINAL, start.x());
  }

  private static Stream<double[]> vectors(Problem problem) {
    Model model = problem.model();
    return Stream.of(model.f().linear(), model.h().upper(), model.h().l1(), model.rows().upper());
  }
}
