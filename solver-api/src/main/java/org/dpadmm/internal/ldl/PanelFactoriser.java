package org.dpadmm.internal.ldl;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** One thread's part of a factorisation: it takes the branches and other panels of a task. */
final class PanelFactoriser {
  /** The arguments of one factorisation. */
  record Job(
      double[] diagonal, double[] offDiagonal, SparseLdl.PivotRule rule, BooleanSupplier stop) {}

  private static final long WORK_BETWEEN_POLLS = 1 << 20;

  /** What it costs to assemble and finish a value, in multiply-adds. */
  private static final long VALUE_WORK = 32;

  /** Small panels are assembled in batches of this many values, which the cache holds. */
  private static final int BATCH = 2048;

  /** Stands for the width of a strip, where the dense kernel takes a whole panel. */
  private static final int WHOLE = 0;

  private final Panels panels;
  private final Schedule schedule;
  private final FactorValues values;
  private final Tasks tasks;
  private final TaskQueue queue;
  private final Front front;
  private final Pivots pivots;

  /** The kernel for a wide panel, and then at each width that for a strip. */
  private final Kernel[] kernels = new Kernel[5];

  /** A panel outside the branches has its rows in order in the front. */
  private final int[] identity;

  /** Where each row of the matrix lies in that panel, and each row of one of its updates. */
  private final int[] slotOfRow;

  private final int[] slots;
  private long work;

  /** Whether the front may hold sums of a task that did not end. */
  private boolean dirty;

  PanelFactoriser(
      Panels panels, Schedule schedule, FactorValues values, Tasks tasks, TaskQueue queue) {
    this.panels = panels;
    this.schedule = schedule;
    this.values = values;
    this.tasks = tasks;
    this.queue = queue;
    front = new Front(schedule);
    pivots = new Pivots(panels, values, front);
    kernels[WHOLE] = new DensePanel(panels, values, front, pivots);
    kernels[1] = new SingleStrip(panels, values, front, pivots);
    kernels[2] = new DoubleStrip(panels, values, front, pivots);
    kernels[4] = new QuadrupleStrip(panels, values, front, pivots);
    slotOfRow = new int[panels.order.length];
    slots = new int[schedule.mostSlots];
    identity = new int[panels.tallest];
    for (int r = 0; r < identity.length; r++) {
      identity[r] = r;
    }
  }

  /** Factors a task's panels. False if it gave up or was stopped. */
  boolean run(int task, Job job, int mostNegative) {
    if (dirty) {
      front.clear();
    }
    dirty = true;
    pivots.restart(job.rule());
    work = WORK_BETWEEN_POLLS;
    int first = tasks.start()[task];
    int end = tasks.start()[task + 1];
    for (int from = first, to; from < end; from = to) {
      to = assemble(from, end, job);
      if (!factorBatch(from, to, first, job) || pivots.refused || pivots.negative > mostNegative) {
        return false;
      }
    }
    dirty = false;
    return true;
  }

  private boolean factorBatch(int from, int to, int firstOfTask, Job job) {
    if (mustStop(job)) {
      return false;
    }
    for (int panel = from; panel < to; panel++) {
      if (schedule.branchOf[panel] >= 0) {
        eliminateInBranch(panel, schedule.branchOf[panel]);
      } else if (collect(panel, firstOfTask, job)) {
        eliminate(panel, identity, 0, panels.width(panel));
      } else {
        return false;
      }
    }
    return true;
  }

  int negativePivots() {
    return pivots.negative;
  }

  private boolean mustStop(Job job) {
    if (work < WORK_BETWEEN_POLLS) {
      return false;
    }
    work = 0;
    return queue.isAbandoned() || job.stop().getAsBoolean();
  }

  /** Loads the matrix into a batch of panels, and returns the panel after it. */
  private int assemble(int from, int end, Job job) {
    int[] valueStart = panels.valueStart;
    int to = from + 1;
    while (to < end && valueStart[to] - valueStart[from] < BATCH) {
      to++;
    }
    double[] v = values.value();
    Arrays.fill(v, valueStart[from], valueStart[to], 0);
    double[] diagonal = job.diagonal();
    for (int j = panels.columnStart[from], last = panels.columnStart[to]; j < last; j++) {
      v[panels.diagonalAt[j]] = diagonal[panels.order[j]];
    }
    double[] offDiagonal = job.offDiagonal();
    for (int e = panels.entryStart[from], last = panels.entryStart[to]; e < last; e++) {
      v[panels.entryTo[e]] = offDiagonal[panels.entryFrom[e]];
    }
    work += VALUE_WORK * (valueStart[to] - valueStart[from]);
    return to;
  }

  private void eliminateInBranch(int panel, int index) {
    Branch branch = schedule.branches.get(index);
    front.stride = Front.stride(branch.slots());
    eliminate(panel, schedule.slot, panels.rowStart[panel], panels.rows(panel));
    if (panel + 1 == branch.end()) {
      front.export(branch.boundary().length, values.contribution()[index]);
    }
  }

  /** Sums a panel's updates in the front, waiting for each and looking out for a stop. */
  private boolean collect(int panel, int firstOfTask, Job job) {
    front.stride = Front.stride(panels.rows(panel));
    for (int r = 0, at = panels.rowStart[panel], rows = panels.rows(panel); r < rows; r++) {
      slotOfRow[panels.row[at + r]] = r;
    }
    int[] list = schedule.update;
    for (int u = schedule.updateStart[panel]; u < schedule.updateStart[panel + 1]; u += 3) {
      int source = list[u];
      if ((source < firstOfTask && !queue.await(tasks.taskOf()[source])) || mustStop(job)) {
        return false;
      }
      take(source, list[u + 1], list[u + 2]);
    }
    return true;
  }

  private void take(int source, int top, int bottom) {
    int branch = schedule.branchOf[source];
    if (branch >= 0) {
      int[] boundary = schedule.branches.get(branch).boundary();
      findSlots(boundary, 0, top, boundary.length);
      front.add(values.contribution()[branch], slots, top, bottom, boundary.length);
      return;
    }
    int rows = panels.rows(source);
    int width = panels.width(source);
    findSlots(panels.row, panels.rowStart[source], top, rows);
    work += (long) (rows - top) * (bottom - top) * width;
    subtract(source, slots, 0, top, bottom);
  }

  private void findSlots(int[] row, int at, int from, int to) {
    for (int r = from; r < to; r++) {
      slots[r] = slotOfRow[row[at + r]];
    }
  }

  /**
   * Finishes a panel whose sums are in the front, and updates the columns of its rows up to {@code
   * reach}. Its rows have the slots from {@code slot[at]} on.
   */
  private void eliminate(int panel, int[] slot, int at, int reach) {
    int width = panels.width(panel);
    int rows = panels.rows(panel);
    boolean whole = DensePanel.repays(width, rows);
    int k = 0;
    do {
      int strip = whole ? WHOLE : Panels.stripOf(k, width);
      int next = whole ? width : k + strip;
      kernels[strip].factor(panels.columnStart[panel] + k, slot, at + k, at + rows);
      if (next < width) {
        subtract(strip, panel, k, slot, at, next, width);
      }
      k = next;
    } while (k < width);
    if (width < reach) {
      subtract(panel, slot, at, width, reach);
    }
  }

  /** Updates the columns of a finished panel's rows from top to bottom. */
  private void subtract(int panel, int[] slot, int at, int top, int bottom) {
    int width = panels.width(panel);
    boolean whole = DenseUpdate.repays(width, panels.rows(panel) - top, bottom - top);
    int k = 0;
    do {
      int strip = whole ? WHOLE : Panels.stripOf(k, width);
      subtract(strip, panel, k, slot, at, top, bottom);
      k += whole ? width : strip;
    } while (k < width);
  }

  /** The one call that sees every kernel, so that Java copies none into it. */
  private void subtract(int strip, int panel, int k, int[] slot, int at, int top, int bottom) {
    int end = at + panels.rows(panel);
    kernels[strip].subtract(
        panels.columnStart[panel] + k, slot, at + k, end, at + top, at + bottom);
  }
}
