package org.dpadmm.cli;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import org.dpadmm.Result;
import org.dpadmm.Status;
import org.junit.jupiter.api.Test;

class TrainingRunTest {
  /** A solve that fails early, or an engine that none reaches, leaves its lambdas unarchived. */
  @Test
  void itsProblemsAreSolvedByEachEngineThatAFileCanReach() {
    List<Result> results = TrainingRun.solveComposites();
    assertEquals(
        Set.of("dp-admm", "augmented-lagrangian", "interior-point"),
        results.stream()
            .filter(Result::isSolved)
            .flatMap(result -> result.engines().stream())
            .collect(toSet()));
    assertEquals(
        List.of(),
        results.stream()
            .map(Result::status)
            .filter(status -> status != Status.SOLVED && status != Status.ITERATION_LIMIT)
            .toList());
  }
}
