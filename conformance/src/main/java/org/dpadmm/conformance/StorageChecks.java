package org.dpadmm.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.Indices;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Mat;
import org.dpadmm.spi.Vec;

/** Allocation, transfers, indexing and the life of an instance. */
final class StorageChecks {
  private StorageChecks() {}

  static List<Check> all(Shapes shapes) {
    return List.of(
        Check.atEachSize("vector", Check.EXACT, shapes, StorageChecks::startsAtZero),
        Check.atEachSize("upload and download", Check.EXACT, shapes, StorageChecks::transfer),
        Check.atEachSize("gather", Check.EXACT, shapes, StorageChecks::gather),
        Check.atEachSize("scatter-add", Check.EXACT, shapes, StorageChecks::scatterAdd),
        single("use from another thread", StorageChecks::anotherThread),
        single("instances side by side", StorageChecks::sideBySide),
        single("same bits each time", trial -> repeatable(trial, shapes.large())));
  }

  private static Check single(String name, Consumer<Trial> work) {
    return new Check(name, Check.EXACT, List.of(new Check.Case("the only case", work)));
  }

  private static void startsAtZero(Trial trial, int size) {
    Vec vector = trial.ops().vector(size);
    trial.record("size", vector.size());
    trial.record("a new vector", trial.ops().toArray(vector));
  }

  private static void transfer(Trial trial, int size) {
    Vec sliceOfSlice = trial.signed("vector", size + 3).slice(2, size);
    double[] source = trial.data(size + 5);
    trial.ops().upload(source, 3, sliceOfSlice);
    // The caller may reuse its array as soon as an upload returns.
    Arrays.fill(source, 9);
    trial.ops().download(sliceOfSlice, source, 1);
    trial.record("host array", source);
  }

  private static void gather(Trial trial, int size) {
    Vec from = trial.data("from", 3 * size);
    trial.ops().gather(oneInThree(trial, size), from, trial.output("to", size));
  }

  private static void scatterAdd(Trial trial, int size) {
    Vec from = trial.data("from", size);
    trial.ops().scatterAdd(oneInThree(trial, size), from, trial.signed("to", 3 * size));
  }

  private static Indices oneInThree(Trial trial, int size) {
    int[] positions = new int[size];
    Arrays.setAll(positions, k -> 3 * k + trial.random().nextInt(3));
    return trial.ops().indices(positions);
  }

  private static void anotherThread(Trial trial) {
    Runnable work = () -> trial.record("maximum", trial.ops().maxAbs(trial.signed("a", 33)));
    CompletableFuture.runAsync(work, task -> new Thread(task).start()).join();
  }

  private static void sideBySide(Trial trial) {
    Vec mine = trial.signed("a", 33);
    LinearOps other = trial.subject().backend().open(trial.subject().device(), 1);
    try (other) {
      Vec theirs = other.vectorOf(trial.data(17));
      trial.record("first instance", trial.ops().maxAbs(mine));
      trial.record("second instance", other.maxAbs(theirs));
    }
    other.close();
    trial.record("first instance after the second closed", trial.ops().maxAbs(mine));
  }

  private static void repeatable(Trial trial, int size) {
    LinearOps ops = trial.ops();
    Mat matrix = ops.matrix(Shapes.sparse(size, 7, i -> 3));
    Vec x = trial.signed("x", size);
    Vec y = trial.scratch(7);
    double[] first = {};
    for (int repeat = 0; repeat < 4; repeat++) {
      ops.multiply(matrix, Entries.PLAIN, true, x, 0, y);
      double[] sums = Arrays.copyOf(ops.toArray(y), 8);
      sums[7] = ops.dot(x, x);
      first = repeat == 0 ? sums : first;
      trial.record("whether the sums changed", Arrays.equals(first, sums) ? 0 : 1);
    }
  }
}
