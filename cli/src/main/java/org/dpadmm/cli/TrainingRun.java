package org.dpadmm.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.dpadmm.Result;
import org.dpadmm.Settings;
import org.dpadmm.Solver;
import org.dpadmm.cli.console.Console;
import org.dpadmm.cli.console.Interruption;
import org.dpadmm.formats.Families;
import org.dpadmm.formats.ProblemFiles;
import org.dpadmm.spi.Backends;

/**
 * The run whose classes the launcher keeps as the start-up archive. Java archives a lambda only
 * once it has run, so small problems go through the engines. Classes that they miss are loaded by
 * name.
 */
final class TrainingRun {
  /** Enough to enter each engine, and to finish most of the problems. */
  private static final int SWEEPS = 60;

  private static final String CLASS = ".class";

  private TrainingRun() {}

  /** Takes a problem file, and the stem of the names of its scratch files. */
  public static void main(String[] args) throws IOException, URISyntaxException {
    JarOpener.start();
    Console console = new Console(System.out, System.err, false);
    VectorModule.load(console);
    Main command = new Main(console, new Interruption(console));
    Path model = Path.of(args[1] + ".model.json");
    Path result = Path.of(args[1] + ".result.json");
    try {
      command.run(List.of("solve", args[0], "--output", result.toString()));
      ProblemFiles.write(Families.generate("ncvxqp1", 100, 0), model);
      command.run(List.of("solve", model.toString(), "--quiet"));
    } finally {
      Files.deleteIfExists(model);
      Files.deleteIfExists(result);
    }
    solveComposites();
    loadJarOf(Solver.class);
    loadJarOf(ProblemFiles.class);
    loadJarOf(Backends.named("cpu").getClass());
  }

  static List<Result> solveComposites() {
    Settings settings = Settings.builder().iterationLimit(SWEEPS).build();
    return TrainingProblems.all().stream().map(problem -> Solver.solve(problem, settings)).toList();
  }

  private static void loadJarOf(Class<?> member) throws IOException, URISyntaxException {
    Path jar = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (JarFile file = new JarFile(jar.toFile())) {
      file.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(CLASS))
          .forEach(TrainingRun::load);
    }
  }

  private static void load(String entry) {
    String name = entry.substring(0, entry.length() - CLASS.length()).replace('/', '.');
    try {
      Class.forName(name, false, TrainingRun.class.getClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      // It needs a module that this Java lacks, so no solve will load it either.
    }
  }
}
