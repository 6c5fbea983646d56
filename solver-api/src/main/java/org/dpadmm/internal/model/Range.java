package org.dpadmm.internal.model;

/** A named run of variables. */
public record Range(String name, int start, int size) {
  /** One past the last variable. */
  public int end() {
    return start + size;
  }
}
