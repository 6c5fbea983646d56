package org.dpadmm.internal.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dpadmm.internal.ldl.Graph;

/**
 * The plan for the nodes of a KKT matrix that are eliminated in closed form, before the sparse
 * factor sees the rest, which is the core.
 *
 * <p>First go the nodes with at most three neighbours: tied blocks, residuals of losses, epigraph
 * variables and short rows. Then go the lines of the dense blocks. Every entry that this reads or
 * writes has a fixed slot in one array: the core's entries, and then the eliminated columns.
 */
final class Condensation {
  /** Up to this degree an elimination adds no more entries than it removes. */
  static final int PEELED_DEGREE = 3;

  /** A node that starts with more sparse neighbours than this stays in the core. */
  private static final int HUB_DEGREE = 32;

  /** A line of a dense block with more sparse neighbours than this stays in the core. */
  private static final int LINE_DEGREE = 8;

  /** Stands for the slot of an entry that lies on the diagonal. */
  static final int DIAGONAL = -1;

  /**
   * How one dense block is eliminated.
   *
   * @param step for each line, its place in the order, or −1 if it stays in the core
   * @param borders the core's nodes that gain an entry with each node across the block
   * @param borderOf for each line in turn: its neighbours' places among the borders, or its own
   * @param slots those of the entries across the block by pairs, and then of each border's
   */
  record Lines(DenseBlock block, int[] step, int[] borders, int[] borderOf, int[] slots) {}

  final int[] order;
  final int[] columnStart;
  final int[] columnNode;

  /** For each entry of those columns, the eliminated node. */
  final int[] columnOwner;

  /** For each eliminated node and each pair of its neighbours, the slot of their entry. */
  final int[] updated;

  /** The slot of each of the pattern's sparse entries. */
  final int[] slotOfEntry;

  final List<Lines> blocks = new ArrayList<>();
  final Graph core;

  /** The node that each of the core's stands for. */
  final int[] coreNode;

  /** The first half of this lists the core's slots that are computed, the second their twins. */
  final int[] mirror;

  Condensation(KktPattern pattern) {
    int[] denseCount = new int[pattern.size];
    for (DenseBlock block : pattern.blocks) {
      count(block.lines(), 1, denseCount);
      count(block.across(), 2, denseCount);
    }
    EliminationGraph graph = new EliminationGraph(hubs(pattern, denseCount), pattern.other.length);
    slotOfEntry = load(pattern, graph);
    peel(graph, denseCount);
    // A line whose pivot is the regularisation alone would swamp the Gram matrix.
    boolean[] stays = pattern.hasZeroDiagonal.clone();
    for (int p = 0; p < graph.columnNode.size; p++) {
      stays[graph.columnNode.items[p]] = false;
    }
    int[] place = new int[pattern.size];
    for (DenseBlock block : pattern.blocks) {
      blocks.add(eliminateLines(block, graph, stays, place));
    }
    order = graph.order.toArray();
    columnStart = graph.columnStart.toArray();
    columnNode = graph.columnNode.toArray();
    columnOwner = Sparse.rowOfEntry(columnStart);
    for (int p = 0; p < columnOwner.length; p++) {
      columnOwner[p] = order[columnOwner[p]];
    }
    updated = graph.updated.toArray();
    coreNode = new int[pattern.size - order.length];
    for (int node = 0, k = 0; node < pattern.size; node++) {
      place[node] = graph.isEliminated(node) ? -1 : k;
      if (place[node] >= 0) {
        coreNode[k++] = node;
      }
    }
    CoreGraph rest = new CoreGraph(graph, place, coreNode.length);
    core = rest.graph;
    mirror = rest.mirror;
    int[] slotOfEdge = rest.slotOfEdge;
    for (int p = 0; p < columnNode.length; p++) {
      slotOfEdge[graph.columnEdge.items[p]] = core.neighbour().length + p;
    }
    toSlots(slotOfEntry, slotOfEdge);
    toSlots(updated, slotOfEdge);
    for (Lines lines : blocks) {
      toSlots(lines.slots(), slotOfEdge);
    }
  }

  private static void count(int[] nodes, int amount, int[] counts) {
    for (int node : nodes) {
      counts[node] += amount;
    }
  }

  /** Only a line of one block, which lies across none, can be eliminated with its block. */
  private static boolean[] hubs(KktPattern pattern, int[] denseCount) {
    int[] degree = new int[pattern.size];
    count(pattern.other, 1, degree);
    boolean[] hub = new boolean[pattern.size];
    for (int node = 0; node < hub.length; node++) {
      int own = pattern.start[node + 1] - pattern.start[node];
      hub[node] = denseCount[node] > 1 || degree[node] + own > HUB_DEGREE;
    }
    return hub;
  }

  private static int[] load(KktPattern pattern, EliminationGraph graph) {
    int[] edges = new int[pattern.other.length];
    for (int node = 0; node < pattern.size; node++) {
      boolean mayRepeat = pattern.mayRepeatAt(node);
      for (int p = pattern.start[node]; p < pattern.start[node + 1]; p++) {
        edges[p] =
            mayRepeat ? graph.join(node, pattern.other[p]) : graph.add(node, pattern.other[p]);
      }
    }
    return edges;
  }

  /**
   * Lower degrees go first, as in a minimum degree order. Within a degree they go in waves, so that
   * a chain is taken from both ends and the processor need not wait for one column to start the
   * next.
   */
  private static void peel(EliminationGraph graph, int[] denseCount) {
    IntList waiting = new IntList(denseCount.length);
    for (int limit = 1; limit <= PEELED_DEGREE; limit++) {
      waiting.size = 0;
      for (int node = 0; node < denseCount.length; node++) {
        if (graph.hasDegreeUpTo(node, limit)) {
          waiting.add(node);
        }
      }
      for (int k = 0; k < waiting.size; k++) {
        int node = waiting.items[k];
        if (denseCount[node] == 0 && graph.hasDegreeUpTo(node, limit)) {
          for (int p = graph.eliminate(node); p < graph.columnNode.size; p++) {
            if (graph.hasDegreeUpTo(graph.columnNode.items[p], limit)) {
              waiting.add(graph.columnNode.items[p]);
            }
          }
        }
      }
    }
  }

  /** The places are zero before and after. */
  private static Lines eliminateLines(
      DenseBlock block, EliminationGraph graph, boolean[] stays, int[] place) {
    int[] step = new int[block.lines().length];
    IntList borders = new IntList(16);
    IntList borderOf = new IntList(step.length);
    for (int line = 0; line < step.length; line++) {
      int node = block.lines()[line];
      if (stays[node] || !graph.hasDegreeUpTo(node, LINE_DEGREE)) {
        step[line] = -1;
        stays[node] = true;
        borderOf.add(placeAmong(borders, node, place));
        continue;
      }
      step[line] = graph.order.size;
      for (int p = graph.eliminate(node); p < graph.columnNode.size; p++) {
        stays[graph.columnNode.items[p]] = true;
        borderOf.add(placeAmong(borders, graph.columnNode.items[p], place));
      }
    }
    int[] across = block.across();
    IntList edges = new IntList(across.length);
    for (int i = 0; i < across.length; i++) {
      joinAll(graph, across[i], Arrays.copyOf(across, i), edges);
    }
    for (int border : borders.toArray()) {
      joinAll(graph, border, across, edges);
      place[border] = 0;
    }
    return new Lines(block, step, borders.toArray(), borderOf.toArray(), edges.toArray());
  }

  private static int placeAmong(IntList borders, int node, int[] place) {
    if (place[node] == 0) {
      borders.add(node);
      place[node] = borders.size;
    }
    return place[node] - 1;
  }

  /** These are all in the core, where repeated edges are merged. */
  private static void joinAll(EliminationGraph graph, int node, int[] others, IntList edges) {
    for (int other : others) {
      edges.add(other == node ? DIAGONAL : graph.add(node, other));
    }
  }

  private static void toSlots(int[] edges, int[] slotOfEdge) {
    for (int k = 0; k < edges.length; k++) {
      edges[k] = edges[k] == DIAGONAL ? DIAGONAL : slotOfEdge[edges[k]];
    }
  }
}
