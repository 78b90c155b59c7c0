package org.cleave.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cleave.engine.CheckpointException;
import org.cleave.engine.Conflict;
import org.cleave.engine.ContributorException;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.io.ModelException;
import org.cleave.io.internal.nl.SolFile;
import org.cleave.model.Problem;
import org.cleave.report.internal.infeasible.ConflictGroup;
import org.cleave.report.internal.infeasible.Relaxation;
import org.cleave.report.internal.infeasible.Shortfall;

/**
 * {@code cleave STUB -AMPL}: solves STUB.nl and answers in STUB.sol. Clients read that file only
 * after exit code 0, so a refusal or a failure is reported in it, and not by the exit code.
 */
final class AmplCommand implements Command {
  private static final String OUTPUT_LEVEL = "--outlev";
  private static final int DIGITS = 15;
  private static final int SHORTFALL_DIGITS = 8;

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
    syntax.option(SolveCommand.DUALS, "N", "0 leaves the duals out.");
    syntax.option(SolveCommand.CONFLICT, "N", "1 names a conflict in the message.");
    syntax.option(Remedies.RELAX, "N", "1 names the least violation in the message.");
    syntax.option(Remedies.TOLERANCE, "T", "Widens each row by this much.");
    syntax.option(SolveCommand.SOLUTIONS, "N", "Gives further solutions as suffixes.");
    syntax.option(OUTPUT_LEVEL, "N", "0 prints no progress.");
    Plugins.declare(syntax);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    Options options = optionsOf(arguments);
    Remedies remedies = Remedies.of(arguments, isOn(arguments, Remedies.RELAX, false));
    OutputFiles.checkOptions(arguments);
    SolFile answer;
    try {
      answer = SolFile.answering(arguments.file(0));
    } catch (IOException unreadable) {
      return terminal.fail(Exit.BAD_INPUT, unreadable.getMessage());
    }
    terminal.trapInterrupts();
    try {
      Answer solved = solve(arguments, options, remedies, terminal);
      Result result = solved.result();
      double[] values = new double[result.solution().size()];
      int next = 0;
      for (double value : result.solution().values()) {
        values[next++] = value;
      }
      String message = announce(summary(solved), arguments, terminal);
      AmplSuffixes.add(solved, answer);
      answer.write(message, code(result), multipliers(solved), values);
    } catch (ModelException | UnsupportedProblemException | CheckpointException refusal) {
      answer.write(announce("refused: " + refusal.getMessage(), arguments, terminal), REFUSED);
    } catch (ContributorException failure) {
      answer.write(announce("failed: " + failure.getMessage(), arguments, terminal), FAILED);
    }
    return Exit.DONE;
  }

  /** No client says whether it wants duals, so they are on unless the user turns them off. */
  private static Options optionsOf(Arguments arguments) {
    Options.Builder builder = Setting.read(arguments).toBuilder();
    Setting.take(
        arguments,
        SolveCommand.SOLUTIONS,
        text -> builder.solutions((int) Setting.wholeNumber(text)));
    return builder
        .duals(isOn(arguments, SolveCommand.DUALS, true))
        .conflict(isOn(arguments, SolveCommand.CONFLICT, false))
        .build();
  }

  /** Pyomo and JuMP write a truth value as their own language does. */
  private static boolean isOn(Arguments arguments, String option, boolean byDefault) {
    String text = arguments.value(option).orElse(String.valueOf(byDefault));
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "1", "true" -> true;
      case "0", "false" -> false;
      default -> throw new UsageException("cleave: " + option + " " + text + ": expected 0 or 1");
    };
  }

  /** A .sol file has no null, so a degenerate row gets a valid multiplier; or else no row does. */
  private static double[] multipliers(Answer answer) {
    double[] multipliers =
        answer.constraints().stream()
            .mapToDouble(row -> answer.result().multiplier(row).orElse(Double.NaN))
            .toArray();
    return Arrays.stream(multipliers).anyMatch(Double::isNaN) ? new double[0] : multipliers;
  }

  private static Answer solve(
      Arguments arguments, Options options, Remedies remedies, Terminal terminal)
      throws ModelException, IOException {
    Solver solver = Plugins.solver(arguments);
    Optional<Problem> problem =
        ModelFile.readInTime(arguments, solver.catalog(), options, terminal);
    if (problem.isEmpty()) {
      return new Answer(Unread.of(options, terminal), Answer.UNREAD, false, false);
    }
    Problem widened = remedies.widened(problem.get());
    Audience audience = new Audience(terminal);
    if (!isQuiet(arguments)) {
      audience.add(new ProgressLog(widened, terminal));
    }
    Result result = solver.solve(widened, SolveCommand.withTimeLeft(options, terminal), audience);
    Remedies.Findings findings = remedies.after(result, solver, problem.get(), options, terminal);
    return new Answer(result, widened, options.duals(), options.solutions() > 1, findings);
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

  private static String summary(Answer answer) {
    Result result = answer.result();
    StringBuilder text =
        new StringBuilder(verdict(result.status(), result.objective().isPresent()));
    if (result.objective().isPresent()) {
      text.append("; objective ").append(Numbers.rounded(result.objective().getAsDouble(), DIGITS));
    }
    if (Double.isFinite(result.bound())) {
      text.append("; bound ").append(Numbers.rounded(result.bound(), DIGITS));
    }
    text.append("; ").append(Numbers.count(result.nodes(), "node"));
    if (answer.withSolutions() && result.objective().isPresent()) {
      text.append("; ").append(Numbers.count(result.solutions().size(), "solution"));
      text.append(result.areSolutionsBest() ? ", proved to be the best" : "");
    }
    String message = answer.message("the option tolerance=");
    if (!message.isEmpty()) {
      text.append('\n').append(message);
    }
    result.conflict().ifPresent(conflict -> text.append("\nconflict: ").append(summary(conflict)));
    answer.findings().relaxation().ifPresent(found -> text.append(summary(found)));
    return text.toString();
  }

  private static String summary(Conflict conflict) {
    return ConflictGroup.of(conflict).stream()
        .map(group -> group.isFolded() ? group.title() : group.someNames())
        .collect(Collectors.joining(", "));
  }

  private static String summary(Relaxation relaxation) {
    StringBuilder text = new StringBuilder("\nrelaxation: " + relaxation.summary());
    for (Shortfall miss : relaxation.shortfalls()) {
      text.append(
          "\n  " + miss.row().name() + " by " + Numbers.rounded(miss.amount(), SHORTFALL_DIGITS));
    }
    return text.toString();
  }

  /** JuMP tells a time limit from other limits by the words "time limit, feasible solution". */
  static String verdict(Status status, boolean withPoint) {
    if (status != Status.TIME_LIMIT) {
      return status.label();
    }
    return withPoint ? "time limit, feasible solution" : "time limit, without a feasible solution";
  }

  /** An unproven point is not given AMPL's "solved?" (100), which Pyomo reports as optimal. */
  /** Returns AMPL's solve_result_num. */
  static int code(Result result) {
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
      case CUTOFF -> stopped + 5;
      case TARGET -> stopped + 6;
    };
  }
}
