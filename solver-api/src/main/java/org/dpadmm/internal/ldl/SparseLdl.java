package org.dpadmm.internal.ldl;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.dpadmm.internal.dense.DenseKernels;
import org.jspecify.annotations.Nullable;

/**
 * P K Pᵀ = L D Lᵀ with diagonal D and no pivoting, which exists in any order when K is
 * quasi-definite. One instance factors many matrices with the same graph, for one caller at a time.
 *
 * <p>The method is supernodal: frontal in the small subtrees, and left-looking above them. Each
 * panel takes its updates in a fixed order, so the bits do not depend on which thread computes it.
 */
public final class SparseLdl {
  /** The cycles that repay handing a task to another thread. */
  private static final double LEAST_TASK = 1e6;

  /** A cycle takes as long as this many dense flops. */
  private static final double FLOPS_PER_CYCLE = 8;

  /** Decides what to divide by, so that a caller can repair or refuse a pivot. */
  @FunctionalInterface
  public interface PivotRule {
    /**
     * The nonzero pivot to use for a node in place of the computed one, or NaN to give up. With
     * threads it is called from any of them and in any order, so it must change nothing.
     *
     * @param magnitude the summed sizes of the terms in the pivot, which bounds its rounding error
     */
    double pivot(int node, double computed, double magnitude);
  }

  private final Panels panels;
  private final DenseKernels dense;
  private final FactorValues values;
  private final Tasks tasks;
  private final Schedule schedule;
  private final TaskQueue queue;
  private final @Nullable PanelFactoriser[] workers;
  private final TriangularSolves solves;
  private final AtomicInteger negative = new AtomicInteger();

  /** Allocates the factor that the plan describes, to work on one thread. */
  public SparseLdl(Elimination plan) {
    this(plan, new DenseKernels());
  }

  /** Allocates the factor that the plan describes, to work on these kernels and their threads. */
  public SparseLdl(Elimination plan, DenseKernels dense) {
    this.dense = dense;
    panels = new Panels(plan.graph, plan.supernodes);
    tasks = Tasks.of(panels.parent, panelWork(), LEAST_TASK, true);
    schedule = new Schedule(panels, tasks);
    values = FactorValues.of(panels, schedule);
    queue = new TaskQueue(tasks.count());
    workers = new PanelFactoriser[TaskQueue.workers(tasks, dense)];
    solves = new TriangularSolves(panels, values.value(), values.reciprocal(), dense);
  }

  private double[] panelWork() {
    double[] work = new double[panels.count];
    for (int panel = 0; panel < panels.count; panel++) {
      work[panel] = Amalgamation.work(panels.width(panel), panels.height(panel));
    }
    return work;
  }

  /** Factors a matrix of any inertia. */
  public boolean factor(
      double[] diagonal, double[] offDiagonal, PivotRule rule, BooleanSupplier stop) {
    return factor(diagonal, offDiagonal, rule, Integer.MAX_VALUE, stop);
  }

  /**
   * Factors the matrix with this diagonal and these entries, laid out as the graph's neighbours.
   *
   * @param mostNegative it gives up once more pivots than this are negative
   * @param stop may be asked from any thread
   * @return false, leaving no usable factor, if it or the rule gave up or {@code stop} became true
   */
  public boolean factor(
      double[] diagonal,
      double[] offDiagonal,
      PivotRule rule,
      int mostNegative,
      BooleanSupplier stop) {
    negative.set(0);
    var job = new PanelFactoriser.Job(diagonal, offDiagonal, rule, stop);
    return queue.run(
        dense,
        workers.length,
        FLOPS_PER_CYCLE * tasks.work(),
        (turn, index) -> {
          PanelFactoriser worker = worker(index);
          int task = tasks.sequence()[turn];
          if (!worker.run(task, job, mostNegative - negative.get())) {
            return false;
          }
          queue.finish(task);
          return negative.addAndGet(worker.negativePivots()) <= mostNegative;
        });
  }

  private PanelFactoriser worker(int index) {
    PanelFactoriser worker = workers[index];
    if (worker == null) {
      worker = new PanelFactoriser(panels, schedule, values, tasks, queue);
      workers[index] = worker;
    }
    return worker;
  }

  /** How many pivots are negative. It has a meaning only after {@code factor} returned true. */
  public int negativePivots() {
    return negative.get();
  }

  /** Solves K · solution = rightSide with the last factor. The two may be one array. */
  public void solve(double[] rightSide, double[] solution) {
    solves.solve(rightSide, solution);
  }
}
