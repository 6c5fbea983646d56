package org.dpadmm.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.dpadmm.formats.internal.io.NumberParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private final NumberParser parser = new NumberParser();

  private double parse(String word) {
    byte[] bytes = ("9" + word + "9").getBytes(StandardCharsets.UTF_8);
    return parser.parse(bytes, 1, bytes.length - 1);
  }

  @Test
  void roundsAsTheJdkDoes() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 100_000; trial++) {
      StringBuilder word = new StringBuilder();
      random.ints(random.nextInt(1, 26), 0, 10).forEach(word::append);
      word.insert(random.nextInt(word.length() + 1), '.')
          .insert(0, random.nextBoolean() ? "-" : "");
      word.append(
          trial % 3 == 0
              ? ""
              : "e" + (trial % 3 == 1 ? random.nextInt(-30, 30) : random.nextInt(-350, 330)));
      assertEquals(Double.parseDouble(word.toString()), parse(word.toString()), word::toString);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1.5D+02, 150",
    "1d-30, 1e-30",
    "+.5, 0.5",
    "9007199254740993, 9007199254740992",
    "1e99999999999, Infinity",
    "-INF, -Infinity"
  })
  void readsOtherForms(String word, double value) {
    assertEquals(value, parse(word));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "1f", "1d", "0x10", "--1", "1 ", "nan"})
  void refusesWhatIsNoNumber(String word) {
    assertEquals(Double.NaN, parse(word));
  }
}
