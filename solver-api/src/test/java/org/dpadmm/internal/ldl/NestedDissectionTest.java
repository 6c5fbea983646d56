package org.dpadmm.internal.ldl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NestedDissectionTest {
  private static final Graph CUBE = new Meshes().box(22, 22, 22).graph();

  @Test
  void aCubeCostsFarLessThanByMinimumDegree() {
    assertTrue(cost(CUBE, FactorCost.UNLIMITED) < 0.7 * byDegree(CUBE));
  }

  @Test
  void aSpaceTimeMeshCostsHalfAsMuchAsByMinimumDegree() {
    // Refining the best level alone gives 0.55.
    Graph graph = new Meshes().heat(26, 26).graph();
    assertTrue(cost(graph, FactorCost.UNLIMITED) < 0.5 * byDegree(graph));
  }

  @Test
  void aLimitThatOnlyDissectionMeetsIsMet() {
    FactorCost limit = new FactorCost(Double.MAX_VALUE, 0.8 * byDegree(CUBE));
    assertEquals(cost(CUBE, FactorCost.UNLIMITED), cost(CUBE, limit));
  }

  @Test
  void theChoiceIsNeverDearerThanMinimumDegree() {
    for (int seed = 0; seed < 8; seed++) {
      Graph graph = Meshes.mixed(seed);
      assertTrue(cost(graph, FactorCost.UNLIMITED) <= byDegree(graph), "seed " + seed);
    }
  }

  @Test
  void stagesHoldEachNodeOnceAndLeaveLateNodesLast() {
    for (int seed = 0; seed < 12; seed++) {
      Graph graph = Meshes.mixed(seed);
      int lateFrom = graph.size() - 5 * seed;
      Stages whole = Stages.single(graph, lateFrom);
      Stages stages = NestedDissection.of(graph, whole, FactorCost.UNLIMITED, () -> false);
      assertTrue(stages.count() > 2);
      int[] order = MinimumDegree.order(graph, stages, FactorCost.UNLIMITED, () -> false);
      assertArrayEquals(
          IntStream.range(lateFrom, graph.size()).toArray(),
          Arrays.copyOfRange(order, lateFrom, graph.size()));
      Arrays.sort(order);
      assertArrayEquals(IntStream.range(0, graph.size()).toArray(), order);
    }
  }

  @Test
  void aRefinedSeparatorSeparatesAndBeatsItsLevel() {
    Graph graph = new Meshes().box(30, 40, 1).attach(150, 2, new Random(1)).graph();
    LevelStructure levels = new LevelStructure(graph, 0);
    Separator separator = new Separator(graph, levels);
    assertTrue(separator.cost() < levels.bestCost());
    int[] count = new int[3];
    for (int node = 0; node < graph.size(); node++) {
      count[separator.side[node]]++;
      for (int p = graph.start()[node]; p < graph.start()[node + 1]; p++) {
        assertTrue(separator.side[node] + separator.side[graph.neighbour()[p]] != 1);
      }
    }
    assertArrayEquals(count, separator.count);
  }

  @Test
  void givesUpAtASeparatorThatPassesTheLimit() {
    Stages whole = Stages.single(CUBE, CUBE.size());
    assertNull(NestedDissection.of(CUBE, whole, new FactorCost(1e4, 1e30), () -> false));
    assertNull(NestedDissection.of(CUBE, whole, FactorCost.UNLIMITED, () -> true));
  }

  private static double cost(Graph graph, FactorCost limit) {
    return Elimination.plan(graph, graph.size(), limit, () -> false).cost().multiplications();
  }

  private static double byDegree(Graph graph) {
    Stages whole = Stages.single(graph, graph.size());
    int[] order = MinimumDegree.order(graph, whole, FactorCost.UNLIMITED, () -> false);
    return EliminationTree.of(graph, order).cost().multiplications();
  }
}
