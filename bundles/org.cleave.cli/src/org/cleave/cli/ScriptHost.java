package org.cleave.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cleave.engine.Options;
import org.cleave.engine.Progress;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.io.internal.mod.Host;
import org.cleave.model.Problem;
import org.jspecify.annotations.Nullable;

/** Solves a script's problems, and connects it to the terminal. */
final class ScriptHost implements Host {
  /** Those that name no file, as a script may set them too. */
  static final List<Setting> SETTINGS =
      List.of(
          Setting.METHOD,
          Setting.GAP,
          Setting.ABS_GAP,
          Setting.TIME_LIMIT,
          Setting.NODE_LIMIT,
          Setting.THREADS,
          Setting.CUTOFF,
          Setting.TARGET);

  private static final String TOLERANCE = "tolerance";
  private static final int DIGITS = 10;

  private final Solver solver;
  private final Arguments arguments;
  private final Terminal terminal;
  private @Nullable BufferedReader input;
  private boolean hasPrinted;
  private int solves;
  private int exitCode = Exit.DONE;

  ScriptHost(Solver solver, Arguments arguments, Terminal terminal) {
    this.solver = solver;
    this.arguments = arguments;
    this.terminal = terminal;
  }

  boolean isIdle() {
    return solves == 0 && !hasPrinted;
  }

  /** Returns the code of an unsettled solve, if there was one. */
  int exitCode() {
    return exitCode;
  }

  @Override
  public Outcome solve(Problem stated, String text) throws Refusal {
    Options.Builder builder = Options.builder().duals(true);
    Remedies remedies = readOptions(text, builder);
    Options options = builder.build();
    Problem problem = remedies.widened(stated);
    Audience audience = new Audience(terminal);
    if (terminal.isInteractive() && !arguments.has(SolveCommand.QUIET)) {
      audience.add(liveLine(problem));
    }
    Result result;
    try {
      result = solver.solve(problem, options, audience);
    } catch (UnsupportedProblemException e) {
      throw new Refusal(e.getMessage(), e);
    }
    terminal.eraseLiveLine();
    solves++;
    if (!result.status().isConclusive()) {
      exitCode = Exit.UNSETTLED;
      terminal.note("warning: solve " + solves + " is not settled: " + result.status().label());
    }
    return outcomeOf(
        new Answer(
            result,
            problem,
            true,
            false,
            remedies.after(result, solver, stated, options, terminal)));
  }

  private SolveListener liveLine(Problem problem) {
    ProgressLog log = new ProgressLog(problem, terminal);
    return new SolveListener() {
      @Override
      public void progressed(Progress progress) {
        log.progressed(progress);
      }
    };
  }

  /** The command line comes after the script's cleave_options, and so overrides them. */
  private Remedies readOptions(String text, Options.Builder builder) throws Refusal {
    double tolerance = 0;
    List<String> words = AmplKeywords.words(text);
    for (int k = 0; k < words.size(); k += 2) {
      String value = k + 1 < words.size() ? words.get(k + 1) : "";
      try {
        if (words.get(k).equalsIgnoreCase(TOLERANCE)) {
          tolerance = Remedies.toleranceOf(value);
        } else {
          settingOf(words.get(k)).apply(value, builder);
        }
      } catch (IllegalArgumentException e) {
        throw new Refusal("cleave_options has " + words.get(k) + ": " + e.getMessage(), e);
      }
    }
    for (Setting setting : SETTINGS) {
      Setting.take(arguments, setting.option(), value -> setting.apply(value, builder));
    }
    return arguments.has(Remedies.TOLERANCE)
        ? Remedies.of(arguments, false)
        : new Remedies(tolerance, false);
  }

  private static Setting settingOf(String key) {
    List<String> keys =
        SETTINGS.stream().map(setting -> setting.name().toLowerCase(Locale.ROOT)).toList();
    int index = keys.indexOf(key.toLowerCase(Locale.ROOT).replace('-', '_'));
    if (index < 0) {
      throw new IllegalArgumentException(
          "a script may set only " + String.join(", ", keys) + ", " + TOLERANCE);
    }
    return SETTINGS.get(index);
  }

  /** At a degenerate point a row gets one of its valid multipliers, as column generation needs. */
  private static Outcome outcomeOf(Answer answer) {
    Problem problem = answer.problem();
    Result result = answer.result();
    boolean hasPoint = result.objective().isPresent() && result.status() != Status.UNBOUNDED;
    Map<String, Double> duals = new HashMap<>();
    Map<String, Double> reducedCosts = new HashMap<>();
    if (hasPoint) {
      problem
          .constraints()
          .forEach(row -> result.multiplier(row).ifPresent(dual -> duals.put(row.name(), dual)));
      double[] costs = answer.reducedCosts();
      for (int j = 0; j < costs.length; j++) {
        if (!Double.isNaN(costs[j])) {
          reducedCosts.put(problem.variables().get(j).name(), costs[j]);
        }
      }
    }
    String message =
        result.status().label()
            + (hasPoint
                ? "; objective " + Numbers.rounded(result.objective().orElseThrow(), DIGITS)
                : "")
            + (answer.message().isEmpty() ? "" : "; " + answer.message());
    return new Outcome(
        AmplCommand.code(result),
        message,
        result.bound(),
        Numbers.seconds(result.elapsed()),
        hasPoint ? result.solution() : Map.of(),
        duals,
        reducedCosts);
  }

  @Override
  public void report(String message) {
    if (!arguments.has(SolveCommand.QUIET)) {
      terminal.note("solve " + solves + ": " + message);
    }
  }

  @Override
  public void print(String text) {
    hasPrinted = true;
    terminal.out().print(text);
    if (terminal.out().checkError()) {
      throw new UncheckedIOException("cannot write to standard output", new IOException());
    }
  }

  @Override
  public @Nullable String readLine() throws IOException {
    input =
        input == null
            ? new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
            : input;
    return input.readLine();
  }
}
