package org.dpadmm.formats.internal.qp;

import org.dpadmm.formats.internal.io.Fields;
import org.dpadmm.formats.internal.io.Text;
import org.dpadmm.formats.internal.store.NameTable;

/** Picks the first of a section's named sets. By the standard, the others are alternatives. */
final class MpsSet {
  private final NameTable names = new NameTable();
  private final Text text;
  private final MpsSection section;

  MpsSet(Text text, MpsSection section) {
    this.text = text;
    this.section = section;
  }

  /** Whether the set named in this field is the one in use. */
  boolean isUsed(Fields fields, int field) {
    int known = names.size();
    int index = names.add(fields, field);
    if (index == known && index > 0) {
      text.warn(
          text.line(),
          section
              + " set "
              + fields.quoted(field)
              + " is ignored: only the first, "
              + names.quoted(0)
              + ", is used");
    }
    return index == 0;
  }
}
