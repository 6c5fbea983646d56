package org.dpadmm;

import java.util.List;
import org.dpadmm.internal.model.Checks;
import org.dpadmm.internal.model.FrozenNames;
import org.dpadmm.internal.model.Range;

/** A problem's names, and how messages refer to its variables and rows. */
record Labels(String problem, List<String> variables, List<String> rows, List<Range> blocks) {
  static List<String> keep(List<String> names) {
    return names instanceof FrozenNames ? names : List.copyOf(names);
  }

  void checkCounts(int variableCount, int rowCount) {
    if (!variables.isEmpty()) {
      Checks.size("the number of variable names", variables.size(), variableCount);
    }
    if (!rows.isEmpty()) {
      Checks.size("the number of row names", rows.size(), rowCount);
    }
  }

  String variable(int index) {
    if (!variables.isEmpty()) {
      return "variable '" + variables.get(index) + "'";
    }
    Range block = blocks.stream().filter(range -> index < range.end()).findFirst().orElseThrow();
    return "variable " + (index - block.start()) + " of block '" + block.name() + "'";
  }

  String row(int index) {
    return rows.isEmpty() ? "row " + index : "row '" + rows.get(index) + "'";
  }
}
