package org.cleave.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.cleave.engine.Solver;
import org.cleave.io.internal.mod.Inputs;
import org.cleave.io.internal.mod.ScriptRunner;

/** {@code cleave run SCRIPT}. */
final class RunCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    syntax.purpose("Runs an AMPL script whole. The limits hold for each of its solves.");
    syntax.file("SCRIPT", "A .run or .mod file.");
    ModelFile.declareData(syntax);
    for (Setting setting : ScriptHost.SETTINGS) {
      setting.declare(syntax);
    }
    Remedies.declareTolerance(syntax);
    syntax.flag(SolveCommand.QUIET, "Print no progress, and no line for each solve.");
    Plugins.declare(syntax);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    Path script = arguments.file(0);
    if (script.toString().matches("(?is).*\\.(nl|lp|mps|qps)(\\.gz)?")) {
      throw new UsageException(script + ": this is no AMPL script; use cleave solve");
    }
    // A bad option is refused before the script has done anything.
    Setting.read(arguments);
    Remedies.of(arguments, false);
    Solver solver = Plugins.solver(arguments);
    ScriptHost host = new ScriptHost(solver, arguments, terminal);
    Inputs inputs =
        new Inputs(ModelFile.dataFiles(arguments), Map.of(), ModelFile.parameters(arguments));
    try {
      int code =
          ScriptRunner.run(
              script,
              inputs,
              () -> solver.catalog().mathFunctions().iterator(),
              terminal::note,
              host);
      if (host.isIdle()) {
        terminal.note(
            script + ": the script has solved nothing; add 'solve;', or use cleave solve");
      }
      return code != 0 ? code : host.exitCode();
    } catch (ScriptRunner.Mistake mistake) {
      return terminal.fail(Exit.BAD_INPUT, mistake.getMessage());
    }
  }
}
