package org.cleave.cli;

import java.io.IOException;
import org.cleave.engine.Options;
import org.cleave.engine.Solver;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.io.ModelException;
import org.cleave.model.Problem;

/** {@code cleave explain FILE}. */
final class ExplainCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    syntax.purpose("Shows a model's convex and concave parts, and the method chosen for it.");
    ModelFile.declare(syntax);
    Setting.METHOD.declare(syntax);
    Plugins.declare(syntax);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws ModelException, IOException {
    Options options = Setting.read(arguments);
    Solver solver = Plugins.solver(arguments);
    Problem problem = ModelFile.read(arguments, solver.catalog(), terminal, () -> false);
    try {
      ExplanationText.print(problem, solver.explain(problem, options), terminal.out());
    } catch (UnsupportedProblemException refusal) {
      throw ModelFile.refusal(arguments, refusal);
    }
    return Exit.DONE;
  }
}
