package org.cleave.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.io.ModelWriter;
import org.cleave.model.Constant;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/**
 * Reads a sparse LP at two sizes, to show how the time grows with the file. Its entries lie in a
 * band, or are scattered so that a large model misses the caches. Each file gets a JVM of its own,
 * since the first reading is the one that a user waits for. The figures are the CPU time of that
 * whole JVM, so they include compiling and collecting, and last that of the reading thread alone.
 */
public final class ReadingBenchmark {
  private static final int ENTRIES_PER_ROW = 20;
  private static final int BAND = 200;
  private static final int TRIAL_ROWS = 12_000;
  private static final long BYTES_TO_REREAD = 100_000_000;

  private ReadingBenchmark() {}

  /** Measures the file that is named, or else the generated ones. */
  public static void main(String[] arguments)
      throws IOException, ModelException, InterruptedException {
    if (arguments.length > 0) {
      measure(Path.of(arguments[0]));
      return;
    }
    Path folder = Files.createTempDirectory("cleave");
    for (String name : List.of("scattered.mps", "scattered.nl", "banded.mps")) {
      Path file = folder.resolve(name);
      boolean banded = name.startsWith("banded");
      ModelWriter.create().write(problem(TRIAL_ROWS, banded), file);
      double rowsPerMegabyte = 1e6 * TRIAL_ROWS / (double) Files.size(file);
      for (int megabytes : new int[] {5, 50}) {
        ModelWriter.create().write(problem((int) (megabytes * rowsPerMegabyte), banded), file);
        measureInNewJvm(file);
      }
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path written : files.toList()) {
        Files.delete(written);
      }
    }
    Files.delete(folder);
  }

  private static void measureInNewJvm(Path file) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    new ProcessBuilder(
            java,
            "-XX:+UseSerialGC",
            "-cp",
            classPath,
            ReadingBenchmark.class.getName(),
            file.toString())
        .inheritIO()
        .start()
        .waitFor();
  }

  private static void measure(Path file) throws IOException, ModelException {
    double first = secondsToRead(file);
    double best = first;
    ThreadMXBean thread = ManagementFactory.getThreadMXBean();
    long bestAlone = Long.MAX_VALUE;
    for (long read = 0; read < BYTES_TO_REREAD; read += Files.size(file)) {
      long before = thread.getCurrentThreadCpuTime();
      best = Math.min(best, secondsToRead(file));
      bestAlone = Math.min(bestAlone, thread.getCurrentThreadCpuTime() - before);
    }
    System.out.printf(
        "%s  %.1f MB  first %.2f s  best %.2f s  thread %.3f s%n",
        file.getFileName(), (double) Files.size(file) / 1e6, first, best, (double) bestAlone / 1e9);
  }

  private static double secondsToRead(Path file) throws ModelException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long before = system.getProcessCpuTime();
    ModelReader.create().read(file);
    return (double) (system.getProcessCpuTime() - before) / 1e9;
  }

  private static Problem problem(int rows, boolean banded) {
    Random random = new Random(1989);
    List<Variable> variables = new ArrayList<>();
    for (int j = 0; j < 2 * rows; j++) {
      variables.add(Variable.of("x" + (1_000_000 + j), 0, 1 + random.nextInt(9)));
    }
    Problem.Builder problem = Problem.minimize(Constant.of(0)).variables(variables);
    for (int i = 0; i < rows; i++) {
      Sum.Builder row = Sum.builder();
      for (int k = 0; k < ENTRIES_PER_ROW; k++) {
        int column = 2 * i + random.nextInt(banded ? BAND : variables.size());
        row.add(random.nextInt(2_000_000) / 1e4, variables.get(column % variables.size()));
      }
      problem.subjectTo(row.build().atMost(random.nextInt(1000)).named("r" + (1_000_000 + i)));
    }
    return problem.build();
  }
}
