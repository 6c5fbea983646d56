package org.dpadmm.formats.internal.store;

import java.util.Arrays;

/** A growing list of ints. */
public final class Ints {
  private int[] values = new int[8];
  private int size;

  /** Appends a value. */
  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Doubles.grown(size));
    }
    values[size++] = value;
  }

  /** One value. */
  public int get(int index) {
    return values[index];
  }

  /** Replaces a value. */
  public void set(int index, int value) {
    values[index] = value;
  }

  /** The number of values. */
  public int size() {
    return size;
  }
}
