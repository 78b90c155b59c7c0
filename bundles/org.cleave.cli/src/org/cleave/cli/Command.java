package org.cleave.cli;

import java.io.IOException;
import org.cleave.io.ModelException;

/** A subcommand. */
interface Command {
  void declare(Syntax syntax);

  /** Returns the exit code. */
  int run(Arguments arguments, Terminal terminal) throws ModelException, IOException;
}
