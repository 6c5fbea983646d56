package org.dpadmm.internal.ldl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.dpadmm.internal.dense.DenseKernels;
import org.dpadmm.internal.dense.DenseRuntime;
import org.junit.jupiter.api.Test;

class ThreadedLdlTest {
  private static final SparseLdl.PivotRule AS_COMPUTED = (node, pivot, magnitude) -> pivot;

  /** Gives every chunk a thread, however little its work. */
  private record Threads(int parallelism) implements DenseRuntime {
    @Override
    public void forEach(int chunks, long flops, IntConsumer chunk) {
      CompletableFuture.allOf(
              IntStream.range(0, chunks)
                  .mapToObj(
                      k ->
                          CompletableFuture.runAsync(
                              () -> chunk.accept(k), job -> new Thread(job).start()))
                  .toArray(CompletableFuture[]::new))
          .join();
    }
  }

  /** A diagonally dominant matrix in which every third node is negative. */
  private record Matrix(Graph graph, double[] diagonal, double[] entries) {
    static Matrix on(Graph graph) {
      double[] diagonal = new double[graph.size()];
      double[] entries = new double[graph.neighbour().length];
      for (int node = 0; node < graph.size(); node++) {
        diagonal[node] = (node % 3 == 0 ? -1 : 1) * (graph.degree(node) + 0.5);
        for (int p = graph.start()[node]; p < graph.start()[node + 1]; p++) {
          entries[p] = Math.sin(node + graph.neighbour()[p]);
        }
      }
      return new Matrix(graph, diagonal, entries);
    }

    int negatives() {
      return (graph.size() + 2) / 3;
    }

    SparseLdl allocate(DenseKernels dense) {
      return new SparseLdl(
          Elimination.plan(graph, graph.size(), FactorCost.UNLIMITED, () -> false, dense), dense);
    }

    double[] times(double[] x) {
      double[] product = new double[x.length];
      for (int node = 0; node < x.length; node++) {
        product[node] = diagonal[node] * x[node];
        for (int p = graph.start()[node]; p < graph.start()[node + 1]; p++) {
          product[node] += entries[p] * x[graph.neighbour()[p]];
        }
      }
      return product;
    }
  }

  private final Matrix cube = Matrix.on(new Meshes().box(16, 16, 16).graph());
  private final SparseLdl ldl = cube.allocate(new DenseKernels(new Threads(3)));

  @Test
  void threadsChangeNoBit() {
    for (int seed = 0; seed < 10; seed++) {
      Matrix matrix = Matrix.on(Meshes.mixed(seed));
      double[] rightSide = new Random(seed).doubles(matrix.graph.size(), -1, 1).toArray();
      SparseLdl alone = matrix.allocate(new DenseKernels());
      assertTrue(alone.factor(matrix.diagonal, matrix.entries, AS_COMPUTED, () -> false));
      double[] expected = new double[rightSide.length];
      alone.solve(rightSide, expected);
      assertArrayEquals(rightSide, matrix.times(expected), 1e-11, "seed " + seed);
      SparseLdl shared = matrix.allocate(new DenseKernels(new Threads(2 + seed % 3)));
      for (int solves = 0; solves < 4; solves++) {
        if (solves % 2 == 0) {
          assertTrue(shared.factor(matrix.diagonal, matrix.entries, AS_COMPUTED, () -> false));
          assertEquals(matrix.negatives(), shared.negativePivots());
        }
        double[] x = rightSide.clone();
        shared.solve(x, x);
        assertArrayEquals(expected, x, "seed " + seed);
      }
    }
  }

  @Test
  void aSupernodeOfSeveralPanelsTakesChildrenOfAnyShape() {
    Meshes meshes = new Meshes().clique(301);
    for (int width = 1; width < 20; width++) {
      meshes.clique(width, IntStream.range(width * width / 2, 301 - width % 3).toArray());
    }
    Matrix matrix = Matrix.on(meshes.attach(200, 9, new Random(0)).graph());
    SparseLdl wide = matrix.allocate(new DenseKernels(new Threads(2)));
    double[] rightSide = new Random(0).doubles(matrix.graph.size(), -1, 1).toArray();
    double[] x = new double[rightSide.length];
    // Nothing of a factor that is all NaN may stay in the buffers.
    double[] undefined = Arrays.stream(matrix.entries).map(entry -> Double.NaN).toArray();
    assertTrue(wide.factor(matrix.diagonal, undefined, (node, pivot, size) -> 1, () -> false));
    assertTrue(wide.factor(matrix.diagonal, matrix.entries, AS_COMPUTED, () -> false));
    wide.solve(rightSide, x);
    assertArrayEquals(rightSide, matrix.times(x), 1e-11);
  }

  @Test
  void givesUpOnTooManyNegativePivots() {
    assertFalse(
        ldl.factor(cube.diagonal, cube.entries, AS_COMPUTED, cube.negatives() - 1, () -> false));
    SparseLdl.PivotRule doubleSome = (node, pivot, magnitude) -> node < 70 ? 2 * pivot : pivot;
    assertTrue(ldl.factor(cube.diagonal, cube.entries, doubleSome, cube.negatives(), () -> false));
    assertEquals(cube.negatives(), ldl.negativePivots());
  }

  @Test
  void aRefusalAnExceptionOrAStopLeavesNoThreadWaiting() {
    SparseLdl.PivotRule refuse = (node, pivot, magnitude) -> node == 0 ? Double.NaN : pivot;
    assertFalse(ldl.factor(cube.diagonal, cube.entries, refuse, () -> false));
    SparseLdl.PivotRule divideByNode = (node, pivot, magnitude) -> pivot + Math.floorDiv(1, node);
    assertThrows(
        CompletionException.class,
        () -> ldl.factor(cube.diagonal, cube.entries, divideByNode, () -> false));
    AtomicInteger polls = new AtomicInteger();
    assertFalse(
        ldl.factor(cube.diagonal, cube.entries, AS_COMPUTED, () -> polls.incrementAndGet() == 9));
    assertTrue(ldl.factor(cube.diagonal, cube.entries, AS_COMPUTED, () -> false));
  }
}
