package org.dpadmm.spi;

/** What a product takes for each entry of its matrix. */
public enum Entries {
  /** The entry itself. */
  PLAIN,
  /** Its magnitude. */
  ABSOLUTE,
  /** Its square. */
  SQUARED;

  /** The value that stands for {@code entry}. */
  public double apply(double entry) {
    return this == PLAIN ? entry : this == ABSOLUTE ? Math.abs(entry) : entry * entry;
  }
}
