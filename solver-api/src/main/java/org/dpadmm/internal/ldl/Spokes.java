package org.dpadmm.internal.ldl;

/**
 * Finds nodes that minimum degree would take before all their neighbours, such as the short columns
 * of long rows. Taking them one by one would scan each long row once for each of its entries.
 */
final class Spokes {
  /**
   * A spoke has at most this many times the mean degree around each of its neighbours. Otherwise
   * that neighbour's degree may well fall below the spoke's before the spoke's turn comes.
   */
  private static final double ABOVE_MEAN = 2;

  /** Scanning fewer links than this costs too little to be worth any fill. */
  private static final int LEAST_HUB = 8;

  private Spokes() {}

  /**
   * Marks the spokes, of which no two are neighbours.
   *
   * @param weight 1 for the nodes that count, and 0 for the others
   * @param degree each node's neighbours that count
   */
  static boolean[] of(Graph graph, int[] weight, int[] degree) {
    int[] most = new int[graph.size()];
    for (int node = 0; node < most.length; node++) {
      most[node] = weight[node] == 0 ? Integer.MAX_VALUE : largestSpoke(graph, node, degree);
    }
    boolean[] spoke = new boolean[most.length];
    for (int node = 0; node < most.length; node++) {
      spoke[node] = weight[node] > 0 && suitsAll(graph, node, degree[node], most);
    }
    return spoke;
  }

  private static int largestSpoke(Graph graph, int node, int[] degree) {
    if (degree[node] < LEAST_HUB) {
      return 0;
    }
    long around = 0;
    for (int p = graph.start()[node], end = graph.start()[node + 1]; p < end; p++) {
      around += Math.max(degree[graph.neighbour()[p]], 0);
    }
    return Math.min(degree[node] - 1, (int) (ABOVE_MEAN * around / degree[node]));
  }

  private static boolean suitsAll(Graph graph, int node, int degree, int[] most) {
    for (int p = graph.start()[node], end = graph.start()[node + 1]; p < end; p++) {
      if (degree > most[graph.neighbour()[p]]) {
        return false;
      }
    }
    return true;
  }
}
