package org.dpadmm.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Smooth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QplibTest extends FileFixture {
  private static final String SAMPLE = "bakery.qplib";

  @Test
  void theMirroredConventionDoesNotHalve() throws IOException {
    Path file = save(SAMPLE, edited(SAMPLE, "2 1 1~", "1 2 0.5~"));
    Problem problem = ProblemFiles.read(file, ReadOptions.defaults().withMirroredQplib(true));
    assertSameProblem(bakery(), problem);
    assertEquals(List.of("c1", "crème", "c3"), problem.rowNames());
  }

  @Test
  void theTypeLeavesSectionsOutAndTheFileStatesInfinity() throws IOException {
    Problem problem =
        read(SAMPLE, "p LCB minimize 2 3 0 1 1e6 -1e6 0 5 0 0 0 0 0 0 0".replace(' ', '\n'));
    assertSameProblem(
        Problem.builder()
            .block("x", 2, Regulariser.box(-INF, 5))
            .minimise(Smooth.linear(3, 3), Smooth.constant(1))
            .build(),
        problem);
    assertEquals(List.of(), warnings);
  }

  @Test
  void integerVariablesAndQuadraticRowsAreRefusedByName() throws IOException {
    String mixed = edited(SAMPLE, "0 # starting", "0~1~2 1~0 # starting").replace("QCL", "QML");
    assertRefused(() -> read(SAMPLE, mixed), 36, "'éclair' is integer");
    String curved = edited(SAMPLE, "4 # entries of A", "1~2 1 1 3~4").replace("QCL", "QCQ");
    assertRefused(() -> read(SAMPLE, curved), 15, "'crème' is quadratic");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          QCL | QP | 3 | three-letter type
          QCL | QIL | 3 | is integer
          2 # entries of Q | 1 | 9 | expected the default for the linear term
          2 # entries of Q | 3~1 2 1 | 10 | its mirror is on line 8
          1 1 -2 | 1 3 -2 | 8 | from 1 to 2
          1 1 -2 | 1 1 NaN | 8 | NaN
          4 # default upper | -4 # | 31 | lower bound 0.0 is above
          ~2 crème | | 43 | cut short
          """)
  void faultsAreLocated(String piece, String replacement, int line, String cause) {
    assertRefused(() -> read(SAMPLE, edited(SAMPLE, piece, replacement)), line, cause);
  }
}
