package org.cleave.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.cleave.io.ModelException;
import org.cleave.io.ModelWriter;
import org.cleave.model.Problem;

/** {@code cleave convert IN OUT}. */
final class ConvertCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    syntax.purpose("Writes a model in another format.");
    ModelFile.declare(syntax);
    syntax.file(
        "OUT", "A .mod or .nl file, or .lp or .mps for a quadratic model; add .gz to zip it.");
    Plugins.declare(syntax);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws ModelException, IOException {
    Path target = arguments.file(1);
    OutputFiles.check(arguments, target);
    Problem problem =
        ModelFile.read(arguments, Plugins.solver(arguments).catalog(), terminal, () -> false);
    ModelWriter.create().withWarnings(terminal::note).write(problem, target);
    return Exit.DONE;
  }
}
