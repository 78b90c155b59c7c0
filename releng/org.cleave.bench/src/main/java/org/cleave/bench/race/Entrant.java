package org.cleave.bench.race;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.cleave.model.Problem;

/** A solver's program, and its score so far. A model that it does not solve counts as the limit. */
final class Entrant {
  private static final double NANOS_PER_SECOND = 1e9;
  private static final int LINES_QUOTED = 3;

  private final List<String> command;
  private final double limit;
  private int models;
  private int solved;
  private int wrong;
  private double logSum;

  /** Takes the program and then its options, and the seconds after which it is killed. */
  Entrant(List<String> command, double limit) {
    this.command = command;
    this.limit = limit;
  }

  String name() {
    return Path.of(command.get(0)).getFileName().toString();
  }

  /** Times the whole process on STUB.nl, which holds the problem. */
  Outcome run(Path stub, Problem problem) throws IOException, InterruptedException {
    Path answer = Path.of(stub + ".sol");
    Path log = Path.of(stub + ".log");
    Files.deleteIfExists(answer);
    List<String> words = new ArrayList<>(command);
    words.addAll(1, List.of(stub.toString(), "-AMPL"));
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    process.getOutputStream().close();
    if (!process.waitFor((long) (limit * NANOS_PER_SECOND), TimeUnit.NANOSECONDS)) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().waitFor();
      children.forEach(ProcessHandle::destroyForcibly);
      return Outcome.withoutPoint(Verdict.OPEN, limit);
    }
    double seconds = (System.nanoTime() - start) / NANOS_PER_SECOND;
    try {
      return Outcome.of(problem, SolFile.read(answer), seconds);
    } catch (IOException e) {
      System.err.println(
          name()
              + " exited with "
              + process.exitValue()
              + " and no readable .sol file. It ended with:");
      List<String> lines = new String(Files.readAllBytes(log), UTF_8).strip().lines().toList();
      lines.stream()
          .skip(Math.max(0, lines.size() - LINES_QUOTED))
          .forEach(line -> System.err.println("  " + line));
      return Outcome.withoutPoint(Verdict.FAILED, seconds);
    }
  }

  void score(Outcome outcome) {
    models++;
    solved += outcome.verdict().isSolved() ? 1 : 0;
    wrong += outcome.verdict() == Verdict.WRONG ? 1 : 0;
    logSum += Math.log1p(outcome.verdict().isSolved() ? outcome.seconds() : limit);
  }

  boolean wasWrong() {
    return wrong > 0;
  }

  /** Returns the geometric mean of the times, shifted by a second. */
  double meanSeconds() {
    return Math.expm1(logSum / models);
  }

  String summary() {
    return String.format(
        Locale.ROOT,
        "%s: %d of %d solved, %d wrong, mean %.2f s",
        name(),
        solved,
        models,
        wrong,
        meanSeconds());
  }
}
