package org.dpadmm.internal.ldl;

import static org.dpadmm.internal.ldl.Graph.unset;

/**
 * An order with its elimination tree and the size of each column of L, found in time near
 * proportional to the matrix.
 *
 * @param order the node of each column
 * @param parent the first row below the diagonal in each column, or -1
 * @param height the entries below the diagonal in each column
 */
record EliminationTree(int[] order, int[] parent, int[] height) {
  static EliminationTree of(Graph graph, int[] order) {
    int[] position = inverse(order);
    int[] parent = parents(graph, order, position);
    int[] height = heights(graph, order, position, parent);
    return new EliminationTree(order, parent, height);
  }

  static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int k = 0; k < permutation.length; k++) {
      inverse[permutation[k]] = k;
    }
    return inverse;
  }

  FactorCost cost() {
    double entries = 0;
    double multiplications = 0;
    for (int below : height) {
      entries += below;
      multiplications += below * (below + 1.0) / 2;
    }
    return new FactorCost(entries, multiplications);
  }

  private static int[] parents(Graph graph, int[] order, int[] position) {
    int[] start = graph.start();
    int[] neighbour = graph.neighbour();
    int[] parent = unset(order.length);
    int[] ancestor = unset(order.length);
    for (int row = 0; row < order.length; row++) {
      for (int p = start[order[row]], end = start[order[row] + 1]; p < end; p++) {
        int k = position[neighbour[p]];
        while (k >= 0 && k < row) {
          int above = ancestor[k];
          ancestor[k] = row;
          if (above < 0) {
            parent[k] = row;
          }
          k = above;
        }
      }
    }
    return parent;
  }

  /** The columns in a postorder. */
  private static int[] postorder(int[] parent) {
    int size = parent.length;
    // It holds the size of a subtree, and once that is placed, the end of its free places.
    int[] room = new int[size];
    for (int j = 0; j < size; j++) {
      room[j]++;
      if (parent[j] >= 0) {
        room[parent[j]] += room[j];
      }
    }
    int[] columns = new int[size];
    int rootsEnd = size;
    for (int j = size - 1; j >= 0; j--) {
      int end;
      if (parent[j] < 0) {
        end = rootsEnd;
        rootsEnd -= room[j];
      } else {
        end = room[parent[j]];
        room[parent[j]] -= room[j];
      }
      columns[end - 1] = j;
      room[j] = end - 1;
    }
    return columns;
  }

  /**
   * Row i of L is the union of the paths from its entries in the matrix up to i. So count +1 at
   * each such entry and -1 where its path meets the one before it in postorder: a column's height
   * is then the sum over its subtree.
   */
  private static int[] heights(Graph graph, int[] order, int[] position, int[] parent) {
    int size = order.length;
    int[] start = graph.start();
    int[] neighbour = graph.neighbour();
    int[] height = new int[size];
    int[] lastEntry = unset(size);
    int[] joined = unset(size);
    for (int j : postorder(parent)) {
      for (int p = start[order[j]], end = start[order[j] + 1]; p < end; p++) {
        int row = position[neighbour[p]];
        if (row > j) {
          height[j]++;
          height[lastEntry[row] < 0 ? row : find(joined, lastEntry[row])]--;
          lastEntry[row] = j;
        }
      }
      joined[j] = parent[j];
    }
    for (int j = 0; j < size; j++) {
      if (parent[j] >= 0) {
        height[parent[j]] += height[j];
      }
    }
    return height;
  }

  /** The lowest ancestor that is not yet finished, with path halving. */
  private static int find(int[] joined, int column) {
    int at = column;
    while (joined[at] >= 0) {
      int above = joined[at];
      if (joined[above] < 0) {
        return above;
      }
      joined[at] = joined[above];
      at = joined[above];
    }
    return at;
  }
}
