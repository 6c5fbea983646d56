package org.dpadmm.internal.ldl;

import static org.dpadmm.internal.ldl.FactorCost.pyramid;
import static org.dpadmm.internal.ldl.FactorCost.triangle;
import static org.dpadmm.internal.ldl.Graph.unset;

/**
 * Joins columns into supernodes: those with equal patterns, and then a child and its parent where
 * the zeros that this stores cost less than a panel of its own. A supernode goes by its last
 * column.
 */
final class Amalgamation {
  // Prices in processor cycles. That of an entry includes a few solves.
  private static final double PANEL = 40;
  private static final double ROW = 6;
  private static final double ENTRY = 10;
  private static final double SCATTER = 1;
  private static final double SCALAR_PRODUCT = 0.5;
  private static final double DENSE_PRODUCT = 0.2;

  /** The supernode of each column. */
  final int[] last;

  /** The number of columns in each supernode. */
  final int[] width;

  private final int[] parent;
  private final int[] height;

  Amalgamation(EliminationTree tree) {
    parent = tree.parent();
    height = tree.height();
    last = new int[parent.length];
    width = new int[parent.length];
    joinEqual();
    joinSimilar();
    for (int j = last.length - 1; j >= 0; j--) {
      last[j] = last[last[j]];
    }
  }

  /** About how many cycles it takes to eliminate a panel. */
  static double work(double width, double height) {
    return overhead(height)
        + ENTRY * (triangle(width) + width * height)
        + productPrice(width, width + height) * (pyramid(width + height) - pyramid(height));
  }

  private static double overhead(double height) {
    return PANEL + height * (ROW + SCATTER / 2 * height);
  }

  private static double productPrice(double width, double rows) {
    return DensePanel.repays(width, rows) ? DENSE_PRODUCT : SCALAR_PRODUCT;
  }

  private void joinEqual() {
    for (int j = last.length - 1; j >= 0; j--) {
      int above = parent[j];
      // The second test holds only while the parent is the lowest column of its supernode.
      boolean equal =
          above >= 0
              && height[j] == height[above] + 1
              && height[j] == height[last[above]] + width[last[above]];
      last[j] = equal ? last[above] : j;
      width[last[j]]++;
    }
  }

  private void joinSimilar() {
    // Each supernode's children are in a list that starts with the tallest.
    int[] firstChild = unset(last.length);
    int[] sibling = new int[last.length];
    for (int j = 0; j < last.length; j++) {
      for (int child = firstChild[j]; child >= 0; child = sibling[child]) {
        offer(child, j);
      }
      if (last[j] == j && parent[j] >= 0) {
        int above = last[parent[j]];
        int head = firstChild[above];
        if (head < 0 || height[j] >= height[head]) {
          sibling[j] = head;
          firstChild[above] = j;
        } else {
          sibling[j] = sibling[head];
          sibling[head] = j;
        }
      }
    }
  }

  private void offer(int child, int above) {
    double rows = width[above] + height[above];
    double zeros = width[child] * (rows - height[child]);
    double productsPerZero = (rows + height[child] + width[child]) / 2;
    double price = ENTRY + productPrice(width[child] + width[above], rows) * productsPerZero;
    if (zeros * price <= overhead(height[child])) {
      last[child] = above;
      width[above] += width[child];
    }
  }
}
