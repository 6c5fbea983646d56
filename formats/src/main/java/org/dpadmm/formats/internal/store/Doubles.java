package org.dpadmm.formats.internal.store;

import java.util.Arrays;
import org.dpadmm.formats.internal.io.Limits;
import org.dpadmm.internal.model.Checks;

/** A growing list of doubles. */
public final class Doubles {
  private double[] values = new double[8];
  private int size;

  /** Appends a value. */
  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, grown(size));
    }
    values[size++] = value;
  }

  /** One value. */
  public double get(int index) {
    return values[index];
  }

  /** Replaces a value. */
  public void set(int index, double value) {
    values[index] = value;
  }

  /** The number of values. */
  public int size() {
    return size;
  }

  /** The values, in an array that this list may share. */
  public double[] toArray() {
    if (values.length != size) {
      values = Arrays.copyOf(values, size);
    }
    return values;
  }

  /** The capacity that follows a full one. */
  static int grown(int size) {
    if (size >= Limits.ENTRIES) {
      throw Checks.invalid("the file holds more than the limit of %d entries", Limits.ENTRIES);
    }
    return (int) Math.min(Limits.ENTRIES, size + size / 2L + 8);
  }
}
