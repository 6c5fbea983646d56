package org.dpadmm.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.dpadmm.spi.Backend;
import org.dpadmm.spi.Backends;
import org.junit.jupiter.api.Test;

class CpuWithoutVectorApiTest {
  @Test
  void passesAndSaysWhatIsMissing() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, child.waitFor(), output);
    assertTrue(output.contains("no SIMD (start Java with --add-modules"), output);
    int checks = Conformance.checks(Conformance.Size.FULL).size();
    assertTrue(output.contains(checks + " passed"), output);
  }

  /** Runs in a JVM that lacks the incubator module. */
  static final class Child {
    public static void main(String[] args) {
      Backend cpu = Backends.named("cpu");
      System.out.println(cpu.devices().get(0).name());
      List<CheckResult> results =
          Conformance.run(cpu, 0, Conformance.Size.FULL, System.out::println);
      System.out.println(results.stream().filter(CheckResult::passed).count() + " passed");
    }
  }
}
