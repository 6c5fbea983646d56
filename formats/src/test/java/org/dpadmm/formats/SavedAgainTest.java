package org.dpadmm.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.dpadmm.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file as people save it reads as the clean one does. */
class SavedAgainTest extends FileFixture {
  static List<String> samples() {
    return List.of("bakery.mps", "bakery.lp", "bakery.qplib", "bakery.json");
  }

  @ParameterizedTest
  @MethodSource("samples")
  void inEveryEncodingAndLineEndWithOrWithoutGzipAndExtension(String name) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252")) {
      for (String mark : List.of("", "\uFEFF")) {
        if (charset.equals(mark.isEmpty() ? "UTF-32LE" : "windows-1252")) {
          continue;
        }
        for (String end : List.of("\n", "\r\n", "\r", " \t\n\n")) {
          byte[] bytes = (mark + sample(name).strip().replace("\n", end)).getBytes(charset);
          for (Path file : List.of(save(name, bytes), save("download", gzip(bytes)))) {
            Problem problem = read(file);
            assertSameProblem(bakery(), problem);
            assertTrue(problem.variableNames().get(1).startsWith("éclair"));
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void withTypographersCharactersAndNoWarning(String name) throws IOException {
    assertSameProblem(
        bakery(), read(name, sample(name).replace(' ', '\u00A0').replace('-', '\u2212')));
    assertSameProblem(bakery(), read(name, sample(name).replaceFirst("é(?=clair)", "e\u0301")));
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bakery.mps", "bakery.lp", "bakery.qplib"})
  void inEitherLetterCaseAndAnySpacing(String name) throws IOException {
    String free = sample(name).replace("oven 1", "oven").replace("éclair 2", "éclair");
    for (String text :
        List.of(
            sample(name).toLowerCase(Locale.ROOT),
            sample(name).toUpperCase(Locale.ROOT),
            free.replaceAll(" +", "\t"),
            free.replaceAll("(?m)^ +", ""),
            free.indent(3))) {
      assertSameProblem(bakery(), read(name, text));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void wherePiecesOfALetterOrALineEndLieInTwoChunks(String charset) throws IOException {
    for (int padding = 0; padding < 12; padding++) {
      String text = "Min" + " ".repeat(padding) + "\r\n" + "+ e\u0301😀\r\n".repeat(9000);
      Problem problem = read(save("a.lp", (text + "End").getBytes(charset)));
      assertEquals(List.of("é😀"), problem.variableNames());
      Path broken = save("a.lp", (text + "^").getBytes(charset));
      assertRefused(() -> read(broken), 9002, "quadratic terms");
    }
  }

  @Test
  void contentOutranksAWrongExtensionUnlessTheFormatIsGiven() throws IOException {
    Path file = save("a.mps", sample("bakery.lp"));
    assertSameProblem(bakery(), read(file));
    assertWarned("read as LP");
    ReadOptions asMps = ReadOptions.defaults().withFormat(FileFormat.MPS);
    assertRefused(() -> ProblemFiles.read(file, asMps), 1, "expected a section");
  }

  @Test
  void whatIsNoProblemFileIsNamed() throws IOException {
    assertRefused(() -> read(folder.resolve("absent.lp")), 0, "no such file");
    assertRefused(() -> read(folder), 0, "directory");
    assertRefused(() -> read("a.mps", " \n"), 0, "empty");
    assertRefused(() -> read("a.txt", "Dear reader"), 1, "does not begin like");
    assertRefused(() -> read("a.mps", "PK\3\4rest"), 0, "zip");
    assertRefused(() -> read("a.mps", "NAME\nROWS\n\0"), 3, "not text");
    byte[] packed = gzip(sample("bakery.lp").getBytes(StandardCharsets.UTF_8));
    Path cut = save("a.lp.gz", Arrays.copyOf(packed, packed.length - 3));
    assertRefused(() -> read(cut), 1, "gzip data is cut short");
  }
}
