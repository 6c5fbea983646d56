package org.dpadmm.benchmarks.kernels;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Streams through the host's memory. Each call moves {@code 3 · 8 · LENGTH} bytes. */
@SuppressWarnings("NullAway.Init") // JMH calls allocate.
public class MemoryBandwidth extends KernelBenchmark {
  private static final int LENGTH = 1 << 25;
  private static final int PIECE = 1 << 16;

  private long[] a;
  private long[] b;
  private long[] c;

  /** Writes every page, so that none is the system's shared page of zeros. */
  @Setup
  public void allocate() {
    a = new SplittableRandom(1).longs(LENGTH).toArray();
    b = a.clone();
    c = a.clone();
  }

  /** Reads three arrays. */
  @Benchmark
  public long read() {
    return IntStream.range(0, threads).parallel().mapToLong(t -> stream(t, false)).sum();
  }

  /** Reads two arrays and writes a third. */
  @Benchmark
  public long triad() {
    return IntStream.range(0, threads).parallel().mapToLong(t -> stream(t, true)).sum();
  }

  private long stream(int thread, boolean write) {
    long sum = 0;
    int pieces = LENGTH / PIECE;
    for (int piece = pieces * thread / threads; piece < pieces * (thread + 1) / threads; piece++) {
      sum += write ? triadFrom(piece * PIECE) : readFrom(piece * PIECE);
    }
    return sum;
  }

  private long readFrom(int from) {
    long sum = 0;
    for (int i = from; i < from + PIECE; i++) {
      sum += a[i] ^ b[i] ^ c[i];
    }
    return sum;
  }

  private long triadFrom(int from) {
    for (int i = from; i < from + PIECE; i++) {
      a[i] = b[i] + c[i];
    }
    return a[from];
  }
}
