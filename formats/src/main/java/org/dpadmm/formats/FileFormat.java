package org.dpadmm.formats;

/** The formats of problem files. */
public enum FileFormat {
  /** MPS or QPS, fixed or free. */
  MPS,
  /** CPLEX LP. */
  LP,
  /** QPLIB. */
  QPLIB,
  /** The JSON model file. */
  MODEL
}
