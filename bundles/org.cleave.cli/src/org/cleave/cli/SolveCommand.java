package org.cleave.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Statistics;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.io.ModelException;
import org.cleave.model.Problem;
import org.cleave.model.internal.file.Replacement;
import org.cleave.report.internal.html.HtmlReport;
import org.cleave.report.internal.run.Diagnosis;
import org.cleave.report.internal.run.Provenance;
import org.cleave.report.internal.run.Recording;
import org.cleave.report.internal.run.Run;

/** {@code cleave solve FILE}. */
final class SolveCommand implements Command {
  static final String DUALS = "--duals";
  static final String CONFLICT = "--conflict";
  static final String SOLUTIONS = "--solutions";

  private static final String JSON = "--json";
  static final String QUIET = "--quiet";
  private static final String TRACE = "--trace";
  private static final String REPORT = "--report";

  private final Breakdown breakdown = new Breakdown();

  @Override
  public void declare(Syntax syntax) {
    syntax.purpose("Finds a global optimum of a model, and proves it.");
    ModelFile.declare(syntax);
    for (Setting setting : Setting.values()) {
      setting.declare(syntax);
    }
    syntax.option(WorkerCommand.CLUSTER, "DIR", "Share the search with the workers of a cluster.");
    syntax.option(StartFile.OPTION, "RESULT.json", "Start from the point of an earlier result.");
    syntax.flag(DUALS, "Add each row's value, slack and dual, and the reduced costs.");
    syntax.flag(CONFLICT, "If the model is infeasible, name rows and bounds that clash.");
    syntax.flag(Remedies.RELAX, "If it is infeasible, find the least violation of its rows.");
    Remedies.declareTolerance(syntax);
    syntax.option(SOLUTIONS, "N", "List the N best choices of the integers, or local optima.");
    syntax.flag(StatisticsReport.OPTION, "Add where the search spent its effort.");
    syntax.flag(JSON, "Print the result as one JSON object.");
    Breakdown.declare(syntax);
    syntax.flag(QUIET, "Print no progress.");
    syntax.option(TRACE, "FILE", "Write a JSON line for each iteration.");
    syntax.option(REPORT, "FILE.html", "Write the result and its pictures.");
    syntax.option(ProofOption.OPTION, "FILE.proof", "Write a proof, which verify checks.");
    Plugins.declare(syntax);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws ModelException, IOException {
    Options options = optionsOf(arguments);
    Remedies remedies = Remedies.of(arguments, arguments.has(Remedies.RELAX));
    OutputFiles.checkOptions(arguments, TRACE, REPORT, Breakdown.CSV, ProofOption.OPTION);
    Breakdown.checkTableFile(arguments);
    Optional<StartFile> start = arguments.path(StartFile.OPTION).map(StartFile::new);
    terminal.trapInterrupts();
    Solver solver = Plugins.solver(arguments);
    Optional<Problem> problem =
        ModelFile.readInTime(
            breakdown.reader(arguments), arguments, solver.catalog(), options, terminal);
    if (problem.isEmpty()) {
      return print(
          Unread.of(options, terminal),
          Answer.UNREAD,
          Remedies.Findings.NONE,
          options,
          arguments,
          terminal);
    }
    Problem started =
        start.isPresent() ? start.get().applyTo(problem.get(), terminal) : problem.get();
    try {
      return solve(solver, started, options, remedies, arguments, terminal);
    } catch (UnsupportedProblemException refusal) {
      throw ModelFile.refusal(arguments, refusal);
    }
  }

  private static Options optionsOf(Arguments arguments) {
    Options.Builder builder = Setting.read(arguments).toBuilder();
    arguments.path(WorkerCommand.CLUSTER).ifPresent(builder::cluster);
    Setting.take(arguments, SOLUTIONS, text -> builder.solutions((int) Setting.wholeNumber(text)));
    return builder.duals(arguments.has(DUALS)).conflict(arguments.has(CONFLICT)).build();
  }

  private int solve(
      Solver solver,
      Problem stated,
      Options options,
      Remedies remedies,
      Arguments arguments,
      Terminal terminal)
      throws IOException, ModelException {
    Problem problem = remedies.widened(stated);
    Audience audience = new Audience(terminal);
    if (!arguments.has(QUIET)) {
      audience.add(new ProgressLog(problem, terminal));
    }
    Recording recording = null;
    if (arguments.has(REPORT)) {
      recording = new Recording(arguments.file(0).getFileName() + remedies.caption(), problem);
      audience.add(recording);
    }
    Optional<Path> traceFile = arguments.path(TRACE);
    try (Trace trace = traceFile.isPresent() ? new Trace(traceFile.get()) : null;
        ProofOption proof =
            arguments.has(ProofOption.OPTION)
                ? new ProofOption(problem, options, arguments, terminal)
                : null) {
      if (trace != null) {
        audience.add(trace);
      }
      Result result = solver.solve(problem, withTimeLeft(options, terminal), audience);
      Remedies.Findings findings = remedies.after(result, solver, stated, options, terminal);
      int code = print(result, problem, findings, options, arguments, terminal);
      try {
        if (recording != null) {
          Run run =
              recording
                  .finish(result)
                  .with(new Diagnosis(result.conflict(), findings.relaxation()));
          writeReport(run, options, arguments.path(REPORT).orElseThrow());
        }
      } finally {
        if (trace != null) {
          trace.finish();
        }
      }
      return proof == null || proof.write(result, arguments.has(QUIET)) ? code : Exit.UNSETTLED;
    }
  }

  private static void writeReport(Run run, Options options, Path file) throws IOException {
    try {
      Provenance origin =
          new Provenance(Version.title(), ZonedDateTime.now(ZoneId.systemDefault()), options, "");
      HtmlReport.write(run, origin, file);
    } catch (IOException e) {
      throw new IOException(file + ": the report was not written: " + Replacement.reasonOf(e), e);
    }
  }

  private int print(
      Result result,
      Problem problem,
      Remedies.Findings findings,
      Options options,
      Arguments arguments,
      Terminal terminal)
      throws IOException {
    Answer answer =
        new Answer(result, problem, arguments.has(DUALS), arguments.has(SOLUTIONS), findings);
    Optional<Statistics> statistics =
        arguments.has(StatisticsReport.OPTION) ? result.statistics() : Optional.empty();
    terminal.eraseLiveLine();
    double seconds = Numbers.seconds(terminal.elapsed());
    if (arguments.has(JSON)) {
      Json json = breakdown.addTo(ResultJson.of(answer, seconds), result, arguments);
      if (statistics.isPresent()) {
        json.put("statistics", StatisticsReport.json(statistics.get(), options));
      }
      terminal.out().println(json);
      if (!answer.message().isEmpty()) {
        terminal.note(result.status().label() + ": " + answer.message());
      }
    } else {
      ResultText.print(answer, seconds, terminal.out());
      breakdown.print(result, terminal.out());
      statistics.ifPresent(found -> StatisticsReport.print(found, terminal.out()));
    }
    terminal.out().flush();
    breakdown.writeTable(answer, arguments);
    return Exit.of(result.status());
  }

  /** Takes the time that reading took off the limit. */
  static Options withTimeLeft(Options options, Terminal terminal) {
    if (options.timeLimit().isEmpty()) {
      return options;
    }
    Duration left = options.timeLimit().get().minus(terminal.elapsed());
    return options.toBuilder().timeLimit(left.isNegative() ? Duration.ZERO : left).build();
  }
}
