package org.dpadmm.internal.ldl;

import java.util.Arrays;

/**
 * Forward and back substitution over a range of panels, in place on a vector.
 *
 * <p>It goes strip by strip, so each entry of the vector is loaded once for all its products.
 * Panels of one column that follow each other make one run.
 */
final class Substitution {
  /**
   * A strip is listed as its width, its first column, its range of the index, and where it starts
   * among the values. A run has this width, its range of panels, and the values' offset from the
   * index.
   */
  private static final int RUN = 0;

  private static final int FIELDS = 5;

  private final Panels panels;
  private final int[] index;
  private final double[] value;
  private final double[] x;

  /** The loops for each width. */
  private final Sweep[] sweeps = new Sweep[5];

  private int[] strips = new int[8 * FIELDS];
  private int stripsEnd;

  /** {@code index} gives the place in x of each row of each panel. */
  Substitution(Panels panels, int[] index, int from, int to, double[] value, double[] x) {
    this.panels = panels;
    this.index = index;
    this.value = value;
    this.x = x;
    sweeps[RUN] = new Run();
    sweeps[1] = new One();
    sweeps[2] = new Two();
    sweeps[4] = new Four();
    int panel = from;
    while (panel < to) {
      int next = panel + 1;
      if (panels.width(panel) == 1) {
        while (next < to && panels.width(next) == 1) {
          next++;
        }
        int offset = panels.valueStart[panel] - panels.rowStart[panel];
        add(RUN, panels.columnStart[panel], panel, next, offset);
      } else {
        cut(panel);
      }
      panel = next;
    }
  }

  private void cut(int panel) {
    int k = 0;
    while (k < panels.width(panel)) {
      int width = Panels.stripOf(k, panels.width(panel));
      int column = panels.columnStart[panel] + k;
      int top = panels.rowStart[panel] + k;
      add(width, column, top, panels.rowStart[panel + 1], panels.diagonalAt[column]);
      k += width;
    }
  }

  private void add(int width, int column, int top, int end, int at) {
    if (stripsEnd == strips.length) {
      strips = Arrays.copyOf(strips, 2 * stripsEnd);
    }
    strips[stripsEnd++] = width;
    strips[stripsEnd++] = column;
    strips[stripsEnd++] = top;
    strips[stripsEnd++] = end;
    strips[stripsEnd++] = at;
  }

  /** Applies L⁻¹. */
  void forward() {
    int[] list = strips;
    for (int s = 0; s < stripsEnd; s += FIELDS) {
      sweeps[list[s]].forward(list[s + 1], list[s + 2], list[s + 3], list[s + 4]);
    }
  }

  /** Applies L⁻ᵀ. */
  void backward() {
    int[] list = strips;
    for (int s = stripsEnd - FIELDS; s >= 0; s -= FIELDS) {
      sweeps[list[s]].backward(list[s + 1], list[s + 2], list[s + 3], list[s + 4]);
    }
  }

  /** The loops for one kind of strip. It is a class for the reason that {@link Kernel} is one. */
  private abstract static class Sweep {
    abstract void forward(int j, int top, int end, int at);

    abstract void backward(int j, int top, int end, int at);
  }

  private final class Run extends Sweep {
    @Override
    void forward(int column, int from, int to, int offset) {
      int[] start = panels.rowStart;
      for (int panel = from; panel < to; panel++) {
        double known = x[column - from + panel];
        for (int p = start[panel] + 1, end = start[panel + 1]; p < end; p++) {
          x[index[p]] -= known * value[offset + p];
        }
      }
    }

    @Override
    void backward(int column, int from, int to, int offset) {
      int[] start = panels.rowStart;
      for (int panel = to; panel-- > from; ) {
        double sum = x[column - from + panel];
        for (int p = start[panel] + 1, end = start[panel + 1]; p < end; p++) {
          sum -= value[offset + p] * x[index[p]];
        }
        x[column - from + panel] = sum;
      }
    }
  }

  private final class One extends Sweep {
    @Override
    void forward(int j, int top, int end, int at) {
      double known = x[j];
      for (int p = top + 1; p < end; p++) {
        x[index[p]] -= known * value[at - top + p];
      }
    }

    @Override
    void backward(int j, int top, int end, int at) {
      double sum = x[j];
      for (int p = end - 1; p > top; p--) {
        sum -= value[at - top + p] * x[index[p]];
      }
      x[j] = sum;
    }
  }

  private final class Two extends Sweep {
    @Override
    void forward(int j, int top, int end, int at) {
      double[] v = value;
      double a = x[j];
      double b = x[j + 1] - a * v[at + 2];
      x[j + 1] = b;
      int offset = at - 2 * top;
      for (int p = top + 2; p < end; p++) {
        int q = offset + 2 * p;
        x[index[p]] -= a * v[q] + b * v[q + 1];
      }
    }

    @Override
    void backward(int j, int top, int end, int at) {
      double[] v = value;
      double a = x[j];
      double b = x[j + 1];
      int offset = at - 2 * top;
      for (int p = end - 1; p > top + 1; p--) {
        int q = offset + 2 * p;
        double known = x[index[p]];
        a -= v[q] * known;
        b -= v[q + 1] * known;
      }
      x[j + 1] = b;
      x[j] = a - v[at + 2] * b;
    }
  }

  private final class Four extends Sweep {
    @Override
    void forward(int j, int top, int end, int at) {
      double[] v = value;
      double a = x[j];
      double b = x[j + 1] - a * v[at + 4];
      double c = x[j + 2] - a * v[at + 8] - b * v[at + 9];
      double d = x[j + 3] - a * v[at + 12] - b * v[at + 13] - c * v[at + 14];
      x[j + 1] = b;
      x[j + 2] = c;
      x[j + 3] = d;
      int offset = at - 4 * top;
      for (int p = top + 4; p < end; p++) {
        int q = offset + 4 * p;
        x[index[p]] -= (a * v[q] + b * v[q + 1]) + (c * v[q + 2] + d * v[q + 3]);
      }
    }

    @Override
    void backward(int j, int top, int end, int at) {
      double[] v = value;
      double a = x[j];
      double b = x[j + 1];
      double c = x[j + 2];
      double d = x[j + 3];
      int offset = at - 4 * top;
      for (int p = end - 1; p > top + 3; p--) {
        int q = offset + 4 * p;
        double known = x[index[p]];
        a -= v[q] * known;
        b -= v[q + 1] * known;
        c -= v[q + 2] * known;
        d -= v[q + 3] * known;
      }
      c -= v[at + 14] * d;
      b = b - v[at + 13] * d - v[at + 9] * c;
      x[j + 3] = d;
      x[j + 2] = c;
      x[j + 1] = b;
      x[j] = a - v[at + 12] * d - v[at + 8] * c - v[at + 4] * b;
    }
  }
}
