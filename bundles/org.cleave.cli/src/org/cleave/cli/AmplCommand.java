package org.cleave.cli;

import java.io.IOException;
import java.util.Optional;
import org.cleave.engine.CheckpointException;
import org.cleave.engine.ContributorException;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.io.ModelException;
import org.cleave.io.internal.nl.SolFile;
import org.cleave.model.Problem;

/**
 * {@code cleave STUB -AMPL}: solves STUB.nl and answers in STUB.sol. Clients read that file only
 * after exit code 0, so a refusal or a failure is reported in it, and not by the exit code.
 */
final class AmplCommand implements Command {
  private static final String OUTPUT_LEVEL = "--outlev";
  private static final int DIGITS = 15;

  private static final int SOLVED = 0;
  private static final int INFEASIBLE = 200;
  private static final int UNBOUNDED = 300;
  private static final int STOPPED_WITH_POINT = 400;
  private static final int STOPPED_WITHOUT_POINT = 470;
  private static final int REFUSED = 500;
  private static final int FAILED = 510;

  @Override
  public void declare(Syntax syntax) {
    ModelFile.declare(syntax);
    for (Setting setting : Setting.values()) {
      setting.declare(syntax);
    }
    syntax.option(OUTPUT_LEVEL, "N", "0 prints no progress.");
    Plugins.declare(syntax);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    Options options = Setting.read(arguments);
    OutputFiles.checkOptions(arguments);
    SolFile answer;
    try {
      answer = SolFile.answering(arguments.file(0));
    } catch (IOException unreadable) {
      return terminal.fail(Exit.BAD_INPUT, unreadable.getMessage());
    }
    terminal.trapInterrupts();
    try {
      Result result = solve(arguments, options, terminal);
      double[] values = new double[result.solution().size()];
      int next = 0;
      for (double value : result.solution().values()) {
        values[next++] = value;
      }
      answer.write(announce(summary(result), arguments, terminal), code(result), values);
    } catch (ModelException | UnsupportedProblemException | CheckpointException refusal) {
      answer.write(announce("refused: " + refusal.getMessage(), arguments, terminal), REFUSED);
    } catch (ContributorException failure) {
      answer.write(announce("failed: " + failure.getMessage(), arguments, terminal), FAILED);
    }
    return Exit.DONE;
  }

  private static Result solve(Arguments arguments, Options options, Terminal terminal)
      throws ModelException, IOException {
    Solver solver = Plugins.solver(arguments);
    Optional<Problem> problem =
        ModelFile.readInTime(arguments, solver.catalog(), options, terminal);
    if (problem.isEmpty()) {
      return Unread.of(options, terminal);
    }
    Audience audience = new Audience(terminal);
    if (!isQuiet(arguments)) {
      audience.add(new ProgressLog(problem.get(), terminal));
    }
    return solver.solve(problem.get(), SolveCommand.withTimeLeft(options, terminal), audience);
  }

  private static boolean isQuiet(Arguments arguments) {
    return arguments.value(OUTPUT_LEVEL).orElse("1").equals("0");
  }

  private static String announce(String outcome, Arguments arguments, Terminal terminal)
      throws IOException {
    String message = Version.title() + ": " + outcome;
    if (!isQuiet(arguments)) {
      terminal.note(message);
    }
    return message;
  }

  private static String summary(Result result) {
    StringBuilder text = new StringBuilder(result.status().label());
    if (result.objective().isPresent()) {
      text.append("; objective ").append(Numbers.rounded(result.objective().getAsDouble(), DIGITS));
    }
    if (Double.isFinite(result.bound())) {
      text.append("; bound ").append(Numbers.rounded(result.bound(), DIGITS));
    }
    text.append("; ").append(Numbers.count(result.nodes(), "node"));
    return result.message().isEmpty() ? text.toString() : text + "\n" + result.message();
  }

  /** An unproven point is not given AMPL's "solved?" (100), which Pyomo reports as optimal. */
  private static int code(Result result) {
    int stopped = result.solution().isEmpty() ? STOPPED_WITHOUT_POINT : STOPPED_WITH_POINT;
    return switch (result.status()) {
      case OPTIMAL -> SOLVED;
      case INFEASIBLE -> INFEASIBLE;
      case UNBOUNDED -> UNBOUNDED;
      case TIME_LIMIT -> stopped;
      case NODE_LIMIT -> stopped + 1;
      case MEMORY_LIMIT -> stopped + 2;
      case INTERRUPTED -> stopped + 3;
      case UNPROVEN -> stopped + 4;
    };
  }
}
