package org.dpadmm.formats.internal.qp;

import java.util.List;
import java.util.Locale;
import org.dpadmm.Problem;
import org.dpadmm.formats.FormatException;
import org.dpadmm.formats.internal.io.Fields;
import org.dpadmm.formats.internal.io.Limits;
import org.dpadmm.formats.internal.io.Place;
import org.dpadmm.formats.internal.io.Text;
import org.dpadmm.internal.model.Matrices;
import org.dpadmm.spi.CsrData;

/** Reads QPLIB. The type's letters, for objective, variables and rows, decide the sections. */
public final class QplibReader {
  private final Text text;
  private final QplibLines lines;
  private final QpDraft draft = new QpDraft();
  private String type = "";
  private int n;
  private int m;

  /** The first variable and row to refuse. That waits for the names, which come last. */
  private int discrete = -1;

  private int discreteLine;
  private int quadraticRow = -1;
  private int quadraticLine;

  private QplibReader(Text text) {
    this.text = text;
    lines = new QplibLines(text);
  }

  /** Reads the whole text, with off-diagonal entries mirrored or, officially, halved. */
  public static Problem read(Text text, boolean mirrored) throws FormatException {
    return new QplibReader(text).read(mirrored);
  }

  /** Whether an upper-case word is a problem type. */
  public static boolean isType(String word) {
    return word.length() == 3
        && "LDCQ".indexOf(word.charAt(0)) >= 0
        && "CBMIG".indexOf(word.charAt(1)) >= 0
        && "NBLDCQ".indexOf(word.charAt(2)) >= 0;
  }

  private Problem read(boolean mirrored) throws FormatException {
    header(mirrored);
    CsrData hessian =
        type.charAt(0) == 'L'
            ? Matrices.zero(n, n)
            : lines.matrix("Q", n, n, true, mirrored ? 1 : 0.5);
    lines.vector("the linear term", n, true, (j, value) -> cost(j, value));
    draft.constant = lines.next("the objective's constant", 1).finite(0);
    if (hasRows() && type.charAt(2) != 'L') {
      quadraticRows();
    }
    CsrData matrix = hasRows() ? lines.matrix("A", m, n, false, 1) : Matrices.zero(0, n);
    boundsAndTypes();
    startAndNames();
    if (discrete >= 0) {
      String name = describe(draft.variableNames, discrete);
      throw text.place(discreteLine).error(QpDraft.notContinuous(name, "integer"));
    } else if (quadraticRow >= 0) {
      String name = describe(draft.rowNames, quadraticRow);
      throw text.place(quadraticLine).error(QpDraft.notLinear(name, "quadratic"));
    }
    return draft.build(text, hessian, matrix);
  }

  private void header(boolean mirrored) throws FormatException {
    Fields fields = lines.fields;
    if (!lines.tryNext()) {
      throw text.error("the file is cut short: expected the problem's name");
    }
    draft.name = fields.string(0);
    if (!mirrored && fields.rest(1).toUpperCase(Locale.ROOT).contains("CUTEST")) {
      text.warn(
          text.line(),
          "this looks like a CUTEst conversion, whose off-diagonal entries are mirrored, but it is"
              + " read by the official QPLIB convention. Choose the mirrored one if so");
    }
    type = lines.next("the problem's type", 1).string(0).toUpperCase(Locale.ROOT);
    if (!isType(type)) {
      throw text.error("expected a three-letter type such as QCL, found " + fields.quoted(0));
    } else if ("BI".indexOf(type.charAt(1)) >= 0) {
      markDiscrete(0, 1);
    }
    String sense = lines.next("minimize or maximize", 1).string(0).toUpperCase(Locale.ROOT);
    draft.maximise = sense.startsWith("MAX");
    if (!draft.maximise && !sense.startsWith("MIN")) {
      throw text.error("expected minimize or maximize, found " + fields.quoted(0));
    }
    n =
        lines
            .next("the number of variables", 1)
            .whole(0, "the number of variables", 1, Limits.DIMENSION);
    m = hasRows() ? lines.count("constraints", Limits.DIMENSION) : 0;
    text.place(text.line())
        .requireHeap(n + " variables and " + m + " rows", ((long) n + m) * Limits.BYTES_A_VARIABLE);
  }

  private boolean hasRows() {
    return type.charAt(2) != 'N' && type.charAt(2) != 'B';
  }

  private void cost(int j, double value) {
    if (j == draft.linear.size()) {
      draft.addVariable(text.line());
    }
    draft.linear.set(j, value);
  }

  private void quadraticRows() throws FormatException {
    for (int left = lines.count("quadratic terms of constraints", Limits.ENTRIES);
        left > 0;
        left--) {
      double value = lines.next("three indices and a value", 4).finite(3);
      if (quadraticRow < 0 && value != 0) {
        quadraticRow = lines.index(0, m);
        quadraticLine = text.line();
      }
    }
  }

  private void boundsAndTypes() throws FormatException {
    double infinity = lines.next("the value of infinity", 1).number(0);
    if (infinity <= 0) {
      throw text.error("the value of infinity must be positive, not " + lines.fields.quoted(0));
    }
    for (int i = 0; i < m; i++) {
      draft.rows.add(0, 0, text.line());
    }
    if (hasRows()) {
      bounds("the constraints'", draft.rows, infinity);
    }
    if (type.charAt(1) != 'B') {
      bounds("the variables'", draft.bounds, infinity);
    }
    if (type.charAt(1) == 'M' || type.charAt(1) == 'G') {
      double[] kinds = new double[n];
      lines.vector("the variables' types", n, true, (j, kind) -> kinds[j] = kind);
      for (int j = 0; j < n; j++) {
        markDiscrete(j, kinds[j]);
      }
    }
  }

  private void bounds(String whose, Intervals bounds, double infinity) throws FormatException {
    int size = bounds.size();
    lines.vector(
        whose + " lower bounds",
        size,
        false,
        (i, value) -> bounds.setLower(i, widened(value, infinity), text.line()));
    lines.vector(
        whose + " upper bounds",
        size,
        false,
        (i, value) -> bounds.setUpper(i, widened(value, infinity), text.line()));
  }

  private static double widened(double value, double infinity) {
    return Math.abs(value) >= infinity ? Math.copySign(Double.POSITIVE_INFINITY, value) : value;
  }

  private void markDiscrete(int j, double kind) {
    if (discrete < 0 && kind != 0) {
      discrete = j;
      discreteLine = text.line();
    }
  }

  private void startAndNames() throws FormatException {
    lines.vector("the starting point", n, false, (j, value) -> {});
    if (hasRows()) {
      lines.vector("the constraints' starting multipliers", m, false, (i, value) -> {});
    }
    lines.vector("the bounds' starting multipliers", n, false, (j, value) -> {});
    draft.variableNames = lines.names("variables", n, "x");
    if (m > 0) {
      draft.rowNames = lines.names("constraints", m, "c");
    }
    while (lines.tryNext()) {
      // With no rows, some writers still count their names.
      if (m > 0 || !lines.fields.is(0, "0")) {
        text.warn(text.line(), "text after the last section is ignored");
      }
    }
  }

  private static String describe(List<String> names, int index) {
    return names.isEmpty() ? "number " + (index + 1) : Place.quote(names.get(index));
  }
}
