package org.dpadmm.internal.ldl;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** Builds graphs that are large enough to be dissected and shared among threads. */
final class Meshes {
  private final List<Set<Integer>> links = new ArrayList<>();

  /** Adds a box of nodes, each linked to the next along every axis. */
  Meshes box(int across, int down, int deep) {
    int first = links.size();
    for (int k = 0; k < across * down * deep; k++) {
      int node = addNode();
      if (k % across > 0) {
        link(node, node - 1);
      }
      if (k / across % down > 0) {
        link(node, node - across);
      }
      if (node - across * down >= first) {
        link(node, node - across * down);
      }
    }
    return this;
  }

  /** Adds nodes, each with up to this many links to random earlier ones. */
  Meshes attach(int count, int degree, Random random) {
    for (int k = 0; k < count; k++) {
      int node = addNode();
      for (int e = 0; e < degree && node > 0; e++) {
        link(node, random.nextInt(node));
      }
    }
    return this;
  }

  /** Adds nodes that are all linked to each other, and to these earlier ones. */
  Meshes clique(int count, int... earlier) {
    int first = links.size();
    for (int k = 0; k < count; k++) {
      int node = addNode();
      for (int other = first; other < node; other++) {
        link(node, other);
      }
      for (int other : earlier) {
        link(node, other);
      }
    }
    return this;
  }

  /**
   * Adds the KKT graph of a heat equation by implicit steps: each row ties a point to itself and
   * its four neighbours one step later.
   */
  Meshes heat(int side, int times) {
    int first = links.size();
    int layer = side * side;
    for (int k = 0; k < layer * times; k++) {
      addNode();
    }
    for (int k = 0; k < layer * (times - 1); k++) {
      int x = k % side;
      int y = k / side % side;
      if (Math.min(x, y) > 0 && Math.max(x, y) < side - 1) {
        int row = addNode();
        link(row, first + k);
        for (int step : new int[] {0, -1, 1, -side, side}) {
          link(row, first + k + step + layer);
        }
      }
    }
    return this;
  }

  Graph graph() {
    int[] start = new int[links.size() + 1];
    for (int node = 0; node < links.size(); node++) {
      start[node + 1] = start[node] + links.get(node).size();
    }
    return new Graph(
        links.size(), start, links.stream().flatMap(Set::stream).mapToInt(i -> i).toArray());
  }

  /** Pieces of several kinds and sizes, with stray nodes, short cuts and dense rows. */
  static Graph mixed(long seed) {
    Random random = new Random(seed);
    Meshes meshes = new Meshes();
    for (int piece = random.nextInt(3); piece >= 0; piece--) {
      switch (random.nextInt(3)) {
        case 0 -> meshes.box(40 + random.nextInt(50), 40 + random.nextInt(50), 1);
        case 1 -> meshes.box(10 + random.nextInt(8), 14, 15);
        default -> meshes.box(1 + random.nextInt(8), 2000, 1);
      }
    }
    return meshes
        .attach(random.nextInt(300), random.nextInt(3), random)
        .attach(random.nextInt(4), 150, random)
        .attach(random.nextInt(3), 3000, random)
        .graph();
  }

  private int addNode() {
    links.add(new TreeSet<>());
    return links.size() - 1;
  }

  private void link(int one, int other) {
    links.get(one).add(other);
    links.get(other).add(one);
  }
}
