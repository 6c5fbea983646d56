package org.dpadmm.internal.ldl;

import static org.dpadmm.internal.ldl.Graph.unset;

/**
 * The layout of a factor. A panel's rows are its own columns and then the rows below, rising. It is
 * cut into strips of four, two or one columns. A strip is stored by rows from its first diagonal
 * entry down, so that it is read as one stream. Each array of starts has one more entry than there
 * are panels.
 */
final class Panels {
  final int count;

  /** The node of each column. */
  final int[] order;

  final int[] columnStart;
  final int[] rowStart;
  final int[] row;
  final int[] valueStart;
  final int[] panelOf;

  /** Where each column's diagonal entry is among the values. */
  final int[] diagonalAt;

  /** A panel that has all the rows below each panel, or -1 if there are none. */
  final int[] parent;

  /** The matrix's entries in each panel: their places among the neighbours and the values. */
  final int[] entryStart;

  final int[] entryFrom;
  final int[] entryTo;
  final int tallest;
  final int widest;

  Panels(Graph graph, Supernodes supernodes) {
    order = supernodes.order();
    columnStart = supernodes.start();
    parent = supernodes.parent();
    count = supernodes.count();
    rowStart = new int[count + 1];
    valueStart = new int[count + 1];
    panelOf = new int[order.length];
    diagonalAt = new int[order.length];
    int mostRows = 0;
    int mostColumns = 0;
    for (int panel = 0; panel < count; panel++) {
      rowStart[panel + 1] = rowStart[panel] + width(panel) + supernodes.height()[panel];
      layOut(panel);
      mostRows = Math.max(mostRows, rows(panel));
      mostColumns = Math.max(mostColumns, width(panel));
    }
    tallest = mostRows;
    widest = mostColumns;
    int[] position = EliminationTree.inverse(order);
    row = new int[rowStart[count]];
    listRows(graph, position);
    entryStart = new int[count + 1];
    entryFrom = new int[graph.start()[order.length] / 2];
    entryTo = new int[entryFrom.length];
    int[] placeOfRow = new int[order.length];
    for (int panel = 0; panel < count; panel++) {
      listEntries(panel, graph, position, placeOfRow);
    }
  }

  /** The size of the fewest equal parts, of at most {@code most} each, that hold a total. */
  static int evenShare(int total, int most) {
    int parts = (total + most - 1) / most;
    return (total + parts - 1) / parts;
  }

  /** The width of the strip that holds column k of a panel of this width. */
  static int stripOf(int k, int width) {
    return (k | 3) < width ? 4 : (k | 1) < width ? 2 : 1;
  }

  int width(int panel) {
    return columnStart[panel + 1] - columnStart[panel];
  }

  int rows(int panel) {
    return rowStart[panel + 1] - rowStart[panel];
  }

  int height(int panel) {
    return rows(panel) - width(panel);
  }

  private void layOut(int panel) {
    int rows = rows(panel);
    int at = valueStart[panel];
    int width = width(panel);
    for (int k = 0; k < width; k++) {
      int step = stripOf(k, width);
      int inStrip = k & (step - 1);
      panelOf[columnStart[panel] + k] = panel;
      diagonalAt[columnStart[panel] + k] = at + inStrip * (step + 1);
      at += inStrip == step - 1 ? step * (rows - k + inStrip) : 0;
    }
    valueStart[panel + 1] = at;
  }

  /** A row is in every panel on the way up from its entries in the matrix to its own panel. */
  private void listRows(Graph graph, int[] position) {
    // The way starts at a supernode's first piece, which has the rows of all its pieces.
    int[] head = new int[order.length];
    for (int j = 1; j < head.length; j++) {
      int panel = panelOf[j];
      int before = panelOf[j - 1];
      boolean same = before == panel || (parent[before] == panel && height(before) == rows(panel));
      head[j] = same ? head[j - 1] : panel;
    }
    int[] next = rowStart.clone();
    int[] lastRow = unset(count);
    for (int i = 0; i < order.length; i++) {
      row[next[panelOf[i]]++] = i;
      lastRow[panelOf[i]] = i;
      climb(head[i], i, next, lastRow);
      listRow(i, graph, position, head, next, lastRow);
    }
  }

  private void listRow(int i, Graph graph, int[] position, int[] head, int[] next, int[] lastRow) {
    int[] neighbour = graph.neighbour();
    for (int p = graph.start()[order[i]], end = graph.start()[order[i] + 1]; p < end; p++) {
      climb(head[Math.min(position[neighbour[p]], i)], i, next, lastRow);
    }
  }

  private void climb(int panel, int i, int[] next, int[] lastRow) {
    for (int up = panel; lastRow[up] != i; up = parent[up]) {
      lastRow[up] = i;
      row[next[up]++] = i;
    }
  }

  private void listEntries(int panel, Graph graph, int[] position, int[] placeOfRow) {
    for (int r = 0, rows = rows(panel); r < rows; r++) {
      placeOfRow[row[rowStart[panel] + r]] = r;
    }
    int[] neighbour = graph.neighbour();
    int next = entryStart[panel];
    for (int k = 0; k < width(panel); k++) {
      int j = columnStart[panel] + k;
      int step = stripOf(k, width(panel));
      int offset = diagonalAt[j] - step * k;
      for (int p = graph.start()[order[j]], end = graph.start()[order[j] + 1]; p < end; p++) {
        int i = position[neighbour[p]];
        if (i > j) {
          entryFrom[next] = p;
          entryTo[next++] = offset + step * placeOfRow[i];
        }
      }
    }
    entryStart[panel + 1] = next;
  }
}
