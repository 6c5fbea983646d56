package org.dpadmm.internal.ldl;

import static org.dpadmm.internal.ldl.Graph.unset;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a factorisation. A branch is eliminated as a whole and leaves one contribution. Each
 * panel outside the branches collects what branches and earlier such panels owe it.
 */
final class Schedule {
  final List<Branch> branches;

  /** The branch of each panel, or -1. */
  final int[] branchOf;

  /** For each row of each panel in a branch, its slot in the front. */
  final int[] slot;

  /**
   * The updates of each panel, in threes: the earlier panel that it comes from, and the range of
   * that panel's rows which are this one's columns. A branch's first panel stands for the branch,
   * and the range is then of its boundary.
   */
  final int[] updateStart;

  final int[] update;

  /** The most sums and slots that a front has. */
  final int frontSize;

  final int mostSlots;

  Schedule(Panels panels, Tasks tasks) {
    BranchFinder finder = new BranchFinder(panels, tasks);
    branches = finder.branches;
    slot = finder.slot;
    branchOf = unset(panels.count);
    int size = 0;
    int slots = panels.tallest;
    for (int k = 0; k < branches.size(); k++) {
      Branch branch = branches.get(k);
      Arrays.fill(branchOf, branch.first(), branch.end(), k);
      size = Math.max(size, branch.slots() * Front.stride(branch.slots()));
      slots = Math.max(slots, branch.slots());
    }
    updateStart = new int[panels.count + 1];
    listUpdates(panels, updateStart, null);
    int total = 0;
    for (int panel = 0; panel <= panels.count; panel++) {
      int own = updateStart[panel];
      updateStart[panel] = total;
      total = Math.addExact(total, own);
      if (panel < panels.count && branchOf[panel] < 0) {
        size = Math.max(size, panels.width(panel) * Front.stride(panels.rows(panel)));
      }
    }
    frontSize = size;
    mostSlots = slots;
    update = new int[total];
    listUpdates(panels, updateStart.clone(), update);
  }

  /** Advances each target's {@code next} over its updates, and writes them if there is a list. */
  private void listUpdates(Panels panels, int[] next, int @Nullable [] list) {
    int source = 0;
    while (source < panels.count) {
      Branch branch = branchOf[source] < 0 ? null : branches.get(branchOf[source]);
      int[] row = branch == null ? panels.row : branch.boundary();
      int at = branch == null ? panels.rowStart[source] : 0;
      int rows = branch == null ? panels.rows(source) : row.length;
      int r = branch == null ? panels.width(source) : 0;
      while (r < rows) {
        int target = panels.panelOf[row[at + r]];
        int top = r;
        while (r < rows && row[at + r] < panels.columnStart[target + 1]) {
          r++;
        }
        if (list != null) {
          list[next[target]] = source;
          list[next[target] + 1] = top;
          list[next[target] + 2] = r;
        }
        next[target] += 3;
      }
      source = branch == null ? source + 1 : branch.end();
    }
  }
}
