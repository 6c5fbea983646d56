package org.dpadmm.internal.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the host's long loops on several threads, whatever the backend. The cuts depend on a loop's
 * size alone, and its parts are combined in order, so no result depends on the threads.
 */
public final class Chunks {
  /** The calling thread alone. */
  public static final Chunks SERIAL = new Chunks(1);

  /** The indices in a chunk of a loop over vectors. */
  private static final int SIZE = 16_384;

  /** So many entries of a matrix take about as long as one such index. */
  private static final int ENTRIES_PER_INDEX = 8;

  /** Fewer chunks do not repay waking a thread, which also takes a core from Java's compiler. */
  private static final int FEWEST_SHARED = 8;

  /** Java compiles a body sooner and better if it is called often, on this many indices. */
  private static final int PIECE = 256;

  private static final long NAP_NANOS = 20_000;

  private final int threads;

  /** The body of a loop. */
  @FunctionalInterface
  public interface Loop {
    /** Runs the indices [from, to). */
    void run(int from, int to);
  }

  /** The body of a loop with a result. */
  @FunctionalInterface
  public interface Part<T> {
    /** The result for the indices [from, to). */
    T of(int from, int to);
  }

  /** Uses the caller and the common pool, up to so many threads in all. */
  public Chunks(int threads) {
    this.threads = threads;
  }

  /** Runs a loop whose indices are independent. */
  public void forEach(int length, Loop loop) {
    forRows(length, 0, loop);
  }

  /** The same over the rows of a matrix with so many entries. */
  public void forRows(int rows, long entries, Loop loop) {
    forRowsBeside(null, rows, entries, loop);
  }

  /** The same, while one thread first does a job that cannot be cut. */
  public void forRowsBeside(@Nullable Runnable job, int rows, long entries, Loop loop) {
    int chunks = (int) Math.min(rows, Math.max(rows, entries / ENTRIES_PER_INDEX) / SIZE);
    if (threads == 1 || chunks < FEWEST_SHARED) {
      if (job != null) {
        job.run();
      }
      inPieces(loop, 0, rows);
      return;
    }
    share(
        chunks + 1,
        k -> {
          if (k > 0) {
            inPieces(loop, (int) ((k - 1L) * rows / chunks), (int) ((long) k * rows / chunks));
          } else if (job != null) {
            job.run();
          }
        });
  }

  private static void inPieces(Loop loop, int from, int to) {
    for (int start = from; start < to; start += Math.min(PIECE, to - start)) {
      loop.run(start, start + Math.min(PIECE, to - start));
    }
  }

  /** The results of a loop's chunks, in order. There is at least one. */
  public <T> List<T> parts(int length, Part<T> part) {
    if (length <= SIZE) {
      return List.of(part.of(0, length));
    }
    int chunks = (length - 1) / SIZE + 1;
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(chunks);
    share(
        chunks,
        k -> results.set(k, part.of(k * SIZE, k * SIZE + Math.min(SIZE, length - k * SIZE))));
    List<T> list = new ArrayList<>(chunks);
    for (int k = 0; k < chunks; k++) {
      list.add(results.get(k));
    }
    return list;
  }

  /** The sum of the chunks' results. */
  public double sum(int length, Part<Double> part) {
    double sum = 0;
    for (double each : parts(length, part)) {
      sum += each;
    }
    return sum;
  }

  /** The largest of the chunks' results and zero; NaN if any is. */
  public double max(int length, Part<Double> part) {
    double largest = 0;
    for (double each : parts(length, part)) {
      largest = Math.max(largest, each);
    }
    return largest;
  }

  /** The caller takes chunks too, so it never waits for a busy pool, only for a chunk in hand. */
  private void share(int chunks, IntConsumer chunk) {
    AtomicInteger next = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable drain =
        () -> {
          for (int k = next.getAndIncrement(); k < chunks; k = next.getAndIncrement()) {
            try {
              chunk.accept(k);
            } catch (RuntimeException | Error e) {
              failure.set(e);
            }
            done.incrementAndGet();
          }
        };
    // A task that a busy pool starts late must not keep the loop's arrays alive until then.
    AtomicReference<Runnable> open = new AtomicReference<>(drain);
    int helpers =
        chunks < FEWEST_SHARED ? 0 : Math.min(threads - 1, ForkJoinPool.getCommonPoolParallelism());
    for (int k = 0; k < Math.min(helpers, chunks); k++) {
      ForkJoinPool.commonPool().execute(() -> Objects.requireNonNull(open.get()).run());
    }
    drain.run();
    open.set(() -> {});
    while (done.get() < chunks) {
      LockSupport.parkNanos(NAP_NANOS);
    }
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
