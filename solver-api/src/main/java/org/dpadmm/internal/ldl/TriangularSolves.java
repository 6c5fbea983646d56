package org.dpadmm.internal.ldl;

import java.util.Arrays;
import org.dpadmm.internal.dense.DenseKernels;

/**
 * Solves with L, D and Lᵀ, in tasks that may run at once.
 *
 * <p>A task reaches the rows of later tasks only through slots of its own, past the end of the
 * vector. On the way up their owners add the slots in a fixed order, and on the way down the task
 * copies the rows into them. So no two threads write to one place.
 */
final class TriangularSolves {
  /** The entries that repay handing a task to another thread. */
  private static final double LEAST_TASK = 20000;

  /** What a panel costs beyond its entries, in entries. */
  private static final double OVERHEAD = 20;

  /** An entry is read from memory twice, which takes as long as this many dense flops. */
  private static final double FLOPS_PER_ENTRY = 20;

  private final Panels panels;
  private final DenseKernels dense;
  private final Tasks tasks;
  private final TaskQueue queue;
  private final int workers;
  private final int size;

  /** Where each task's slots start, and the row of each slot. Both count from the first slot. */
  private final int[] slotStart;

  private final int[] rowOfSlot;

  /** For each task, the slots that stand for its rows. */
  private final int[][] incoming;

  /**
   * For each task, the tasks whose slots stand for its rows, and those for whose rows its own do.
   */
  private final int[][] below;

  private final int[][] above;
  private final double[] x;
  private final double[] reciprocal;
  private final Substitution[] substitutions;

  TriangularSolves(Panels panels, double[] value, double[] reciprocal, DenseKernels dense) {
    this.panels = panels;
    this.reciprocal = reciprocal;
    this.dense = dense;
    size = panels.order.length;
    double[] work = new double[panels.count];
    for (int panel = 0; panel < panels.count; panel++) {
      work[panel] = OVERHEAD + panels.valueStart[panel + 1] - panels.valueStart[panel];
    }
    tasks = Tasks.of(panels.parent, work, LEAST_TASK, false);
    queue = new TaskQueue(2 * tasks.count());
    workers = TaskQueue.workers(tasks, dense);
    slotStart = new int[tasks.count() + 1];
    int[] index = tasks.count() < 2 ? panels.row : panels.row.clone();
    rowOfSlot = tasks.count() < 2 ? new int[0] : assignSlots(index);
    int[] owner = new int[rowOfSlot.length];
    int[] holder = new int[rowOfSlot.length];
    int[] slot = new int[rowOfSlot.length];
    for (int task = 0; task < tasks.count(); task++) {
      for (int s = slotStart[task]; s < slotStart[task + 1]; s++) {
        owner[s] = tasks.taskOf()[panels.panelOf[rowOfSlot[s]]];
        holder[s] = task;
        slot[s] = s;
      }
    }
    incoming = grouped(slot, owner);
    below = grouped(holder, owner);
    above = grouped(owner, holder);
    x = new double[size + rowOfSlot.length];
    substitutions = new Substitution[tasks.count()];
    for (int task = 0; task < tasks.count(); task++) {
      int[] start = tasks.start();
      substitutions[task] = new Substitution(panels, index, start[task], start[task + 1], value, x);
    }
  }

  /** Points the rows beyond each task at new slots, and returns the row of each slot. */
  private int[] assignSlots(int[] index) {
    int[] rows = new int[panels.tallest];
    int[] slotOf = Graph.unset(size);
    int count = 0;
    for (int task = 0; task < tasks.count(); task++) {
      int end = firstColumn(task + 1);
      int to = panels.rowStart[tasks.start()[task + 1]];
      for (int p = panels.rowStart[tasks.start()[task]]; p < to; p++) {
        int row = index[p];
        if (row >= end) {
          if (slotOf[row] < slotStart[task]) {
            rows = count < rows.length ? rows : Arrays.copyOf(rows, 2 * count);
            slotOf[row] = count;
            rows[count++] = row;
          }
          index[p] = size + slotOf[row];
        }
      }
      slotStart[task + 1] = count;
    }
    return Arrays.copyOf(rows, count);
  }

  /** For each task, the items with it as their key, leaving out immediate repeats. */
  private int[][] grouped(int[] items, int[] keys) {
    int[] count = new int[tasks.count()];
    for (int key : keys) {
      count[key]++;
    }
    int[][] groups = new int[count.length][];
    for (int task = 0; task < count.length; task++) {
      groups[task] = new int[count[task]];
      count[task] = 0;
    }
    for (int k = 0; k < keys.length; k++) {
      int[] group = groups[keys[k]];
      if (count[keys[k]] == 0 || group[count[keys[k]] - 1] != items[k]) {
        group[count[keys[k]]++] = items[k];
      }
    }
    for (int task = 0; task < count.length; task++) {
      groups[task] = Arrays.copyOf(groups[task], count[task]);
    }
    return groups;
  }

  private int firstColumn(int task) {
    return panels.columnStart[tasks.start()[task]];
  }

  void solve(double[] rightSide, double[] solution) {
    int count = tasks.count();
    int[] sequence = tasks.sequence();
    queue.run(
        dense,
        workers,
        FLOPS_PER_ENTRY * tasks.work(),
        (turn, worker) ->
            turn < count
                ? forward(sequence[turn], rightSide)
                : backward(sequence[2 * count - 1 - turn], solution));
  }

  private boolean forward(int task, double[] rightSide) {
    gather(rightSide, firstColumn(task), firstColumn(task + 1));
    Arrays.fill(x, size + slotStart[task], size + slotStart[task + 1], 0);
    if (!awaitAll(below[task], 0)) {
      return false;
    }
    for (int slot : incoming[task]) {
      x[rowOfSlot[slot]] += x[size + slot];
    }
    substitutions[task].forward();
    divide(firstColumn(task), firstColumn(task + 1));
    queue.finish(task);
    return true;
  }

  private boolean backward(int task, double[] solution) {
    if (!queue.await(task) || !awaitAll(above[task], tasks.count())) {
      return false;
    }
    for (int slot = slotStart[task]; slot < slotStart[task + 1]; slot++) {
      x[size + slot] = x[rowOfSlot[slot]];
    }
    substitutions[task].backward();
    queue.finish(tasks.count() + task);
    scatter(solution, firstColumn(task), firstColumn(task + 1));
    return true;
  }

  private void gather(double[] rightSide, int from, int to) {
    for (int j = from; j < to; j++) {
      x[j] = rightSide[panels.order[j]];
    }
  }

  private void divide(int from, int to) {
    for (int j = from; j < to; j++) {
      x[j] *= reciprocal[j];
    }
  }

  private void scatter(double[] solution, int from, int to) {
    for (int j = from; j < to; j++) {
      solution[panels.order[j]] = x[j];
    }
  }

  private boolean awaitAll(int[] others, int offset) {
    for (int other : others) {
      if (!queue.await(offset + other)) {
        return false;
      }
    }
    return true;
  }
}
