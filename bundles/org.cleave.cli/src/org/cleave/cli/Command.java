package org.cleave.cli;

import java.io.IOException;
import org.cleave.io.ModelException;
import picocli.CommandLine.Model.CommandSpec;

/** A subcommand. It declares its options in code, since reading annotations slows every start. */
interface Command {
  void declare(CommandSpec spec);

  /** Returns the exit code. */
  int run(Arguments arguments, Terminal terminal) throws ModelException, IOException;
}
