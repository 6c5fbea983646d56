package org.dpadmm.internal.ldl;

import java.util.Arrays;

/**
 * A set of nodes that parts a graph in two, improved by Fiduccia–Mattheyses passes.
 *
 * <p>A move takes a node from the separator to one side, and pulls its neighbours on the other side
 * into the separator. A pass moves nodes to one side only, the best first and uphill if need be,
 * and then returns to the best state that it saw.
 */
final class Separator {
  static final byte INSIDE = 2;

  private static final int MOST_PASSES = 8;

  /** A pass ends when this many layers of nodes have moved without a gain. */
  private static final int PATIENCE = 3;

  /** Moves that pull in more nodes than this rank alike. */
  private static final int KEYS = 64;

  private final Graph graph;

  /** Each node's side: 0, 1 or {@link #INSIDE}. */
  final byte[] side;

  final int[] count = new int[3];

  /** For a node inside, how many nodes its move would pull in. */
  private final int[] pulls;

  private final BucketQueue queue;
  private int[] inside;

  /** The pass's changes: a node that left the separator, or the complement of one that entered. */
  private int[] log = new int[64];

  private int logged;

  /** Starts from the best level of a connected graph. */
  Separator(Graph graph, LevelStructure levels) {
    this.graph = graph;
    side = new byte[graph.size()];
    pulls = new int[graph.size()];
    queue = new BucketQueue(graph.size(), KEYS);
    cutAt(levels.level, levels.bestLevel());
    inside = levels.nodesOf(levels.bestLevel());
    int to = count[0] <= count[1] ? 0 : 1;
    int failures = 0;
    for (int pass = 0; pass < MOST_PASSES && failures < 2; pass++, to = 1 - to) {
      failures = improve(to) ? 0 : failures + 1;
    }
  }

  private void cutAt(int[] level, int cut) {
    for (int node = 0; node < side.length; node++) {
      side[node] = level[node] < cut ? 0 : level[node] > cut ? 1 : INSIDE;
      count[side[node]]++;
    }
  }

  /** The size of a separator against the balance of its sides. Lower is better. */
  static double cost(int separator, int oneSide, int otherSide) {
    double product = (double) oneSide * otherSide;
    return product == 0 ? Double.POSITIVE_INFINITY : separator / product;
  }

  double cost() {
    return cost(count[INSIDE], count[0], count[1]);
  }

  private boolean improve(int to) {
    for (int node : inside) {
      enqueue(node, 1 - to);
    }
    double best = cost();
    int kept = 0;
    logged = 0;
    int patience = PATIENCE * inside.length;
    for (int fruitless = 0; fruitless < patience && !queue.isEmpty(); fruitless++) {
      move(queue.poll(), to);
      if (cost() < best) {
        best = cost();
        kept = logged;
        fruitless = 0;
      }
    }
    while (!queue.isEmpty()) {
      queue.poll();
    }
    while (logged > kept) {
      int entry = log[--logged];
      place(entry < 0 ? ~entry : entry, entry < 0 ? 1 - to : INSIDE);
    }
    listInside();
    return kept > 0;
  }

  private void enqueue(int node, int from) {
    int pulled = 0;
    for (int p = graph.start()[node], end = graph.start()[node + 1]; p < end; p++) {
      pulled += side[graph.neighbour()[p]] == from ? 1 : 0;
    }
    pulls[node] = pulled;
    queue.add(node, pulled);
  }

  private void move(int node, int to) {
    int[] start = graph.start();
    int[] neighbour = graph.neighbour();
    place(node, to);
    record(node);
    for (int p = start[node]; p < start[node + 1]; p++) {
      int pulled = neighbour[p];
      if (side[pulled] != 1 - to) {
        continue;
      }
      place(pulled, INSIDE);
      record(~pulled);
      for (int q = start[pulled]; q < start[pulled + 1]; q++) {
        int other = neighbour[q];
        if (side[other] == INSIDE) {
          queue.remove(other);
          queue.add(other, --pulls[other]);
        }
      }
      enqueue(pulled, 1 - to);
    }
  }

  private void place(int node, int where) {
    count[side[node]]--;
    count[where]++;
    side[node] = (byte) where;
  }

  private void record(int entry) {
    if (logged == log.length) {
      log = Arrays.copyOf(log, 2 * logged);
    }
    log[logged++] = entry;
  }

  private void listInside() {
    int[] now = new int[count[INSIDE]];
    int listed = 0;
    for (int node : inside) {
      if (side[node] == INSIDE) {
        now[listed++] = node;
      }
    }
    for (int k = 0; k < logged; k++) {
      if (log[k] < 0 && side[~log[k]] == INSIDE) {
        now[listed++] = ~log[k];
      }
    }
    inside = now;
  }
}
