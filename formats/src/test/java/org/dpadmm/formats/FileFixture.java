package org.dpadmm.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dpadmm.Constraint;
import org.dpadmm.Matrix;
import org.dpadmm.Problem;
import org.dpadmm.Regulariser;
import org.dpadmm.Smooth;
import org.dpadmm.internal.model.Domain;
import org.dpadmm.internal.model.LinearMap;
import org.dpadmm.internal.model.Model;
import org.dpadmm.internal.model.Objective;
import org.dpadmm.internal.model.Segment;
import org.dpadmm.internal.model.Term;
import org.dpadmm.spi.CsrData;
import org.junit.jupiter.api.io.TempDir;

/** A temporary folder, the samples, and assertions about what files hold. */
abstract class FileFixture {
  static final double INF = Double.POSITIVE_INFINITY;

  @TempDir Path folder;
  final List<String> warnings = new ArrayList<>();

  static String sample(String name) throws IOException {
    try (InputStream in = FileFixture.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
    }
  }

  /** The problem that each bakery sample states. */
  static Problem bakery() {
    return Problem.builder()
        .block("x", 2, Regulariser.box(of(0, -INF), of(4, INF)))
        .maximise(
            Smooth.constant(4),
            Smooth.quadratic(Matrix.dense(2, 2, of(-2, 0.5, 0.5, 0)), of(1.5, 2500.5)))
        .subjectTo(
            Constraint.of(Matrix.dense(3, 2, of(2, 0, 0, 1, 1, -1)))
                .between(of(-INF, 0.5, -2), of(12.5, INF, 0)))
        .build();
  }

  static double[] of(double... values) {
    return values;
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new java.util.zip.GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  Path save(String name, byte[] bytes) throws IOException {
    // Some file systems sync a file that is truncated, which is slow.
    Files.deleteIfExists(folder.resolve(name));
    return Files.write(folder.resolve(name), bytes);
  }

  Path save(String name, String text) throws IOException {
    return save(name, text.getBytes(StandardCharsets.UTF_8));
  }

  Problem read(Path file) throws FormatException {
    return ProblemFiles.read(file, ReadOptions.defaults().withWarnings(warnings::add));
  }

  Problem read(String name, String text) throws IOException {
    return read(save(name, text));
  }

  /** A sample with one piece replaced. A tilde stands for a line end. */
  static String edited(String name, String piece, String replacement) throws IOException {
    String text = sample(name);
    String old = piece.replace('~', '\n');
    assertTrue(text.contains(old), old);
    return text.replaceFirst(
        Pattern.quote(old),
        Matcher.quoteReplacement(replacement == null ? "" : replacement.replace('~', '\n')));
  }

  static void assertRefused(
      org.junit.jupiter.api.function.Executable action, int line, String cause) {
    FormatException error = assertThrows(FormatException.class, action);
    assertTrue(error.reason().contains(cause), error.getMessage());
    assertEquals(line, error.line(), error.getMessage());
  }

  void assertWarned(String text) {
    assertTrue(warnings.stream().anyMatch(warning -> warning.contains(text)), warnings.toString());
  }

  static void assertSameProblem(Problem expected, Problem actual) {
    assertEquals(describe(expected), describe(actual));
  }

  /** Every number of a problem, however it is stored. */
  private static List<Object> describe(Problem problem) {
    Model model = problem.model();
    Objective f = model.f();
    Domain h = model.h();
    List<Object> parts = new ArrayList<>(List.of(f.maximise(), f.constant() + 0.0));
    parts.addAll(List.of(entries(LinearMap.of(f.hessian())), entries(model.rows().matrix())));
    Stream.of(
            f.linear(),
            h.lower(),
            h.upper(),
            h.l1(),
            h.l2(),
            model.rows().lower(),
            model.rows().upper())
        .forEach(values -> parts.add(list(values)));
    f.terms().forEach(term -> parts.add(describe(term)));
    h.segments().forEach(segment -> parts.add(describe(segment)));
    return parts;
  }

  private static List<Object> describe(Term term) {
    if (term instanceof Term.OfMap loss) {
      return List.of(
          loss.kind(),
          loss.s(),
          loss.t(),
          entries(loss.matrix()),
          list(loss.target()),
          list(loss.weight()));
    }
    Term.Factorisation product = (Term.Factorisation) term;
    CsrData seen = product.observed();
    return List.of(
        product.u(),
        product.v(),
        product.rank(),
        product.factor(),
        list(seen.value()),
        entries(LinearMap.of(seen)));
  }

  private static List<Object> describe(Segment segment) {
    if (segment instanceof Segment.Groups groups) {
      return List.of(groups.kind(), Arrays.toString(groups.starts()), list(groups.parameter()));
    }
    double[] point =
        IntStream.range(segment.start(), segment.end()).mapToDouble(j -> j * j - 1).toArray();
    ((Segment.OnHost) segment).function().prox(point, 0.5);
    return List.of(segment.start(), list(point));
  }

  private static List<Double> list(double[] values) {
    return values == null ? List.of() : Arrays.stream(values).mapToObj(v -> v + 0.0).toList();
  }

  private static Map<List<Integer>, Double> entries(LinearMap map) {
    Map<List<Integer>, Double> entries = new HashMap<>();
    map.forEach((i, j, entry) -> entries.merge(List.of(i, j), entry, Double::sum));
    entries.values().removeIf(entry -> entry == 0);
    return entries;
  }
}
