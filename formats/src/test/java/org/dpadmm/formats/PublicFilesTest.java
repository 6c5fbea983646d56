package org.dpadmm.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Result;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.dpadmm.internal.host.HostProducts;
import org.dpadmm.internal.model.Objective;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files from other projects, with their published answers. */
class PublicFilesTest extends FileFixture {
  private static Path data(String name) {
    Path root = Path.of(System.getProperty("dpadmm.data", "data"));
    assumeTrue(Files.isDirectory(root), "no public problem sets at " + root + "; set dpadmm.data");
    return root.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
  void theGeneratedNcvxqpIsCutests(int number) throws IOException {
    Problem published = read(data("nonconvex/NCVXQP" + number + ".qps.gz"));
    assertSameProblem(published, Families.generate("ncvxqp" + number, 1000, 0));
  }

  @ParameterizedTest
  @CsvSource({
    "qjh.lp, -5.25", "qjh.mps, -5.25", "qjh_qmatrix.mps, -5.25", "qjh_quadobj.mps, -5.25",
    "qptestnw.lp, -6.45", "2821-quadobj.mps, -6", "2821-qmatrix.mps, -6", "qp-example.qps, 8.371875"
  })
  void convexFilesReachTheirOptimum(String name, double optimum) throws IOException {
    Result result = Solver.solve(read(data("formats/" + name)));
    assertEquals(Status.SOLVED, result.status());
    assertEquals(optimum, result.objective(), 1e-4);
  }

  /** The value at a known minimiser depends on the reading alone, unlike that of a local solve. */
  @ParameterizedTest
  @CsvSource({
    "QPLIB_0018.qplib.gz, false, 13=0.20963657 16=0.27523056 38=0.22699792 40=0.28813495, -6.386014982",
    "QPLIB_2712.qplib.gz, false, 59=0.01113079 118=0.98886921, 0.01286883278",
    "HS44-mirrored.qplib, true, 1=3 3=4, -15",
    "HS44-mirrored.qplib, true, 0=3 2=4, -13"
  })
  void nonconvexFilesHaveTheirKnownMinima(String name, boolean mirrored, String point, double value)
      throws IOException {
    Problem problem =
        ProblemFiles.read(
            data("formats/" + name), ReadOptions.defaults().withMirroredQplib(mirrored));
    double[] x = new double[problem.variableCount()];
    for (String entry : point.split(" ", -1)) {
      String[] parts = entry.split("=", -1);
      x[Integer.parseInt(parts[0])] = Double.parseDouble(parts[1]);
    }
    Objective f = problem.model().f();
    double curvature = HostProducts.dot(x, Matrix.adopt(f.hessian()).times(x));
    assertEquals(value, f.constant() + HostProducts.dot(x, f.linear()) + curvature / 2, 1e-8);
    assertEquals(Status.SOLVED, Solver.solve(problem).status());
  }

  @ParameterizedTest
  @CsvSource({"qpinfeasible.lp, INFEASIBLE", "qpunbounded.lp, UNBOUNDED"})
  void verdicts(String name, Status status) throws IOException {
    assertEquals(status, Solver.solve(read(data("formats/" + name))).status());
  }

  @Test
  void otherClassesOfProblemAreRefusedByName() {
    Path quadratic = data("formats/qcqp.lp");
    assertRefused(() -> read(quadratic), 4, "constraint 'c1' is quadratic");
    assertRefused(() -> read(data("formats/milp.mps")), 7, "variable 'x2' is integer");
  }

  @Test
  void aFixedFileWithSpacesInNames() throws IOException {
    Problem problem = read(data("maros-meszaros/QFORPLAN.qps.gz"));
    assertEquals(List.of(421, 161), List.of(problem.variableCount(), problem.rowCount()));
    assertEquals("DEDO3 11", problem.variableNames().get(0));
  }
}
