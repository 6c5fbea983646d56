package org.dpadmm.internal.interior;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.dpadmm.internal.dense.DenseKernels;
import org.dpadmm.internal.dense.DenseView;
import org.dpadmm.internal.ldl.Elimination;
import org.dpadmm.internal.ldl.SparseLdl;
import org.jspecify.annotations.Nullable;

/** L D Lᵀ of a KKT matrix: the closed-form eliminations, and then the sparse factor of the core. */
final class KktFactor {
  private final Condensation plan;
  private final DenseKernels kernels;

  /** Null if the closed forms leave nothing. */
  private final @Nullable SparseLdl ldl;

  /** The core's entries, and from {@link #columnsAt} the eliminated columns of L. */
  private final double[] value;

  private final int columnsAt;
  private final double[] diagonal;

  /** For each node, the summed sizes of the terms in its pivot. */
  private final double[] magnitude;

  private final double[] inversePivot;
  private final double[] ofCore;
  private final Gram[] grams;
  private int negativePivots;

  KktFactor(Condensation plan, @Nullable Elimination elimination, DenseKernels kernels) {
    this.plan = plan;
    this.kernels = kernels;
    ldl = elimination == null ? null : new SparseLdl(elimination, kernels);
    columnsAt = plan.core.neighbour().length;
    value = new double[columnsAt + plan.columnNode.length];
    diagonal = new double[plan.order.length + plan.coreNode.length];
    magnitude = new double[diagonal.length];
    inversePivot = new double[plan.order.length];
    ofCore = new double[plan.coreNode.length];
    grams = new Gram[plan.blocks.size()];
    for (int b = 0; b < grams.length; b++) {
      grams[b] = new Gram(plan.blocks.get(b));
    }
  }

  /**
   * Factors the matrix with this diagonal.
   *
   * @return false if the rule gave up, too many pivots were negative, or {@code stop} became true
   */
  boolean factor(
      double[] ownDiagonal,
      KktMatrix matrix,
      SparseLdl.PivotRule rule,
      int mostNegative,
      BooleanSupplier stop) {
    load(ownDiagonal, matrix.sparse());
    if (!eliminate(rule) || negativePivots > mostNegative) {
      return false;
    }
    for (int b = 0; b < grams.length; b++) {
      grams[b].subtract(matrix.dense()[b]);
    }
    if (ldl == null) {
      return true;
    }
    completeCore();
    int[] coreNode = plan.coreNode;
    SparseLdl.PivotRule onCore =
        (k, computed, size) -> rule.pivot(coreNode[k], computed, size + magnitude[coreNode[k]]);
    if (!ldl.factor(ofCore, value, onCore, mostNegative - negativePivots, stop)) {
      return false;
    }
    negativePivots += ldl.negativePivots();

    return true;
  }

  /** The number of negative pivots in the last factor that was completed. */
  int negativePivots() {
    return negativePivots;
  }

  private void load(double[] ownDiagonal, double[] entries) {
    System.arraycopy(ownDiagonal, 0, diagonal, 0, diagonal.length);
    Arrays.fill(magnitude, 0);
    Arrays.fill(value, 0);
    int[] slot = plan.slotOfEntry;
    for (int p = 0; p < slot.length; p++) {
      value[slot[p]] += entries[p];
    }
    negativePivots = 0;
  }

  private boolean eliminate(SparseLdl.PivotRule rule) {
    int[] order = plan.order;
    int update = 0;
    for (int k = 0; k < order.length; k++) {
      int node = order[k];
      double computed = diagonal[node];
      double pivot = rule.pivot(node, computed, magnitude[node] + Math.abs(computed));
      if (Double.isNaN(pivot)) {
        return false;
      }
      negativePivots += pivot < 0 ? 1 : 0;
      inversePivot[k] = 1 / pivot;
      update = eliminateColumn(k, inversePivot[k], update);
    }
    return true;
  }

  /** Java sets up a loop at more cost than these few entries take, so they are written out. */
  private int eliminateColumn(int k, double inverse, int firstUpdate) {
    int first = plan.columnStart[k];
    int length = plan.columnStart[k + 1] - first;
    if (length == 0 || length > 3) {
      return eliminateLongColumn(first, first + length, inverse, firstUpdate);
    }
    double a = divideEntry(first, inverse);
    if (length == 1) {
      return firstUpdate;
    }
    int[] updated = plan.updated;
    double second = value[columnsAt + first + 1];
    value[updated[firstUpdate]] -= a * second;
    double b = divideEntry(first + 1, inverse);
    if (length == 2) {
      return firstUpdate + 1;
    }
    double third = value[columnsAt + first + 2];
    value[updated[firstUpdate + 1]] -= a * third;
    value[updated[firstUpdate + 2]] -= b * third;
    divideEntry(first + 2, inverse);
    return firstUpdate + 3;
  }

  private int eliminateLongColumn(int first, int end, double inverse, int firstUpdate) {
    int update = firstUpdate;
    for (int p = first; p < end; p++) {
      double scaled = divideEntry(p, inverse);
      for (int q = p + 1; q < end; q++) {
        value[plan.updated[update++]] -= scaled * value[columnsAt + q];
      }
    }
    return update;
  }

  /** Turns an entry into one of L, takes its term from its node's pivot, and returns it. */
  private double divideEntry(int p, double inverse) {
    double entry = value[columnsAt + p];
    double scaled = entry * inverse;
    int node = plan.columnNode[p];
    value[columnsAt + p] = scaled;
    diagonal[node] -= scaled * entry;
    magnitude[node] += Math.abs(scaled * entry);
    return scaled;
  }

  private void completeCore() {
    int[] mirror = plan.mirror;
    for (int k = 0, half = mirror.length / 2; k < half; k++) {
      value[mirror[half + k]] = value[mirror[k]];
    }
    for (int k = 0; k < ofCore.length; k++) {
      ofCore[k] = diagonal[plan.coreNode[k]];
    }
  }

  /** Replaces a right side by its solution. */
  void solve(double[] vector) {
    forward(vector);
    for (Gram gram : grams) {
      gram.forward(vector);
    }
    if (ldl != null) {
      solveCore(ldl, vector);
    }
    for (Gram gram : grams) {
      gram.backward(vector);
    }
    divide(vector);
    backward(vector);
  }

  private void forward(double[] vector) {
    int[] owner = plan.columnOwner;
    int[] node = plan.columnNode;
    for (int p = 0; p < node.length; p++) {
      vector[node[p]] -= vector[owner[p]] * value[columnsAt + p];
    }
  }

  private void solveCore(SparseLdl core, double[] vector) {
    int[] node = plan.coreNode;
    for (int k = 0; k < node.length; k++) {
      ofCore[k] = vector[node[k]];
    }
    core.solve(ofCore, ofCore);
    for (int k = 0; k < node.length; k++) {
      vector[node[k]] = ofCore[k];
    }
  }

  private void divide(double[] vector) {
    int[] order = plan.order;
    for (int k = 0; k < order.length; k++) {
      vector[order[k]] *= inversePivot[k];
    }
  }

  private void backward(double[] vector) {
    int[] owner = plan.columnOwner;
    int[] node = plan.columnNode;
    for (int p = node.length - 1; p >= 0; p--) {
      vector[owner[p]] -= vector[node[p]] * value[columnsAt + p];
    }
  }

  /** The elimination of one dense block. Its Gram matrix is kept while the pivots are the same. */
  private final class Gram {
    private final Condensation.Lines lines;
    private final DenseBlock block;
    private final int width;
    private final double[] weight;
    private final double[] ofLines;
    private final double[] product;
    private final double[] borders;
    private double[] entries = {};

    Gram(Condensation.Lines lines) {
      this.lines = lines;
      block = lines.block();
      width = block.across().length;
      weight = new double[block.lines().length];
      ofLines = new double[weight.length];
      product = new double[width * width];
      borders = new double[lines.borders().length * width];
    }

    @SuppressWarnings("ReferenceEquality")
    void subtract(double[] blockEntries) {
      gatherBorders(blockEntries);
      if (blockEntries != entries || !Arrays.equals(ofLines, weight)) {
        entries = blockEntries;
        System.arraycopy(ofLines, 0, weight, 0, weight.length);
        DenseView all = DenseView.of(entries, weight.length, width);
        kernels.multiplyLower(
            -1, all.transposed(), weight, 0, all, 0, DenseView.of(product, width, width));
      }
      int slot = 0;
      for (int i = 0; i < width; i++) {
        addRow(product, i * width, i, slot, block.across()[i]);
        slot += i;
        diagonal[block.across()[i]] += product[i * width + i];
        magnitude[block.across()[i]] += Math.abs(product[i * width + i]);
      }
      for (int border = 0; border < lines.borders().length; border++) {
        addRow(borders, border * width, width, slot, lines.borders()[border]);
        slot += width;
      }
    }

    /** Leaves each line's inverse pivot, or zero, in {@link #ofLines}. */
    private void gatherBorders(double[] blockEntries) {
      Arrays.fill(borders, 0);
      int next = 0;
      for (int line = 0; line < ofLines.length; line++) {
        int k = lines.step()[line];
        if (k < 0) {
          ofLines[line] = 0;
          addToBorder(blockEntries, line, 1, lines.borderOf()[next++]);
          continue;
        }
        ofLines[line] = inversePivot[k];
        for (int p = plan.columnStart[k]; p < plan.columnStart[k + 1]; p++) {
          addToBorder(blockEntries, line, -value[columnsAt + p], lines.borderOf()[next++]);
        }
      }
    }

    private void addToBorder(double[] blockEntries, int line, double factor, int border) {
      for (int k = 0; k < width; k++) {
        borders[border * width + k] += factor * blockEntries[line * width + k];
      }
    }

    private void addRow(double[] row, int at, int length, int firstSlot, int node) {
      int[] slots = lines.slots();
      for (int k = 0; k < length; k++) {
        if (slots[firstSlot + k] == Condensation.DIAGONAL) {
          diagonal[node] += 2 * row[at + k];
          magnitude[node] += Math.abs(2 * row[at + k]);
        } else {
          value[slots[firstSlot + k]] += row[at + k];
        }
      }
    }

    void forward(double[] vector) {
      int[] node = block.lines();
      for (int line = 0; line < node.length; line++) {
        ofLines[line] = -weight[line] * vector[node[line]];
      }
      block.addCombination(entries, ofLines, vector);
    }

    void backward(double[] vector) {
      int[] node = block.lines();
      block.times(entries, vector, ofLines);
      for (int line = 0; line < node.length; line++) {
        vector[node[line]] -= lines.step()[line] < 0 ? 0 : ofLines[line];
      }
    }
  }
}
