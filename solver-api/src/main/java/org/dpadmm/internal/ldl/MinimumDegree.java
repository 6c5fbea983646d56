package org.dpadmm.internal.ldl;

import static org.dpadmm.internal.ldl.FactorCost.pyramid;
import static org.dpadmm.internal.ldl.FactorCost.triangle;
import static org.dpadmm.internal.ldl.Graph.unset;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A fill-reducing order within given stages, by approximate minimum degree.
 *
 * <p>An eliminated node stays in the graph as a clique of its neighbours, so fill is never stored.
 * Nodes with equal neighbourhoods merge and are eliminated together. Pivots are ranked by the fill
 * that their degree implies, less what their newest clique already holds (approximate minimum mean
 * fill).
 */
final class MinimumDegree {
  private static final int PIVOTS_BETWEEN_POLLS = 256;

  /** Fills up to this have a bucket each. Larger ones are ranked by their square root. */
  private static final int EXACT_FILL = 64;

  private final int size;
  private final Stages stages;
  private final int[] stageOf;

  /** For a node, its cliques and then its plain neighbours. For a clique, its members. */
  private int[] links;

  private final int[] linksAt;
  private final int[] cliqueCount;
  private final int[] linkCount;

  /** How many nodes a live node stands for; 0 once it is eliminated or merged, or if unstaged. */
  private final int[] weight;

  /** For a node, a bound on its degree. For a clique, its members' weight. */
  private final int[] degree;

  /**
   * A clique's weight outside the newest clique, valid where {@code seenAt} is the pivot. For a
   * node that has yet to be queued, how many of its neighbours one spoke has joined.
   */
  private final int[] outside;

  private final int[] seenAt;
  private final int[] nextMerged;
  private final int[] lastMerged;
  private final int[] members;

  /** Hash chains of the newest clique's members, by their index in {@code members}. */
  private final int[] hash;

  private final int[] hashFirst;
  private final int[] hashNext;
  private final int[] comparedAt;
  private final BucketQueue queue;
  private final int[] order;
  private int linksEnd;
  private int comparison;
  private int ordered;
  private int memberCount;
  private int stage;

  /** The cost of the columns so far. */
  private double entries;

  private double multiplications;

  private MinimumDegree(Graph graph, Stages stages) {
    this.stages = stages;
    size = graph.size();
    stageOf = new int[size];
    linksEnd = graph.start()[size];
    links = Arrays.copyOf(graph.neighbour(), capacity(linksEnd));
    linksAt = Arrays.copyOf(graph.start(), size);
    cliqueCount = new int[size];
    linkCount = new int[size];
    weight = new int[size];
    degree = new int[size];
    outside = new int[size];
    seenAt = unset(size);
    nextMerged = unset(size);
    lastMerged = new int[size];
    members = new int[size];
    hash = new int[size];
    hashFirst = unset(size);
    hashNext = new int[size];
    comparedAt = new int[size];
    queue = new BucketQueue(size, size + EXACT_FILL);
    order = stages.node().clone();
    load(graph);
  }

  /** The nodes in elimination order, or null as soon as the factor is seen to pass the limit. */
  static int @Nullable [] order(
      Graph graph, Stages stages, FactorCost limit, BooleanSupplier stop) {
    MinimumDegree ordering = new MinimumDegree(graph, stages);
    // A dissection's later stages must wait, and its graphs are meshes, which have few spokes.
    return (stages.count() > 1 || ordering.takeSpokes(graph, limit, stop))
            && ordering.run(limit, stop)
        ? ordering.order
        : null;
  }

  private int capacity(long live) {
    return (int) Math.min(2 * live + size, (long) FactorCost.UNLIMITED.entries());
  }

  private void load(Graph graph) {
    for (int s = 0; s < stages.count(); s++) {
      for (int k = stages.start()[s]; k < stages.start()[s + 1]; k++) {
        stageOf[order[k]] = s;
        weight[order[k]] = 1;
      }
    }
    for (int node = 0; node < size; node++) {
      lastMerged[node] = node;
      linkCount[node] = weight[node] * graph.degree(node);
      degree[node] = linkCount[node];
    }
    for (int k = stages.stagedCount(); k < size; k++) {
      for (int p = graph.start()[order[k]]; p < graph.start()[order[k] + 1]; p++) {
        degree[links[p]]--;
      }
    }
  }

  /** Eliminates all spokes at once. Each keeps its links, which now list a clique's members. */
  private boolean takeSpokes(Graph graph, FactorCost limit, BooleanSupplier stop) {
    boolean[] spoke = Spokes.of(graph, weight, degree);
    for (int node = 0; node < size; node++) {
      if (spoke[node]) {
        emit(node);
        entries += degree[node];
        multiplications += triangle(degree[node] + 1);
      }
    }
    for (int node = 0; node < size && ordered > 0; node++) {
      if (node % PIVOTS_BETWEEN_POLLS == 0
          && (!limit.allows(entries, multiplications) || stop.getAsBoolean())) {
        return false;
      }
      if (weight[node] > 0 && putFirst(node, spoke)) {
        countNeighbours(node);
      }
    }
    return true;
  }

  /** Makes a node's links to spokes its cliques, and tells whether there are any. */
  private boolean putFirst(int node, boolean[] spoke) {
    int next = linksAt[node];
    for (int p = next, end = p + linkCount[node]; p < end; p++) {
      int other = links[p];
      if (spoke[other]) {
        links[p] = links[next];
        links[next++] = other;
      }
    }
    cliqueCount[node] = next - linksAt[node];
    return cliqueCount[node] > 0;
  }

  /** Finds a node's exact degree. */
  private void countNeighbours(int node) {
    int cliquesEnd = linksAt[node] + cliqueCount[node];
    comparedAt[node] = ++comparison;
    int count = countUnmarked(cliquesEnd, linksAt[node] + linkCount[node]);
    for (int p = linksAt[node]; p < cliquesEnd; p++) {
      int clique = links[p];
      outside[node] = Math.max(outside[node], degree[clique] - 1);
      if (count < stages.stagedCount() - ordered - 1) {
        count += countUnmarked(linksAt[clique], linksAt[clique] + linkCount[clique]);
      }
    }
    degree[node] = count;
  }

  private int countUnmarked(int from, int to) {
    int count = 0;
    for (int p = from; p < to; p++) {
      int node = links[p];
      count += comparedAt[node] == comparison ? 0 : weight[node];
      comparedAt[node] = comparison;
    }
    return count;
  }

  private boolean run(FactorCost limit, BooleanSupplier stop) {
    int step = 0;
    for (stage = 0; stage < stages.count(); stage++) {
      openStage();
      while (!queue.isEmpty()) {
        int before = ordered;
        int pivot = queue.poll();
        eliminate(pivot);
        double rest = degree[pivot];
        double front = rest + ordered - before;
        // The new clique has yet to be factored, and costs at least a dense matrix of its size.
        if (!limit.allows(entries + triangle(front), multiplications + pyramid(front))
            || (++step % PIVOTS_BETWEEN_POLLS == 0 && stop.getAsBoolean())) {
          return false;
        }
        entries += triangle(front) - triangle(rest);
        multiplications += pyramid(front) - pyramid(rest);
      }
    }
    return true;
  }

  private void openStage() {
    for (int k = stages.start()[stage]; k < stages.start()[stage + 1]; k++) {
      int node = stages.node()[k];
      if (weight[node] > 0) {
        enqueue(node, outside[node]);
      }
    }
  }

  /** Ranks a node of which {@code joined} neighbours are known to be a clique already. */
  private void enqueue(int node, int joined) {
    // Dividing by the whole weight suits meshes, and not dividing suits KKT systems.
    double fill = triangle(degree[node]) - triangle(joined);
    fill = weight[node] == 1 ? fill : fill / Math.sqrt(weight[node]);
    double rank = fill <= EXACT_FILL ? fill : EXACT_FILL + Math.sqrt(2 * (fill - EXACT_FILL));
    queue.add(node, (int) rank);
  }

  private void eliminate(int pivot) {
    emit(pivot);
    gatherMembers(pivot);
    measureOtherCliques(pivot);
    // A table in proportion to the clique stays in the cache.
    int mask = Integer.highestOneBit((int) Math.min(8L * memberCount, size)) - 1;
    for (int k = 0; k < memberCount; k++) {
      relink(k, pivot, mask);
    }
    for (int k = 0; k < memberCount; k++) {
      if (weight[members[k]] > 0) {
        mergeTwins(hash[k]);
      }
    }
    formClique(pivot);
  }

  private void emit(int node) {
    weight[node] = 0;
    for (int merged = node; merged >= 0; merged = nextMerged[merged]) {
      order[ordered++] = merged;
    }
  }

  private void gatherMembers(int pivot) {
    memberCount = 0;
    int at = linksAt[pivot];
    for (int p = at; p < at + cliqueCount[pivot]; p++) {
      int clique = links[p];
      addMembers(linksAt[clique], linksAt[clique] + linkCount[clique], pivot);
      absorb(clique);
    }
    addMembers(at + cliqueCount[pivot], at + linkCount[pivot], pivot);
  }

  private void addMembers(int from, int to, int pivot) {
    for (int p = from; p < to; p++) {
      int node = links[p];
      if (weight[node] > 0 && seenAt[node] != pivot) {
        seenAt[node] = pivot;
        members[memberCount++] = node;
        queue.remove(node);
      }
    }
  }

  private void absorb(int clique) {
    degree[clique] = 0;
    linkCount[clique] = 0;
  }

  private void measureOtherCliques(int pivot) {
    for (int k = 0; k < memberCount; k++) {
      int node = members[k];
      int own = weight[node];
      for (int p = linksAt[node], end = p + cliqueCount[node]; p < end; p++) {
        int clique = links[p];
        outside[clique] = (seenAt[clique] == pivot ? outside[clique] : degree[clique]) - own;
        seenAt[clique] = pivot;
      }
    }
  }

  /** Drops the links that the new clique covers, adds that clique, and bounds what lies outside. */
  private void relink(int member, int pivot, int mask) {
    int node = members[member];
    int[] own = links;
    int at = linksAt[node];
    int kept = at;
    long reach = 0;
    int sum = 0;
    for (int p = at, end = at + cliqueCount[node]; p < end; p++) {
      int clique = own[p];
      if (outside[clique] > 0) {
        reach += outside[clique];
        sum += clique;
        own[kept++] = clique;
      } else {
        absorb(clique);
      }
    }
    int cliquesEnd = kept;
    for (int p = at + cliqueCount[node], end = at + linkCount[node]; p < end; p++) {
      int other = own[p];
      if (weight[other] > 0 && seenAt[other] != pivot) {
        reach += weight[other];
        sum += other;
        own[kept++] = other;
      }
    }
    if (kept == at && stageOf[node] == stage) {
      emit(node);
      linkCount[node] = 0;
      return;
    }
    // There is room: the link that made this node a member has just been dropped.
    own[kept] = own[cliquesEnd];
    own[cliquesEnd] = pivot;
    cliqueCount[node] = cliquesEnd - at + 1;
    linkCount[node] = kept - at + 1;
    degree[node] = (int) Math.min(degree[node], reach);
    int bucket = ((sum * 0x9E3779B9) >>> 8) & mask;
    hash[member] = bucket;
    hashNext[member] = hashFirst[bucket];
    hashFirst[bucket] = member;
  }

  private void mergeTwins(int bucket) {
    for (int k = hashFirst[bucket]; k >= 0 && hashNext[k] >= 0; k = hashNext[k]) {
      int node = members[k];
      boolean marked = false;
      for (int later = hashNext[k]; later >= 0 && weight[node] > 0; later = hashNext[later]) {
        int other = members[later];
        if (weight[other] == 0
            || linkCount[other] != linkCount[node]
            || stageOf[other] != stageOf[node]) {
          continue;
        }
        if (!marked) {
          markLinks(node);
          marked = true;
        }
        if (allMarked(other)) {
          weight[node] += weight[other];
          weight[other] = 0;
          linkCount[other] = 0;
          nextMerged[lastMerged[node]] = other;
          lastMerged[node] = lastMerged[other];
        }
      }
    }
    hashFirst[bucket] = -1;
  }

  private void markLinks(int node) {
    if (comparison == Integer.MAX_VALUE) {
      Arrays.fill(comparedAt, 0);
      comparison = 0;
    }
    comparison++;
    for (int p = linksAt[node], end = p + linkCount[node]; p < end; p++) {
      comparedAt[links[p]] = comparison;
    }
  }

  private boolean allMarked(int node) {
    for (int p = linksAt[node], end = p + linkCount[node]; p < end; p++) {
      if (comparedAt[links[p]] != comparison) {
        return false;
      }
    }
    return true;
  }

  private void formClique(int pivot) {
    linkCount[pivot] = 0;
    if (memberCount > links.length - linksEnd) {
      compact();
    }
    int at = linksEnd;
    int total = 0;
    for (int k = 0; k < memberCount; k++) {
      if (weight[members[k]] > 0) {
        total += weight[members[k]];
        links[linksEnd++] = members[k];
      }
    }
    int left = stages.stagedCount() - ordered;
    for (int p = at; p < linksEnd; p++) {
      int node = links[p];
      degree[node] = Math.min(degree[node] + total, left) - weight[node];
      if (stageOf[node] == stage) {
        enqueue(node, total - weight[node]);
      }
    }
    linksAt[pivot] = at;
    linkCount[pivot] = linksEnd - at;
    degree[pivot] = total;
  }

  /** Copies the lists that are still in use to a new array. They never outgrow the graph's. */
  private void compact() {
    long live = 0;
    for (int count : linkCount) {
      live += count;
    }
    int[] old = links;
    links = new int[capacity(live + size)];
    linksEnd = 0;
    for (int node = 0; node < size; node++) {
      System.arraycopy(old, linksAt[node], links, linksEnd, linkCount[node]);
      linksAt[node] = linksEnd;
      linksEnd += linkCount[node];
    }
  }
}
