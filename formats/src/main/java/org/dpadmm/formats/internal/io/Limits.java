package org.dpadmm.formats.internal.io;

/** The most that a file may hold. Each is far above anything real. */
public final class Limits {
  /** Variables, or rows. */
  public static final int DIMENSION = 400_000_000;

  /** Entries of one matrix, and bytes of all the variables' or rows' names. */
  public static final int ENTRIES = 2_000_000_000;

  /** Lines of one file. */
  public static final int LINES = 2_000_000_000;

  /** Bytes of one file, once decompressed. */
  public static final long BYTES = 1L << 37;

  /** Bytes of an MPS, QPLIB or Matrix Market line. In other formats, bytes of one word. */
  public static final int LINE_BYTES = 1 << 20;

  /** Depth of JSON arrays and objects. */
  public static final int NESTING = 32;

  /** The magnitude from which a bound is infinite. */
  public static final double INFINITE_BOUND = 1e20;

  /** About what reading takes for each variable or row, whatever the entries. */
  public static final int BYTES_A_VARIABLE = 100;

  private Limits() {}
}
