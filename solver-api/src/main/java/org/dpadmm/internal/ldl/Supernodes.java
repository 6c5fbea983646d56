package org.dpadmm.internal.ldl;

/**
 * The columns of a factor, grouped into panels that are stored densely. Panels are in a postorder
 * that takes the largest subtree first, which keeps fronts small.
 *
 * @param order the node of each column
 * @param start the first column of each panel, and then the number of columns
 * @param height the rows below each panel
 * @param parent a panel that has all those rows, or -1 if there are none
 */
record Supernodes(int[] order, int[] start, int[] height, int[] parent) {
  /** Wider panels multiply no faster. */
  static final int WIDEST = 240;

  /** A supernode with fewer rows is cut at half that width, to leave work for a second thread. */
  private static final int TALL = 1000;

  /** Strips take columns in fours, and the dense loop in threes. */
  private static final int WIDTH_UNIT = 12;

  static Supernodes of(EliminationTree tree) {
    Amalgamation joined = new Amalgamation(tree);
    int[] last = joined.last;
    int[] width = joined.width;
    int size = last.length;
    int[] above = new int[size];
    int count = 0;
    for (int j = 0; j < size; j++) {
      if (last[j] == j) {
        above[j] = tree.parent()[j] < 0 ? -1 : last[tree.parent()[j]];
        count += pieces(width[j], tree.height()[j]);
      }
    }
    int[] next = firstColumns(above, last, width);
    int[] supernodeAt = new int[size];
    Supernodes panels =
        new Supernodes(new int[size], new int[count + 1], new int[count], new int[count]);
    for (int j = 0; j < size; j++) {
      supernodeAt[next[last[j]]] = last[j];
      panels.order[next[last[j]]++] = tree.order()[j];
    }
    // From the top down, so that each parent has its number before its children need it.
    int[] firstPanel = new int[size];
    for (int end = size; end > 0; end -= width[supernodeAt[end - 1]]) {
      int j = supernodeAt[end - 1];
      count -= pieces(width[j], tree.height()[j]);
      firstPanel[j] = count;
      int parent = above[j] < 0 ? -1 : firstPanel[above[j]];
      panels.cut(count, end - width[j], end, tree.height()[j], parent);
    }
    return panels;
  }

  int count() {
    return height.length;
  }

  int width(int panel) {
    return start[panel + 1] - start[panel];
  }

  private static int pieces(int width, int height) {
    int most = width + height < TALL ? WIDEST / 2 : WIDEST;
    return (width + most - 1) / most;
  }

  /** Lists a supernode's panels from this one on. */
  private void cut(int first, int from, int end, int below, int above) {
    int column = from;
    for (int panel = first, left = pieces(end - from, below); left > 0; panel++, left--) {
      int units = (end - column + left * WIDTH_UNIT - 1) / (left * WIDTH_UNIT);
      column = Math.min(end, column + units * WIDTH_UNIT);
      start[panel + 1] = column;
      height[panel] = below + end - column;
      parent[panel] = left > 1 ? panel + 1 : above;
    }
  }

  /** Where each supernode starts in the postorder. */
  private static int[] firstColumns(int[] above, int[] last, int[] width) {
    int size = last.length;
    int[] below = new int[size];
    int[] largest = new int[size];
    for (int j = 0; j < size; j++) {
      if (last[j] == j && above[j] >= 0) {
        below[above[j]] += below[j] + width[j];
        largest[above[j]] = Math.max(largest[above[j]], below[j] + width[j]);
      }
    }
    int[] first = new int[size];
    int[] free = new int[size];
    int freeForRoots = 0;
    for (int j = size - 1; j >= 0; j--) {
      if (last[j] != j) {
        continue;
      }
      int parent = above[j];
      int columns = below[j] + width[j];
      int from;
      if (parent < 0) {
        from = freeForRoots;
        freeForRoots += columns;
      } else if (columns == largest[parent]) {
        from = first[parent] - below[parent];
        largest[parent] = 0;
      } else {
        from = free[parent];
        free[parent] += columns;
      }
      first[j] = from + below[j];
      free[j] = from + largest[j];
    }
    return first;
  }
}
