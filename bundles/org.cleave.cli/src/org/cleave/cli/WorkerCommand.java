package org.cleave.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.cleave.engine.Catalog;
import org.cleave.engine.internal.catalog.Registry;
import org.cleave.engine.internal.jobs.WorkerService;
import org.cleave.engine.internal.remote.Grid;
import org.cleave.engine.internal.remote.Wire;

/** {@code cleave worker --cluster DIR}. */
final class WorkerCommand implements Command {
  static final String CLUSTER = "--cluster";

  private static final int MOST_THREADS = 1024;

  @Override
  public void declare(Syntax syntax) {
    syntax.purpose("Searches for the solves of a cluster, until it is stopped.");
    syntax.option(CLUSTER, "DIR", "The folder that cleave cluster init wrote.");
    syntax.option(Setting.THREADS.option(), "N", "The threads that search (all cores).");
    Plugins.declare(syntax);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    Path folder =
        arguments
            .path(CLUSTER)
            .orElseThrow(() -> new UsageException("cleave worker: " + CLUSTER + " DIR is missing"));
    int threads = Math.min(MOST_THREADS, Setting.read(arguments).threads());
    Catalog catalog = Plugins.solver(arguments).catalog();
    Grid.Service service = new WorkerService(catalog, Wire.ofThisVersion(), terminal::note);
    terminal.trapInterrupts();
    try {
      Registry.gridOf(catalog)
          .serve(folder, threads, service, terminal::note, terminal::isInterrupted);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Exit.DONE;
  }
}
