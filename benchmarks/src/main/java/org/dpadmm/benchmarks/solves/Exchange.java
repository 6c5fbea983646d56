package org.dpadmm.benchmarks.solves;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dpadmm.Problem;
import org.dpadmm.Result;
import org.dpadmm.formats.Families;
import org.dpadmm.formats.ProblemFiles;

/** What passes between the harness and the runners: requests, replies and raw arrays. */
final class Exchange {
  private Exchange() {}

  /** Answers one request. */
  interface Handler {
    Map<String, Object> answer(List<String> fields) throws IOException;
  }

  /** Answers each line of tab-separated fields on standard input. */
  static void serve(Handler handler) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      print(handler.answer(List.of(line.split("\t", -1))));
    }
  }

  /** Tells the harness that the model is built, and its clock starts. */
  static void ready() {
    System.out.println("ready");
  }

  /** Prints numbers, booleans and plain words as one JSON object. */
  static void print(Map<String, Object> facts) {
    System.out.println(
        facts.entrySet().stream()
            .map(fact -> json(fact.getKey()) + ":" + json(fact.getValue()))
            .sorted()
            .collect(Collectors.joining(",", "{", "}")));
  }

  /** The problem in a file, or the generated one named family:size. */
  static Problem problem(String source) throws IOException {
    if (source.matches("[\\w-]+:\\d+")) {
      String[] parts = source.split(":", 2);
      return Families.generate(parts[0], Integer.parseInt(parts[1]), 0);
    }
    return ProblemFiles.read(Path.of(source));
  }

  static Duration duration(String seconds) {
    return Duration.ofNanos((long) (Double.parseDouble(seconds) * 1e9));
  }

  /** Writes x and y into the folder, and returns the rest. */
  static Map<String, Object> hand(Result result, Path folder) throws IOException {
    write(folder.resolve("x"), result.x());
    write(folder.resolve("y"), result.y());
    return new HashMap<>(
        Map.of(
            "seconds", result.solveSeconds(),
            "status", result.status().label(),
            "converged", result.isSolved(),
            "products", result.hessianProducts()));
  }

  static void write(Path file, double[] values) throws IOException {
    byte[] bytes = new byte[Math.multiplyExact(Double.BYTES, values.length)];
    littleEndian(bytes).asDoubleBuffer().put(values);
    Files.write(file, bytes);
  }

  static void write(Path file, int[] values) throws IOException {
    byte[] bytes = new byte[Math.multiplyExact(Integer.BYTES, values.length)];
    littleEndian(bytes).asIntBuffer().put(values);
    Files.write(file, bytes);
  }

  static double[] doubles(Path file) throws IOException {
    ByteBuffer bytes = littleEndian(Files.readAllBytes(file));
    double[] values = new double[bytes.capacity() / Double.BYTES];
    bytes.asDoubleBuffer().get(values);
    return values;
  }

  static int[] ints(Path file) throws IOException {
    ByteBuffer bytes = littleEndian(Files.readAllBytes(file));
    int[] values = new int[bytes.capacity() / Integer.BYTES];
    bytes.asIntBuffer().get(values);
    return values;
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String json(Object value) {
    return value instanceof String ? "\"" + value + "\"" : value.toString();
  }
}
