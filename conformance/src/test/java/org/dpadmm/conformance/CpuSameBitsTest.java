package org.dpadmm.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.dpadmm.backend.cpu.CpuVariant;
import org.junit.jupiter.api.Test;

class CpuSameBitsTest {
  @Test
  void neitherThreadsNorSimdChangeOneBit() {
    try (Subject plain = new Subject(new CpuVariant(1, false), 0);
        Subject tuned = new Subject(new CpuVariant(2, true), 0)) {
      for (Check check : Conformance.checks(Conformance.Size.FULL)) {
        for (Check.Case one : check.cases()) {
          List<Trial.Reading> expected = Trial.run(plain, one);
          List<Trial.Reading> actual = Trial.run(tuned, one);
          assertEquals(expected.size(), actual.size());
          for (int k = 0; k < expected.size(); k++) {
            String place = check.name() + ", " + one.label() + ", " + expected.get(k).name();
            assertArrayEquals(expected.get(k).values(), actual.get(k).values(), place);
          }
        }
      }
    }
  }
}
