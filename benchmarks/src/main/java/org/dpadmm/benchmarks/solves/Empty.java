package org.dpadmm.benchmarks.solves;

/** The empty program against which start-up is measured. */
final class Empty {
  private Empty() {}

  public static void main(String[] args) {}
}
