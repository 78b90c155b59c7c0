package org.cleave.core.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cleave.engine.Catalog;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Status;
import org.cleave.engine.internal.jobs.WorkerService;
import org.cleave.engine.internal.remote.Grid;
import org.cleave.engine.internal.remote.Wire;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;

/** The cluster bundle serves the solver, and Ignite runs inside it. */
class ClusterTest {
  private final CountDownLatch joined = new CountDownLatch(1);

  /** Ends the search once the worker has planned it too. */
  private final SolveListener impatient =
      new SolveListener() {
        @Override
        public void clusterChanged(int workers, int threads) {
          joined.countDown();
        }

        @Override
        public boolean isCancelled() {
          return joined.getCount() == 0;
        }
      };

  @Test
  void aWorkerJoinsASolve() throws Exception {
    Path folder = Files.createTempDirectory(Path.of("target"), "cluster");
    Grid grid = Equinox.service(Grid.class);
    grid.create(folder, List.of());
    Grid.Service service =
        new WorkerService(Equinox.service(Catalog.class), Wire.ofThisVersion(), line -> {});
    AtomicBoolean done = new AtomicBoolean();
    FutureTask<Boolean> worker =
        new FutureTask<>(
            () -> {
              grid.serve(folder, 1, service, line -> {}, done::get);
              return true;
            });
    new Thread(worker).start();
    try {
      Problem endless =
          Equinox.read(
              """
              var x {1..30} >= -3, <= 3;
              minimize f: sum {i in 1..29} sin(x[i] * x[i + 1] + i) * cos(x[i] * x[1 + (7 * i) mod 30]);
              """);
      Options.Builder options = Options.builder().cluster(folder).method("envelope").threads(1);
      Result result =
          Equinox.solver()
              .solve(endless, options.timeLimit(Duration.ofSeconds(150)).build(), impatient);
      assertEquals(Status.INTERRUPTED, result.status());
    } finally {
      done.set(true);
      worker.get();
    }
  }
}
