package org.dpadmm.formats.internal.qp;

import org.dpadmm.formats.internal.io.Fields;
import org.jspecify.annotations.Nullable;

/** The sections of an MPS file, and those of its extensions that are refused. */
enum MpsSection {
  NAME,
  OBJSENSE,
  OBJNAME,
  ROWS,
  LAZYCONS,
  COLUMNS,
  RHS,
  RANGES,
  BOUNDS,
  QUADOBJ,
  QSECTION,
  QMATRIX,
  QCMATRIX,
  CSECTION,
  INDICATORS,
  SOS,
  SETS,
  USERCUTS,
  GENCONS,
  PWLOBJ,
  ENDATA;

  /** The section that a line's first field names, if any. */
  static @Nullable MpsSection named(Fields fields) {
    for (MpsSection section : values()) {
      if (fields.is(0, section.name())) {
        return section;
      }
    }
    if (fields.is(0, "OBJSENS")) {
      return OBJSENSE;
    }
    return fields.is(0, "QUADS") || fields.is(0, "HESSIAN") ? QUADOBJ : null;
  }

  boolean isQuadratic() {
    return this == QUADOBJ || this == QSECTION || this == QMATRIX;
  }
}
