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

  Panels(Graph graph, Supernodes supernodes) {
    order = supernodes.order();
    columnStart = supernodes.start();
    parent = supernodes.parent();
    count = supernodes.count();
    rowStart = new int[count + 1];
    valueStart = new int[count + 1];
    panelOf = new int[order.length];
    diagonalAt = new int[order.length];
    int most = 0;
    for (int panel = 0; panel < count; panel++) {
      int rows = width(panel) + supernodes.height()[panel];
      rowStart[panel + 1] = rowStart[panel] + rows;
      layOut(panel, rows);
      most = Math.max(most, rows);
    }
    tallest = most;
    int[] position = EliminationTree.inverse(order);
    entryStart = new int[count + 1];
    for (int j = 0; j < order.length; j++) {
      entryStart[panelOf[j] + 1] += entriesBelow(j, graph, position);
    }
    for (int panel = 0; panel < count; panel++) {
      entryStart[panel + 1] += entryStart[panel];
    }
    entryFrom = new int[entryStart[count]];
    entryTo = new int[entryStart[count]];
    row = new int[rowStart[count]];
    RowLister lister = new RowLister(graph, position);
    for (int i = 0; i < order.length; i++) {
      lister.list(i);
    }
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

  private void layOut(int panel, int rows) {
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

  private int entriesBelow(int j, Graph graph, int[] position) {
    int[] neighbour = graph.neighbour();
    int entries = 0;
    for (int p = graph.start()[order[j]], end = graph.start()[order[j] + 1]; p < end; p++) {
      entries += (j - position[neighbour[p]]) >>> 31;
    }
    return entries;
  }

  /** A row is in every panel on the way up from its entries in the matrix to its own panel. */
  private final class RowLister {
    private final Graph graph;
    private final int[] position;
    private final int[] nextRow = rowStart.clone();
    private final int[] nextEntry = entryStart.clone();
    private final int[] lastRow = unset(count);

    /** The first piece of each panel's supernode, which has the rows of all its pieces. */
    private final int[] head = new int[count];

    RowLister(Graph graph, int[] position) {
      this.graph = graph;
      this.position = position;
      for (int panel = 1; panel < count; panel++) {
        boolean piece = parent[panel - 1] == panel && height(panel - 1) == rows(panel);
        head[panel] = piece ? head[panel - 1] : panel;
      }
    }

    void list(int i) {
      int[] neighbour = graph.neighbour();
      row[nextRow[panelOf[i]]++] = i;
      lastRow[panelOf[i]] = i;
      climb(panelOf[i], i);
      for (int p = graph.start()[order[i]], end = graph.start()[order[i] + 1]; p < end; p++) {
        int j = position[neighbour[p]];
        if (j < i) {
          int panel = panelOf[j];
          climb(panel, i);
          int k = j - columnStart[panel];
          int down = nextRow[panel] - 1 - rowStart[panel] - k;
          entryFrom[nextEntry[panel]] = p;
          entryTo[nextEntry[panel]++] = diagonalAt[j] + down * stripOf(k, width(panel));
        }
      }
    }

    private void climb(int panel, int i) {
      for (int up = head[panel]; lastRow[up] != i; up = parent[up]) {
        lastRow[up] = i;
        row[nextRow[up]++] = i;
      }
    }
  }
}
