package org.dpadmm.internal.partition;

import java.util.BitSet;
import org.dpadmm.internal.model.LinearMap;
import org.jspecify.annotations.Nullable;

/**
 * A block's columns of a linear map, without the rows that they leave empty, unless those are few.
 * That is what keeps a sweep at one pass over the data, however many blocks there are.
 *
 * @param rows the rows kept, in order, or null where they are a run from {@code firstRow}
 * @param local the map from the block's variables to those rows
 */
public record Slice(int firstRow, int @Nullable [] rows, LinearMap local) {
  /** The position of a kept row in the whole map. */
  public int row(int index) {
    return rows == null ? firstRow + index : rows[index];
  }

  /** Whether no row has two entries, so that MᵀWM is diagonal for every diagonal W. */
  boolean hasOneEntryInEachRow() {
    if (!local.hasEntries() || local.cost() > 2L * local.rows()) {
      return false;
    }
    BitSet seen = new BitSet(local.rows());
    boolean[] single = {true};
    local.forEach(
        (i, j, entry) -> {
          if (entry != 0) {
            single[0] &= !seen.get(i);
            seen.set(i);
          }
        });
    return single[0];
  }
}
