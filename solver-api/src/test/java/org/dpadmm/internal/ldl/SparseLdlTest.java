package org.dpadmm.internal.ldl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
  private static final SparseLdl.PivotRule AS_COMPUTED = (node, pivot, magnitude) -> pivot;

  @Test
  void solvesQuasiDefiniteSystemsAndShowsTheirInertia() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      int size = seed < 3 ? seed : random.nextInt(160);
      int positive = random.nextInt(size + 1);
      double[][] matrix = quasiDefinite(random, size, positive);
      Graph graph = graph(size, (i, j) -> matrix[i][j] != 0);
      int lateFrom = seed % 2 == 0 ? size : positive;
      SparseLdl ldl =
          new SparseLdl(Elimination.plan(graph, lateFrom, FactorCost.UNLIMITED, () -> false));
      double[] diagonal = IntStream.range(0, size).mapToDouble(i -> matrix[i][i]).toArray();
      double[] entries = offDiagonal(matrix);
      // A factorisation that was given up half way must leave nothing behind.
      ldl.factor(
          diagonal,
          entries,
          (node, pivot, magnitude) -> node == size / 2 ? Double.NaN : 1,
          () -> false);
      SparseLdl.PivotRule checkSign =
          (node, pivot, magnitude) -> {
            assertEquals(node < positive, pivot > 0);
            assertTrue(magnitude >= Math.abs(pivot) * (1 - 1e-12));
            return pivot;
          };
      assertTrue(ldl.factor(diagonal, entries, checkSign, () -> false));
      double[] rightSide = random.doubles(size, -1, 1).toArray();
      double[] x = new double[size];
      ldl.solve(rightSide, x);
      for (int i = 0; i < size; i++) {
        double[] row = matrix[i];
        double product = IntStream.range(0, size).mapToDouble(j -> row[j] * x[j]).sum();
        assertEquals(rightSide[i], product, 1e-11, "seed " + seed);
      }
    }
  }

  @Test
  void tellsTheRuleEachPivotAndTheSizeOfItsTerms() {
    for (int seed = 0; seed < 12; seed++) {
      int size = 200;
      double[][] matrix = quasiDefinite(new Random(seed), size, 120);
      Elimination plan = plan(graph(size, (i, j) -> matrix[i][j] != 0), FactorCost.UNLIMITED);
      double[] diagonal = IntStream.range(0, size).mapToDouble(i -> matrix[i][i]).toArray();
      double[] pivots = new double[size];
      double[] magnitudes = new double[size];
      SparseLdl.PivotRule note =
          (node, pivot, magnitude) -> {
            pivots[node] = pivot;
            magnitudes[node] = magnitude;
            return pivot;
          };
      assertTrue(new SparseLdl(plan).factor(diagonal, offDiagonal(matrix), note, () -> false));
      double[] sizes = Arrays.stream(diagonal).map(Math::abs).toArray();
      int[] order = plan.supernodes.order();
      for (int k = 0; k < size; k++) {
        double[] row = matrix[order[k]];
        assertEquals(row[order[k]], pivots[order[k]], 1e-12 * sizes[order[k]]);
        assertEquals(sizes[order[k]], magnitudes[order[k]], 1e-12 * sizes[order[k]]);
        for (int i : Arrays.copyOfRange(order, k + 1, size)) {
          double ratio = row[i] / row[order[k]];
          sizes[i] += Math.abs(ratio * row[i]);
          Arrays.setAll(matrix[i], j -> matrix[i][j] - ratio * row[j]);
        }
      }
    }
  }

  @Test
  void predictsTheFillOfADenseElimination() {
    for (int seed = 0; seed < 40; seed++) {
      double[][] matrix = quasiDefinite(new Random(seed), 70, 40);
      Elimination plan = plan(graph(70, (i, j) -> matrix[i][j] != 0), FactorCost.UNLIMITED);
      int entries = 0;
      for (int k = 0; k < 70; k++) {
        double[] pivotRow = matrix[plan.supernodes.order()[k]];
        int[] later =
            Arrays.stream(plan.supernodes.order(), k + 1, 70)
                .filter(i -> pivotRow[i] != 0)
                .toArray();
        entries += later.length;
        Arrays.stream(later).forEach(i -> Arrays.stream(later).forEach(j -> matrix[i][j] = 1));
      }
      assertEquals(entries, plan.cost().entries());
    }
  }

  @Test
  void aTreeOrADenseRowCausesNoFill() {
    Graph tree = graph(1000, (i, j) -> i == j / 3 || j == i / 3);
    Graph arrow = graph(1000, (i, j) -> i == 0 || j == 0);
    assertEquals(999, plan(tree, FactorCost.UNLIMITED).cost().entries());
    assertEquals(999, plan(arrow, FactorCost.UNLIMITED).cost().entries());
  }

  @Test
  void aNodeIsASpokeOnlyIfItsNeighboursKeepTheirDegrees() {
    Graph columnsOfRows = graph(44, (i, j) -> (i < 4) != (j < 4));
    assertEquals(40, spokes(columnsOfRows));
    // The root has fewer neighbours than its children have, but theirs are leaves.
    Graph tree = graph(1 + 10 + 200, (i, j) -> parent(i) == j || parent(j) == i);
    assertEquals(200, spokes(tree));
    assertEquals(210, plan(tree, FactorCost.UNLIMITED).cost().entries());
  }

  private static int parent(int node) {
    return node == 0 ? -1 : node <= 10 ? 0 : 1 + node % 10;
  }

  private static long spokes(Graph graph) {
    int[] ones = IntStream.range(0, graph.size()).map(node -> 1).toArray();
    int[] degree = IntStream.range(0, graph.size()).map(graph::degree).toArray();
    boolean[] spoke = Spokes.of(graph, ones, degree);
    return IntStream.range(0, graph.size()).filter(node -> spoke[node]).count();
  }

  @Test
  void aGridFillsFarLessThanItsBand() {
    assertTrue(plan(grid(50), FactorCost.UNLIMITED).cost().entries() < 50 * 50 * 50 / 3.0);
  }

  @Test
  void givesUpPastALimit() {
    FactorCost cost = plan(grid(30), FactorCost.UNLIMITED).cost();
    assertNotNull(
        plan(grid(30), new FactorCost(1.1 * cost.entries(), 1.1 * cost.multiplications())));
    assertNull(plan(grid(30), new FactorCost(cost.entries() - 1, Double.MAX_VALUE)));
    assertNull(plan(grid(30), new FactorCost(Double.MAX_VALUE, cost.multiplications() - 1)));
  }

  @Test
  void stopsWhenAsked() {
    Graph graph = grid(40);
    assertNull(Elimination.plan(graph, graph.size(), FactorCost.UNLIMITED, () -> true));
    double[] diagonal = new double[graph.size()];
    Arrays.fill(diagonal, 1);
    SparseLdl ldl = new SparseLdl(plan(graph, FactorCost.UNLIMITED));
    assertFalse(
        ldl.factor(diagonal, new double[graph.neighbour().length], AS_COMPUTED, () -> true));
  }

  private static Elimination plan(Graph graph, FactorCost limit) {
    return Elimination.plan(graph, graph.size(), limit, () -> false);
  }

  private static Graph grid(int side) {
    return graph(
        side * side, (i, j) -> Math.abs(i / side - j / side) + Math.abs(i % side - j % side) == 1);
  }

  private static Graph graph(int size, BiPredicate<Integer, Integer> linked) {
    int[] start = new int[size + 1];
    IntStream.Builder neighbours = IntStream.builder();
    for (int i = 0; i < size; i++) {
      start[i + 1] = start[i];
      for (int j = 0; j < size; j++) {
        if (i != j && linked.test(i, j)) {
          neighbours.add(j);
          start[i + 1]++;
        }
      }
    }
    return new Graph(size, start, neighbours.build().toArray());
  }

  private static double[] offDiagonal(double[][] matrix) {
    int size = matrix.length;
    return IntStream.range(0, size * size)
        .filter(k -> k / size != k % size)
        .mapToDouble(k -> matrix[k / size][k % size])
        .filter(entry -> entry != 0)
        .toArray();
  }

  /** Anything from nearly empty to full, and dominant only within its two diagonal blocks. */
  private static double[][] quasiDefinite(Random random, int size, int positive) {
    double density = Math.pow(random.nextDouble(), 3);
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      double sign = i < positive ? 1 : -1;
      matrix[i][i] = sign;
      for (int j = 0; j < i; j++) {
        matrix[i][j] = random.nextDouble() < density ? random.nextGaussian() : 0;
        matrix[j][i] = matrix[i][j];
        double weight = (j < positive) == (i < positive) ? sign * Math.abs(matrix[i][j]) : 0;
        matrix[i][i] += weight;
        matrix[j][j] += weight;
      }
    }
    return matrix;
  }
}
