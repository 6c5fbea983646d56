package org.dpadmm.internal.ldl;

import static org.dpadmm.internal.ldl.FactorCost.pyramid;
import static org.dpadmm.internal.ldl.FactorCost.triangle;
import static org.dpadmm.internal.ldl.Graph.unset;

/**
 * Columns whose patterns are equal, or nearly so, grouped into panels that are stored densely.
 * Panels are in a postorder that takes the largest subtree first, which keeps fronts small.
 *
 * @param order the node of each column
 * @param start the first column of each panel, and then the number of columns
 * @param height the rows below each panel
 * @param parent the panel of each panel's first row below, or -1
 */
record Supernodes(int[] order, int[] start, int[] height, int[] parent) {
  /** Wider panels multiply no faster. */
  static final int WIDEST = 240;

  /** A supernode with fewer rows is cut at half that width, to leave work for a second thread. */
  private static final int TALL = 1000;

  // Prices in processor cycles. That of an entry includes a few solves.
  private static final double PANEL = 40;
  private static final double ROW = 6;
  private static final double ENTRY = 10;
  private static final double SCATTER = 1;
  private static final double SCALAR_PRODUCT = 0.5;
  private static final double DENSE_PRODUCT = 0.2;

  static Supernodes of(EliminationTree tree) {
    int[] parent = tree.parent();
    int[] height = tree.height();
    int size = parent.length;
    // A supernode goes by its last column. Every other column points to a later one in it.
    int[] last = new int[size];
    int[] width = new int[size];
    int[] tallest = unset(size);
    joinEqual(tree, last, width);
    for (int j = 0; j < size; j++) {
      if (last[j] == j && parent[j] >= 0) {
        int above = last[parent[j]];
        if (tallest[above] < 0 || height[j] >= height[tallest[above]]) {
          tallest[above] = j;
        }
      }
    }
    joinSimilar(tree, last, width, tallest);
    return arrange(tree, last, width);
  }

  int count() {
    return height.length;
  }

  int width(int panel) {
    return start[panel + 1] - start[panel];
  }

  /** About how many cycles it takes to eliminate a panel. */
  static double work(double width, double height) {
    double products = pyramid(width + height) - pyramid(height);
    double price = DensePanel.repays(width, width + height) ? DENSE_PRODUCT : SCALAR_PRODUCT;
    return overhead(height) + ENTRY * (triangle(width) + width * height) + price * products;
  }

  private static double overhead(double height) {
    return PANEL + height * (ROW + SCATTER / 2 * height);
  }

  private static void joinEqual(EliminationTree tree, int[] last, int[] width) {
    for (int j = last.length - 1; j >= 0; j--) {
      int above = tree.parent()[j];
      // A supernode's columns have one height each, so only its lowest can take a child.
      boolean equal =
          above >= 0 && tree.height()[j] == tree.height()[last[above]] + width[last[above]];
      last[j] = equal && tree.height()[j] == tree.height()[above] + 1 ? last[above] : j;
      width[last[j]]++;
    }
  }

  /** Offers each supernode its tallest child, and then the others. */
  private static void joinSimilar(EliminationTree tree, int[] last, int[] width, int[] tallest) {
    int[] firstChild = unset(last.length);
    int[] sibling = new int[last.length];
    for (int j = 0; j < last.length; j++) {
      if (last[j] != j) {
        continue;
      }
      if (tallest[j] >= 0) {
        offer(tallest[j], j, tree.height(), last, width);
      }
      for (int child = firstChild[j]; child >= 0; child = sibling[child]) {
        offer(child, j, tree.height(), last, width);
      }
      int above = tree.parent()[j] < 0 ? -1 : last[tree.parent()[j]];
      if (above >= 0 && tallest[above] != j) {
        sibling[j] = firstChild[above];
        firstChild[above] = j;
      }
    }
  }

  /** Joins a child to its parent if the zeros cost less than a panel of its own. */
  private static void offer(int child, int above, int[] height, int[] last, int[] width) {
    double rows = width[above] + height[above];
    double zeros = width[child] * (rows - height[child]);
    double price =
        DensePanel.repays(width[child] + width[above], rows) ? DENSE_PRODUCT : SCALAR_PRODUCT;
    if (zeros * (ENTRY + price * (rows + height[child] + width[child]) / 2)
        <= overhead(height[child])) {
      last[child] = above;
      width[above] += width[child];
    }
  }

  private static Supernodes arrange(EliminationTree tree, int[] last, int[] width) {
    int size = last.length;
    int[] above = new int[size];
    int count = 0;
    for (int j = size - 1; j >= 0; j--) {
      last[j] = last[last[j]];
      if (last[j] == j) {
        above[j] = tree.parent()[j] < 0 ? -1 : last[tree.parent()[j]];
        count += pieces(width[j], tree.height()[j]);
      }
    }
    int[] next = firstColumns(above, last, width);
    Supernodes panels =
        new Supernodes(new int[size], new int[count + 1], new int[count], new int[count]);
    int[] columnAt = new int[size];
    for (int j = 0; j < size; j++) {
      columnAt[next[last[j]]++] = j;
    }
    int[] panelOf = new int[size];
    int panel = 0;
    for (int first = 0; first < size; ) {
      int top = last[columnAt[first]];
      int end = first + width[top];
      for (int left = pieces(width[top], tree.height()[top]); left > 0; left--) {
        // Strips take columns in fours, and the dense kernel in threes.
        int to = Math.min(end, first + ((end - first + left - 1) / left + 11) / 12 * 12);
        panels.start[panel + 1] = to;
        panels.height[panel] = tree.height()[top] + end - to;
        for (; first < to; first++) {
          panels.order[first] = tree.order()[columnAt[first]];
          panelOf[columnAt[first]] = panel;
        }
        panel++;
      }
    }
    for (panel = 0; panel < count; panel++) {
      int column = columnAt[panels.start[panel + 1] - 1];
      panels.parent[panel] =
          last[column] != column
              ? panel + 1
              : tree.parent()[column] < 0
                  ? -1
                  : panelOf[columnAt[next[above[column]] - width[above[column]]]];
    }
    return panels;
  }

  private static int pieces(int width, int height) {
    int most = width + height < TALL ? WIDEST / 2 : WIDEST;
    return (width + most - 1) / most;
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
