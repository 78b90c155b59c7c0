package org.cleave.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cleave.io.ModelException;
import org.cleave.io.ModelWriter;
import org.cleave.model.Problem;
import picocli.CommandLine.Model.CommandSpec;

/** {@code cleave convert IN OUT}. */
final class ConvertCommand implements Command {
  @Override
  public void declare(CommandSpec spec) {
    spec.usageMessage().description("Writes a model in another format.");
    ModelFile.declare(spec);
    Arguments.declareFile(
        spec,
        1,
        "OUT",
        "A .mod or .nl file, or .lp or .mps for a quadratic model; add .gz to zip it.");
    Plugins.declare(spec);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws ModelException, IOException {
    Path target = arguments.file(1);
    Problem problem =
        ModelFile.read(arguments, Plugins.solver(arguments).catalog(), terminal, () -> false);
    Path data = arguments.path(ModelFile.DATA).orElse(arguments.file(0));
    if (Files.exists(target)
        && (Files.isSameFile(target, arguments.file(0)) || Files.isSameFile(target, data))) {
      throw new UsageException(target + ": this is the input; name another file to write");
    }
    try {
      ModelWriter.create().withWarnings(terminal::note).write(problem, target);
    } catch (IOException e) {
      return terminal.fail(Exit.BAD_INPUT, e.getMessage());
    }
    return Exit.DONE;
  }
}
