package org.dpadmm.tests.verdict;

import static org.dpadmm.tests.verdict.Examples.convexFit;
import static org.dpadmm.tests.verdict.Examples.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dpadmm.BlockMethod;
import org.dpadmm.Cancellation;
import org.dpadmm.Constraint;
import org.dpadmm.InvalidProblemException;
import org.dpadmm.Loss;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Session;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.dpadmm.formats.Families;
import org.dpadmm.internal.dense.DenseKernels;
import org.dpadmm.internal.host.Chunks;
import org.dpadmm.internal.interior.InteriorPlan;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.run.SetUpCache;
import org.dpadmm.internal.scaling.Scaling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InteriorChoiceTest {
  @Test
  void aCheapConvexProblemGoesToNewtonAtOnceAndEndsExact() {
    Result result = Solver.solve(convexFit(500, 1));
    assertEquals(Status.SOLVED, result.status());
    assertTrue(result.factorisations() > 0 && result.hessianProducts() < 100, result.toString());
    assertTrue(Math.max(result.primalResidual(), result.dualResidual()) < 1e-11);
  }

  @Test
  void newtonTakesOverWhenMatrixFreeStepsAreSlow() {
    Result result = Solver.solve(convexFit(2000, -1));
    assertEquals(Status.SOLVED, result.status());
    assertTrue(result.factorisations() > 0);
    assertEquals(List.of("augmented-lagrangian", "interior-point"), result.engines());
    assertTrue(result.hessianProducts() < 1000, result.toString());
  }

  @Test
  void aLargeProblemWithFillStaysMatrixFree() {
    Result result = Solver.solve(Families.generate("ncvxqp4", 5000, 0));
    assertEquals(Status.SOLVED, result.status());
    assertEquals(0, result.factorisations());
  }

  @Test
  void theUserCanRuleOutFactorisations() {
    assertEquals(0, solve(convexFit(20, 1), BlockMethod.MATRIX_FREE).factorisations());
  }

  @Test
  void noPlanIsMadePastALimitOnMemoryOrWork() {
    Model model = Families.generate("ncvxqp1", 2000, 0).model();
    InteriorPlan plan = InteriorPlan.within(model, 1e12, 1e9, () -> false, new DenseKernels());
    assertNotNull(plan);
    assertNull(
        InteriorPlan.within(model, plan.factorWork() / 2, 1e9, () -> false, new DenseKernels()));
    assertNull(InteriorPlan.within(model, 1e12, 4e6, () -> false, new DenseKernels()));
    assertNull(InteriorPlan.within(model, 1e12, 1e9, () -> true, new DenseKernels()));
  }

  @Test
  void aBandedHessianIsCondensedAndAScatteredOneIsRefusedBeforeAnyWork() {
    DenseKernels kernels = new DenseKernels();
    assertNotNull(
        InteriorPlan.ifCondensed(convexFit(500, 1).model(), 1e12, 1e9, () -> false, kernels));
    Model scattered = Families.generate("ncvxqp4", 2000, 0).model();
    assertNull(InteriorPlan.ifCondensed(scattered, 1e12, 1e9, () -> fail("lifted"), kernels));
  }

  @Test
  void equalitiesAloneTakeOneFactor() {
    double[] linear = new Random(1).doubles(500, -2, 2).toArray();
    Result result =
        Solver.solve(
            Examples.problem(
                linear.length,
                Regulariser.free(),
                Smooth.quadratic(Matrix.identity(linear.length), linear),
                Constraint.of(Examples.band(linear.length, 1, 3, 1)).equalTo(1)));
    assertEquals(Status.SOLVED, result.status());
    assertEquals(1, result.factorisations());
    assertTrue(Math.max(result.primalResidual(), result.dualResidual()) < 1e-11);
  }

  /** Large costs are no sign of divergence, and small ones must outweigh the regularisation. */
  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e-9})
  void theSizeOfTheCostsHardlyMatters(double size) {
    double[] cost = new Random(1).doubles(500, -2, 2).toArray();
    Result plain = Solver.solve(linearProgram(cost));
    Result scaled = Solver.solve(linearProgram(Arrays.stream(cost).map(c -> size * c).toArray()));
    assertEquals(Status.SOLVED, scaled.status());
    assertEquals(plain.objective(), scaled.objective() / size, 1e-8);
    assertTrue(scaled.work() < 1.3 * plain.work(), scaled.work() + " against " + plain.work());
  }

  /** Far lower ones would let a nonconvex warm start slide off the rows, into another basin. */
  @Test
  void anAnswerLeavesPenaltiesInTheUnitsOfTheMatrixFreeEngine() {
    Random random = new Random(3);
    Matrix features = Matrix.dense(120, 4, random.doubles(480, -1, 3).toArray());
    double[] labels = random.doubles(120, -1, 1).map(Math::signum).toArray();
    for (Smooth f :
        List.of(
            Smooth.loss(Loss.logistic(), features, labels).times(0.01),
            Smooth.quadratic(Matrix.diagonal(1, 2, 3, 4), new double[] {-1, 1, -2, 2}))) {
      Problem problem =
          Examples.problem(
              4, Regulariser.box(-3, 3), f, Constraint.of(Matrix.row(1, 0, -1, 0)).equalTo(0));
      Result result = Solver.solve(problem);
      assertEquals(List.of("interior-point"), result.engines());
      Scaling scaling =
          Scaling.equilibrate(problem.model(), new double[4], new SetUpCache(false), Chunks.SERIAL);
      double ratio =
          result.warmStart().penalties()[0] / scaling.clipPenalties(new double[0], 0.1, 0.1)[0];
      assertTrue(ratio > 0.25 && ratio < 4, "ratio: " + ratio);
    }
  }

  private static Problem linearProgram(double[] cost) {
    return Examples.problem(
        cost.length,
        Regulariser.box(-1, 1),
        Smooth.linear(cost),
        Constraint.of(Examples.band(cost.length, 1, 2, 1)).between(-1, 1));
  }

  @Test
  void newtonStopsAtALimitWithAPoint() {
    Result limited = Solver.solve(convexFit(500, 1), Settings.builder().iterationLimit(2).build());
    assertEquals(Status.ITERATION_LIMIT, limited.status());
    assertEquals(2, limited.sweeps());
    assertTrue(Double.isFinite(limited.objective()) && limited.primalResidual() < 1);

    Cancellation cancellation = new Cancellation();
    Settings settings =
        Settings.builder().cancellation(cancellation).listener(i -> cancellation.cancel()).build();
    Result cancelled = Solver.solve(convexFit(500, 1), settings);
    assertEquals(Status.INTERRUPTED, cancelled.status());
    assertEquals(1, cancelled.sweeps());
  }

  @Test
  void aSmallChangeIsSolvedFromTheLastActiveSet() {
    Random random = new Random(1);
    double[] linear = random.doubles(2000, -2, 2).toArray();
    Problem problem =
        Examples.problem(
            linear.length,
            Regulariser.box(-1, 1),
            Smooth.quadratic(Matrix.identity(linear.length), linear),
            Constraint.of(Examples.band(linear.length, 1, 2, 1)).between(-1, 1));
    Problem changed =
        problem.withLinear(
            Arrays.stream(linear).map(q -> q * (1 + random.nextDouble(-0.01, 0.01))).toArray());
    try (Session session = new Session(Settings.defaults())) {
      session.solve(problem);
      Result warm = session.solve(changed);
      Result cold = Solver.solve(changed);
      assertEquals(cold.objective(), warm.objective(), 1e-7);
      assertTrue(3 * warm.work() <= cold.work(), warm.work() + " against " + cold.work());
    }
  }

  @Test
  void newtonIsRefusedForANonconvexPenalty() {
    Problem mcp = Examples.problem(2, Regulariser.mcp(1, 3), Smooth.quadratic(Matrix.identity(2)));
    Exception refusal =
        assertThrows(InvalidProblemException.class, () -> solve(mcp, BlockMethod.NEWTON));
    assertTrue(refusal.getMessage().contains("needs a QP"));
  }
}
