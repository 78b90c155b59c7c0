package org.cleave.cli;

import java.nio.file.Path;
import java.util.List;
import org.cleave.engine.Solver;
import org.cleave.engine.internal.catalog.Registry;

/** {@code cleave cluster init DIR}. */
final class ClusterCommand implements Command {
  private static final String HOST = "--host";

  @Override
  public void declare(Syntax syntax) {
    syntax.purpose("Writes the configuration and the key of a new cluster.");
    syntax.file("init", "The one action.");
    syntax.file("DIR", "A new or empty folder, to be copied to each machine.");
    syntax.option(
        HOST, "ADDRESS", "A machine that runs a worker. Without any, only this one can join.");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    if (!arguments.file(0).toString().equals("init")) {
      throw new UsageException(
          "cleave cluster: there is no action named "
              + arguments.file(0)
              + "; write cleave cluster init DIR");
    }
    Path folder = arguments.file(1);
    List<String> hosts = arguments.values(HOST);
    Registry.gridOf(Solver.create().catalog()).create(folder, hosts);
    terminal
        .out()
        .println(
            hosts.isEmpty()
                ? folder + " holds a cluster for this machine alone."
                : folder + " holds a cluster. Copy it to each machine, and keep its key private.");
    terminal.out().println("Start workers with: cleave worker --cluster " + folder);
    return Exit.DONE;
  }
}
