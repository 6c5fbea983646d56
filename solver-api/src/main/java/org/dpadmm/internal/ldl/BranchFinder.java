package org.dpadmm.internal.ldl;

import static org.dpadmm.internal.ldl.Graph.unset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the branches of a factor, and gives their rows slots. A row holds its slot from the first
 * panel that has it up to its own.
 */
final class BranchFinder {
  /** The most slots of a front, which then still fits the second-level cache. */
  private static final int MOST_SLOTS = 320;

  /** For each row of each panel in a branch, its slot. */
  final int[] slot;

  final List<Branch> branches = new ArrayList<>();

  private final Panels panels;

  /** The first panel of each panel's subtree, and a bound on the slots that the subtree needs. */
  private final int[] lowest;

  private final int[] peak;

  /** For each row, the last panel of the latest group whose boundary has it. */
  private final int[] seenBy;

  private final int[] slotOfRow;

  /** For each row, its first place among the rows of the current branch's panels. */
  private final int[] firstUse;

  private final int[] boundary = new int[MOST_SLOTS];
  private final long[] taken = new long[MOST_SLOTS / Long.SIZE + 1];
  private int boundarySize;

  BranchFinder(Panels panels, Tasks tasks) {
    this.panels = panels;
    slot = new int[panels.row.length];
    lowest = unset(panels.count);
    peak = new int[panels.count];
    seenBy = unset(panels.order.length);
    slotOfRow = new int[seenBy.length];
    firstUse = new int[seenBy.length];
    for (int panel = 0; panel < panels.count; panel++) {
      measure(panel);
    }
    for (int task = 0; task < tasks.count(); task++) {
      search(tasks.start()[task], tasks.start()[task + 1]);
    }
  }

  private void measure(int panel) {
    lowest[panel] = lowest[panel] < 0 ? panel : lowest[panel];
    peak[panel] = Math.max(peak[panel], panels.rows(panel));
    int above = panels.parent[panel];
    if (above >= 0 && lowest[above] < 0) {
      lowest[above] = lowest[panel];
      peak[above] = peak[panel];
    } else if (above >= 0) {
      // Earlier subtrees may have left sums in all of the parent's rows.
      peak[above] = Math.max(peak[above], panels.rows(above) + inner(panel));
    }
  }

  private int inner(int panel) {
    return peak[panel] - panels.height(panel);
  }

  /** Takes the largest branches within a range of panels, from the top down. */
  private void search(int from, int to) {
    int refusedFrom = to;
    int last = to - 1;
    while (last >= from) {
      // Subtrees that did not repay a front together are tried alone, and not in every subset.
      int first = gather(last, last >= refusedFrom ? Math.max(from, lowest[last]) : from);
      if (first <= last && repays(first, last + 1)) {
        addBranch(first, last + 1);
        last = first - 1;
      } else {
        refusedFrom = first < lowest[last] ? first : refusedFrom;
        last--;
      }
    }
  }

  /** Joins subtrees from this root back while they fit a front, and returns their first panel. */
  private int gather(int last, int from) {
    boundarySize = 0;
    int inner = 0;
    int root = last;
    while (root >= from && lowest[root] >= from && panels.parent[root] == panels.parent[last]) {
      inner = Math.max(inner, inner(root));
      if (!extendBoundary(root, last, MOST_SLOTS - inner)) {
        break;
      }
      root = lowest[root] - 1;
    }
    return root + 1;
  }

  private boolean extendBoundary(int root, int group, int most) {
    int size = boundarySize;
    int end = panels.rowStart[root + 1];
    for (int p = end - panels.height(root); p < end; p++) {
      int row = panels.row[p];
      if (seenBy[row] != group) {
        if (size >= most) {
          return false;
        }
        seenBy[row] = group;
        boundary[size++] = row;
      }
    }
    boundarySize = size <= most ? size : boundarySize;
    return size <= most;
  }

  /** A contribution is stored, so it may be no larger than the panels that it comes from. */
  private boolean repays(int first, int end) {
    return Front.packedAt(boundarySize, boundarySize)
        <= panels.valueStart[end] - panels.valueStart[first];
  }

  private void addBranch(int first, int end) {
    int[] rows = Arrays.copyOf(boundary, boundarySize);
    Arrays.sort(rows);
    for (int p = panels.rowStart[end] - 1; p >= panels.rowStart[first]; p--) {
      firstUse[panels.row[p]] = p;
    }
    // Going down the tree and taking the lowest free slot keeps a panel's slots close together.
    int highest = rows.length - 1;
    for (int k = rows.length - 1; k >= 0; k--) {
      slotOfRow[rows[k]] = takeSlot();
    }
    for (int panel = end - 1; panel >= first; panel--) {
      highest = Math.max(highest, assignSlots(panel));
    }
    branches.add(new Branch(first, end, rows, highest + 1));
  }

  /** Returns the highest slot that it took. */
  private int assignSlots(int panel) {
    for (int j = panels.columnStart[panel + 1] - 1; j >= panels.columnStart[panel]; j--) {
      slotOfRow[j] = takeSlot();
    }
    for (int p = panels.rowStart[panel]; p < panels.rowStart[panel + 1]; p++) {
      int row = panels.row[p];
      int own = slotOfRow[row];
      slot[p] = own;
      taken[own >>> 6] &= ~((firstUse[row] == p ? 1L : 0L) << own);
    }
    return slotOfRow[panels.columnStart[panel]];
  }

  private int takeSlot() {
    int word = 0;
    while (taken[word] == -1) {
      word++;
    }
    int bit = Long.numberOfTrailingZeros(~taken[word]);
    taken[word] |= 1L << bit;
    return word * Long.SIZE + bit;
  }
}
