package org.dpadmm.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dpadmm.InvalidProblemException;
import org.dpadmm.Problem;
import org.dpadmm.Solver;
import org.dpadmm.Status;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.internal.model.Tile;
import org.dpadmm.spi.Entries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FamiliesTest extends FileFixture {
  static List<String> names() {
    return Families.names();
  }

  @ParameterizedTest
  @MethodSource("names")
  void everySizeSurvivesBothFormats(String family) throws IOException {
    for (int size : new int[] {1, 6, 39}) {
      Problem problem = Families.generate(family, size, 1);
      assertEquals(family.equals("consensus") ? Math.max(3, size) : size, problem.variableCount());
      ProblemFiles.write(problem, folder.resolve("a.json"));
      assertSameProblem(problem, read(folder.resolve("a.json")));
      ProblemFiles.write(problem, folder.resolve("a.qps"));
      assertSameProblem(problem, read(folder.resolve("a.qps")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"random-sparse", "consensus", "simplex"})
  void theSeedDecidesANonconvexProblem(String family) {
    Problem problem = Families.generate(family, 30, 7);
    assertSameProblem(problem, Families.generate(family, 30, 7));
    assertFalse(
        Arrays.equals(
            problem.model().f().linear(), Families.generate(family, 30, 8).model().f().linear()));
    assertTrue(Matrices.get(problem.model().f().hessian(), 0, 0) < 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"random-sparse", "consensus", "simplex", "ncvxqp"})
  void eachSolves(String family) {
    assertEquals(Status.SOLVED, Solver.solve(Families.generate(family, 60, 1)).status());
  }

  @Test
  void consensusKeepsItsBlocksAndIdentitiesInAModelFile() throws IOException {
    ProblemFiles.write(Families.generate("consensus", 12, 1), folder.resolve("a.json"));
    Problem problem = read(folder.resolve("a.json"));
    LinearMap rows = problem.model().rows().matrix();
    assertEquals(List.of("x1", "x2", "x3"), problem.blockNames());
    assertTrue(rows.tiles().stream().allMatch(Tile.Identity.class::isInstance));
    assertArrayEquals(
        of(-8, -8, -8, -8, -4, -4, -4, -4),
        rows.times(Entries.PLAIN, false, IntStream.range(0, 12).asDoubleStream().toArray()));
  }

  @Test
  void aBadNameOrSizeIsRefused() {
    assertThrows(InvalidProblemException.class, () -> Families.generate("ncvxqp10", 10, 1));
    assertThrows(InvalidProblemException.class, () -> Families.generate("ncvxqp", 0, 1));
    assertThrows(InvalidProblemException.class, () -> Families.generate("simplex", 1_000_000, 1));
  }
}
