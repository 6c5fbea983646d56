package org.dpadmm.tests.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.dpadmm.Constraint;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Smooth;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.ProblemFiles;
import org.dpadmm.internal.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The degenerate and ill-conditioned members of the public problem sets. */
class HardDataSetsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "LISWET8",
        "QPILOTNO",
        "QFORPLAN",
        "QCAPRI",
        "QGROW7",
        "QPCBOEI2",
        "QSHARE1B",
        "QFFFFF80",
        "KSIP",
        "HS268",
        "PRIMALC8",
        "STADAT2",
        "POWELL20",
        "VALUES"
      })
  void reachesThePublishedOptimum(String name) throws IOException, FormatException {
    Result result = Solver.solve(ProblemFiles.read(data("maros-meszaros/" + name + ".qps.gz")));
    double optimum =
        Files.readAllLines(data("maros-meszaros/optima.csv")).stream()
            .filter(line -> line.startsWith(name + ","))
            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
            .findFirst()
            .orElseThrow();
    assertEquals(Status.SOLVED, result.status());
    assertEquals(optimum, result.objective(), 1e-4 * (1 + Math.abs(optimum)));
  }

  @ParameterizedTest
  @CsvSource({
    "nonconvex/BLOWEYA.qps.gz, SOLVED",
    "nonconvex/QPNBLEND.qps.gz, SOLVED",
    "nonconvex/NASH.qps.gz, INFEASIBLE",
    "formats/qpinfeasible.lp, INFEASIBLE",
    "formats/qpunbounded.lp, UNBOUNDED"
  })
  void reachesTheKnownVerdict(String file, Status verdict) throws FormatException {
    assertEquals(verdict, Solver.solve(ProblemFiles.read(data(file))).status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"QSCAGR7", "QSHARE1B", "QFORPLAN"})
  void findsAMinimumOfAnIndefiniteObjectiveFarFromTheStart(String name) throws FormatException {
    Model model = ProblemFiles.read(data("maros-meszaros/" + name + ".qps.gz")).model();
    int n = model.variableCount();
    double[] diagonal = IntStream.range(0, n).mapToDouble(j -> 11.0 * j / n - 1).toArray();
    Problem indefinite =
        Examples.problem(
            n,
            Regulariser.box(model.h().lower(), model.h().upper()),
            Smooth.quadratic(Matrix.diagonal(diagonal), model.f().linear()),
            Constraint.of(Matrix.adopt(model.rows().matrix().explicit()))
                .between(model.rows().lower(), model.rows().upper()));
    assertEquals(Status.SOLVED, Solver.solve(indefinite).status());
  }

  /**
   * Unless every pivot is raised once rounding shows, the factor's entries grow across this mesh.
   */
  @Test
  void solvesAControlProblemOnAFineMesh() throws FormatException {
    Result result =
        Solver.solve(
            ProblemFiles.read(data("large/CONT-300.qps.gz")),
            Settings.builder().iterationLimit(40).build());
    assertEquals(Status.SOLVED, result.status());
  }

  private static Path data(String name) {
    Path file = Path.of(System.getProperty("dpadmm.data", ""), name);
    assumeTrue(Files.exists(file), "the public data folder is absent");
    return file;
  }
}
