package org.dpadmm.backend.cpu;

import java.util.Objects;
import org.dpadmm.spi.Vec;

/** The entries {@code data[at, at + size)}. */
record HostVec(double[] data, int at, int size) implements Vec {
  static double[] data(Vec vector) {
    return ((HostVec) vector).data;
  }

  static int at(Vec vector) {
    return ((HostVec) vector).at;
  }

  static double get(Vec vector, int i) {
    return data(vector)[at(vector) + i];
  }

  static void set(Vec vector, int i, double value) {
    data(vector)[at(vector) + i] = value;
  }

  /** Guards against a mistake that would otherwise spill silently into a neighbouring slice. */
  static void requireSize(int size, Vec vector) {
    if (vector.size() != size) {
      throw new IllegalArgumentException(
          "a vector has " + vector.size() + " entries where " + size + " are needed");
    }
  }

  @Override
  public Vec slice(int offset, int length) {
    Objects.checkFromIndexSize(offset, length, size);
    return new HostVec(data, at + offset, length);
  }
}
