package org.dpadmm.internal.ldl;

import static org.dpadmm.internal.ldl.FactorCost.pyramid;
import static org.dpadmm.internal.ldl.FactorCost.triangle;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Stages for elimination in which each separator follows the two parts that it separates.
 *
 * <p>Separators are refined levels of breadth-first searches. They cost a few passes each, and are
 * good on meshes, which is where dissection beats minimum degree.
 */
final class NestedDissection {
  /** Parts up to this size are left to minimum degree, which orders them as well and faster. */
  private static final int LEAF = 200;

  /** A side this many times smaller than the whole shows that a part is no mesh. */
  private static final int SLIVER = 50;

  /** A node with this many times the mean degree is a short cut that would blur the levels. */
  private static final int HUB = 10;

  /** A separator whose own factor takes this many multiply-adds an edge repays further tries. */
  private static final double DEAR = 10;

  /** The nodes from {@code at} on in the order, and the graph on them. */
  private record Part(Graph graph, int at) {}

  private final int[] order;
  private final BitSet stageStarts = new BitSet();
  private final int[] scratch;
  private final Deque<Part> parts = new ArrayDeque<>();

  private NestedDissection(Stages whole) {
    order = whole.node().clone();
    scratch = Graph.unset(order.length);
  }

  /** Divides a single stage. Null if a separator alone would pass the limit, or if stopped. */
  static @Nullable Stages of(Graph graph, Stages whole, FactorCost limit, BooleanSupplier stop) {
    NestedDissection dissection = new NestedDissection(whole);
    dissection.setHubsAside(graph.induced(whole.stagedNodes(), dissection.scratch));
    while (!dissection.parts.isEmpty()) {
      int separator = dissection.divide(dissection.parts.pop());
      if (!limit.allows(triangle(separator), pyramid(separator)) || stop.getAsBoolean()) {
        return null;
      }
    }
    dissection.stageStarts.set(0);
    dissection.stageStarts.set(whole.stagedCount());
    return new Stages(dissection.order, dissection.stageStarts.stream().toArray());
  }

  private void setHubsAside(Graph graph) {
    double most = HUB * (1 + graph.start()[graph.size()] / (double) graph.size());
    int[] nodes = new int[graph.size()];
    int plain = 0;
    int hubs = nodes.length;
    for (int node = 0; node < nodes.length; node++) {
      nodes[graph.degree(node) > most ? --hubs : plain++] = node;
    }
    Part whole = new Part(graph, 0);
    rearrange(whole, nodes);
    addPart(whole, nodes, 0, plain);
  }

  /** Splits a part, and returns the size of its separator. */
  private int divide(Part part) {
    Graph graph = part.graph();
    LevelStructure first = new LevelStructure(graph, 0);
    if (first.reached() < graph.size()) {
      splitComponents(part, first);
      return 0;
    }
    LevelStructure opposite = new LevelStructure(graph, first.farthest());
    LevelStructure across = new LevelStructure(graph, opposite.leastDegree(opposite.bestLevel()));
    LevelStructure best = better(better(first, opposite), across);
    if (best.bestCost() == Double.POSITIVE_INFINITY) {
      return 0;
    }
    Separator separator = new Separator(graph, best);
    if (pyramid(separator.count[Separator.INSIDE]) > DEAR * graph.start()[graph.size()]) {
      // A thick level can refine to a thin separator, so the best level need not give the best.
      LevelStructure refined = best;
      for (LevelStructure levels :
          List.of(first, opposite, across, new LevelStructure(graph, across.farthest()))) {
        if (levels != refined && levels.bestCost() < Double.POSITIVE_INFINITY) {
          Separator other = new Separator(graph, levels);
          if (other.cost() < separator.cost()) {
            separator = other;
            best = levels;
          }
        }
      }
    }
    int[] count = separator.count;
    if (Math.min(count[0], count[1]) < graph.size() / SLIVER) {
      return 0;
    }
    // Each side starts with its node that is farthest from the separator, as the next root.
    int[] nodes = new int[graph.size()];
    int[] next = {0, count[0] + count[1] - 1, count[0] + count[1]};
    for (int node : best.order) {
      int side = separator.side[node];
      nodes[next[side]] = node;
      next[side] += side == 1 ? -1 : 1;
    }
    rearrange(part, nodes);
    addPart(part, nodes, 0, count[0]);
    addPart(part, nodes, count[0], count[0] + count[1]);
    return count[Separator.INSIDE];
  }

  private static LevelStructure better(LevelStructure one, LevelStructure other) {
    return other.bestCost() < one.bestCost() ? other : one;
  }

  private void splitComponents(Part part, LevelStructure levels) {
    int size = part.graph().size();
    int from = 0;
    for (int node = 0; node <= size; node++) {
      if (node == size || levels.level[node] < 0) {
        addPart(part, levels.order, from, levels.reached());
        from = levels.reached();
        if (node < size) {
          levels.search(node);
        }
      }
    }
    rearrange(part, levels.order);
  }

  private void rearrange(Part part, int[] nodes) {
    int[] before = Arrays.copyOfRange(order, part.at(), part.at() + nodes.length);
    for (int k = 0; k < nodes.length; k++) {
      order[part.at() + k] = before[nodes[k]];
    }
  }

  private void addPart(Part parent, int[] nodes, int from, int to) {
    stageStarts.set(parent.at() + to);
    if (to - from > LEAF) {
      Graph graph = parent.graph().induced(Arrays.copyOfRange(nodes, from, to), scratch);
      parts.push(new Part(graph, parent.at() + from));
    }
  }
}
