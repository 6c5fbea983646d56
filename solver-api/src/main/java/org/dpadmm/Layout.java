package org.dpadmm;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dpadmm.internal.model.Checks;
import org.dpadmm.internal.model.Range;

/** Where each named block lies among the variables. */
final class Layout {
  private final Map<String, Range> blocks = new LinkedHashMap<>();
  private int size;

  void add(String name, int blockSize) {
    Checks.atLeast("the size of block '" + name + "'", blockSize, 1);
    if (blockSize > Integer.MAX_VALUE - 8 - size) {
      throw Checks.invalid("block '%s' makes too many variables", name);
    }
    if (blocks.putIfAbsent(name, new Range(name, size, blockSize)) != null) {
      throw Checks.invalid("block '%s' is declared twice", name);
    }
    size += blockSize;
  }

  int size() {
    return size;
  }

  List<Range> blocks() {
    return List.copyOf(blocks.values());
  }

  Range block(String name) {
    Range range = blocks.get(name);
    if (range == null) {
      throw Checks.invalid("there is no block '%s'", name);
    }
    return range;
  }

  /** The variables of neighbouring blocks, or all of them for no names. */
  Range span(List<String> names) {
    if (names.isEmpty()) {
      return new Range("", 0, size);
    }
    int start = block(names.get(0)).start();
    int end = start;
    for (String name : names) {
      if (block(name).start() != end) {
        throw Checks.invalid("blocks %s are not neighbours in the order declared", names);
      }
      end = block(name).end();
    }
    return new Range("", start, end - start);
  }
}
