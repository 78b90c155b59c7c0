package org.cleave.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.io.ModelWriter;
import org.cleave.model.Constant;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Reads a sparse LP at two sizes, to show how the time grows with the file. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3)
@Measurement(iterations = 5)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-Xms2g", "-Xmx2g"})
public class ReadingBenchmark {
  private static final int ENTRIES_PER_ROW = 20;
  private static final int TRIAL_ROWS = 5000;

  @Param({"mps", "nl"})
  public String format = "";

  @Param({"5", "50"})
  public int megabytes;

  private Path file = Path.of("");

  /** Writes a file whose size a small trial has scaled to about the one wanted. */
  @Setup
  public void write() throws IOException, ModelException {
    file = Files.createTempDirectory("cleave").resolve("sparse." + format);
    ModelWriter.create().write(problem(TRIAL_ROWS), file);
    int rows = (int) (1e6 * megabytes * TRIAL_ROWS / Files.size(file));
    ModelWriter.create().write(problem(rows), file);
    System.out.print("[" + Files.size(file) + " bytes] ");
  }

  private static Problem problem(int rows) {
    Random random = new Random(1989);
    List<Variable> variables = new ArrayList<>();
    for (int j = 0; j < 2 * rows; j++) {
      variables.add(Variable.of("x" + (1_000_000 + j), 0, 1 + random.nextInt(9)));
    }
    Problem.Builder problem = Problem.minimize(Constant.of(0)).variables(variables);
    for (int i = 0; i < rows; i++) {
      Sum.Builder row = Sum.builder();
      for (int k = 0; k < ENTRIES_PER_ROW; k++) {
        row.add(random.nextInt(2_000_000) / 1e4, variables.get(random.nextInt(variables.size())));
      }
      problem.subjectTo(row.build().atMost(random.nextInt(1000)).named("r" + (1_000_000 + i)));
    }
    return problem.build();
  }

  @TearDown
  public void delete() throws IOException {
    Path folder = file.resolveSibling("");
    try (Stream<Path> files = Files.list(folder)) {
      for (Path written : files.toList()) {
        Files.delete(written);
      }
    }
    Files.delete(folder);
  }

  @Benchmark
  public Problem read() throws ModelException {
    return ModelReader.create().read(file);
  }
}
