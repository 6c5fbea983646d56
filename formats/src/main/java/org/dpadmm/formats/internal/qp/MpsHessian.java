package org.dpadmm.formats.internal.qp;

import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Fields;
import org.dpadmm.formats.internal.io.Text;
import org.dpadmm.formats.internal.store.EntryList;
import org.dpadmm.formats.internal.store.NameTable;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.spi.CsrData;
import org.dpadmm.spi.MatrixData;

/** The QUADOBJ, QSECTION and QMATRIX sections. */
final class MpsHessian implements EntryList.Repeats {
  private static final double ROUNDING = 1e-10;

  private final Text text;
  private final Fields fields;
  private final MpsColumns columns;
  private EntryList entries = new EntryList();
  private MpsSection section = MpsSection.QUADOBJ;

  MpsHessian(Text text, Fields fields, MpsColumns columns) {
    this.text = text;
    this.fields = fields;
    this.columns = columns;
  }

  void begin(MpsSection next) throws FormatException {
    if (entries.size() > 0 && next != section) {
      throw text.error("the objective has both " + section + " and " + next + ". Keep one");
    }
    section = next;
  }

  void line() throws FormatException {
    int count = fields.count();
    if (count != 3 && count != 5) {
      throw MpsReader.misshapen(text, fields, "two columns and a value");
    }
    int i = columns.inHessian(0, true);
    int j = columns.inHessian(1, false);
    double value = fields.finite(2);
    if (count == 5) {
      entries.add(i, columns.inHessian(3, false), fields.finite(4), text.line());
    }
    entries.add(i, j, value, text.line());
  }

  MatrixData finish() throws FormatException {
    int n = columns.names.size();
    CsrData hessian = entries.compress(n, n, section != MpsSection.QMATRIX, this);
    boolean exact = hessian.symmetric() || checkSymmetry(hessian);
    entries = new EntryList();
    return Matrices.withValues(hessian, hessian.value(), exact);
  }

  @Override
  public FormatException refuse(int first, int second) {
    String earlier = " on line " + entries.line(first);
    return text.place(entries.line(second))
        .error(
            entries.row(first) == entries.row(second)
                ? "duplicate " + section + " entry " + pair(second) + ", first given" + earlier
                : section
                    + " lists both triangles: "
                    + pair(second)
                    + " here and "
                    + pair(first)
                    + earlier
                    + ". List one, or name the section QMATRIX");
  }

  /** Refuses a difference beyond rounding, and says whether there is none at all. */
  private boolean checkSymmetry(CsrData hessian) throws FormatException {
    boolean exact = true;
    for (int k = 0; k < entries.size(); k++) {
      double value = entries.value(k);
      double mirror = Matrices.get(hessian, entries.column(k), entries.row(k));
      exact &= mirror == value;
      if (Math.abs(mirror - value) > ROUNDING * Math.abs(value)) {
        throw text.place(entries.line(k))
            .error(
                "QMATRIX is not symmetric: "
                    + pair(k)
                    + " is "
                    + value
                    + " but its mirror is "
                    + mirror
                    + ". For one triangle, name the section QUADOBJ");
      }
    }
    return exact;
  }

  private String pair(int entry) {
    NameTable names = columns.names;
    return "("
        + names.quoted(entries.row(entry))
        + ", "
        + names.quoted(entries.column(entry))
        + ")";
  }
}
