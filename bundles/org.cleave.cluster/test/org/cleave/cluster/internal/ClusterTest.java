package org.cleave.cluster.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.lang.IgniteCallable;
import org.cleave.engine.Options;
import org.cleave.engine.Progress;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.internal.catalog.Registry;
import org.cleave.engine.internal.solve.BranchAndBound;
import org.cleave.io.ModelException;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Searches with worker processes on the loopback, which join, die and freeze. */
@Timeout(180)
@DisabledOnOs(OS.WINDOWS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
  private static final Solver SOLVER = Solver.create();
  private static final String LEFT = "left a search";

  @TempDir private static Path scratch;
  private static Path cluster;
  private static JavaProcess first;
  private static JavaProcess second;
  private static long frozenAt;

  private final Brake brake = new Brake();

  /** The first solve does not wait for it, so it joins a running search. */
  @BeforeAll
  static void startAWorker() throws Exception {
    cluster = scratch.resolve("cluster");
    ClusterFolder.create(cluster, List.of());
    first = JavaProcess.worker(scratch, cluster);
  }

  @AfterAll
  static void leaveNoProcess() {
    Stream.of(first, second).filter(Objects::nonNull).forEach(JavaProcess::close);
  }

  @AfterEach
  void leaveNoSearch() {
    brake.cancel();
  }

  private static Options.Builder options() {
    return Options.builder().threads(1).cluster(cluster);
  }

  private Future<Result> start(Solver solver, Problem problem, Options.Builder options) {
    FutureTask<Result> solve =
        new FutureTask<>(() -> solver.solve(problem, options.build(), brake));
    new Thread(solve).start();
    return solve;
  }

  private void await(BooleanSupplier condition, Future<Result> solve) throws Exception {
    while (!condition.getAsBoolean()) {
      assertTrue(
          brake.wasWarned("key") || !brake.wasWarned("cannot be joined"), brake.warnings::toString);
      if (solve.isDone()) {
        throw new AssertionError("ended too soon: " + solve.get() + brake.warnings);
      }
      Thread.sleep(10);
    }
  }

  private static void assertSameAnswer(Problem problem, Result shared) {
    Result alone = SOLVER.solve(problem, Options.builder().threads(1).build());
    double optimum = alone.objective().orElseThrow();
    assertEquals(Status.OPTIMAL, shared.status(), shared.message());
    assertEquals(optimum, shared.objective().orElseThrow(), 2e-4 * Math.abs(optimum));
    double sign = problem.sense() == Sense.MINIMIZE ? 1 : -1;
    assertTrue(sign * (shared.bound() - optimum) <= 1e-9 * Math.abs(optimum), shared.toString());
  }

  @ParameterizedTest(name = "{0} on {1}")
  @CsvSource({
    "dc, rotated",
    "vertex, depots",
    "muu-oettli, loads",
    "quadratic, cliques",
    "envelope, mixed",
    "envelope, schedule"
  })
  @Order(1)
  void aWorkerServesSolveAfterSolve(String method, String model) throws Exception {
    Problem problem = Models.named(model);
    Future<Result> solve = start(SOLVER, problem, options().method(method));
    await(brake::hasRemoteNodes, solve);
    brake.release();
    assertSameAnswer(problem, solve.get());
    assertFalse(brake.wasWarned("refused"), brake.warnings.toString());
  }

  @Test
  @Order(2)
  void aWorkerThatLacksAFunctionIsRefusedByName() throws Exception {
    Registry catalog = Registry.loadedBy(getClass().getClassLoader());
    MathFunction square = new Square();
    catalog.addFunction(square, Map.of());
    Problem waves = Models.named("waves");
    Expression objective = waves.objective().plus(square.of(waves.variables().get(0)).times(0.01));
    Future<Result> solve =
        start(new BranchAndBound(catalog), Problem.minimize(objective).build(), options());
    await(
        () ->
            brake.wasWarned(
                "(process " + first.pid() + ") is refused: it lacks the function square"),
        solve);
    assertEquals(0, brake.workers);
  }

  @Test
  @Order(3)
  void aStrangerWhoTrustsTheCertificateCannotJoin() throws Exception {
    Path stranger = scratch.resolve("stranger");
    ClusterFolder.create(stranger, List.of());
    for (String file : List.of("cluster.properties", ClusterKey.CERTIFICATE)) {
      Files.copy(
          cluster.resolve(file), stranger.resolve(file), StandardCopyOption.REPLACE_EXISTING);
    }
    int searches = first.count("joined a search");
    Future<Result> solve = start(SOLVER, Models.named("waves"), options().cluster(stranger));
    await(() -> brake.wasWarned("key.p12 is not the key of certificate.p12"), solve);
    first.await("is refused in the TLS handshake", 1);
    assertEquals(0, brake.workers);
    assertEquals(searches, first.count("joined a search"));
  }

  @Test
  @Order(4)
  void aMemberOfAnotherClusterIsToldOfItsKey() throws Exception {
    Path other = scratch.resolve("other");
    ClusterFolder.create(other, List.of());
    String settings = "cluster.properties";
    Files.copy(
        cluster.resolve(settings), other.resolve(settings), StandardCopyOption.REPLACE_EXISTING);
    Future<Result> solve = start(SOLVER, Models.named("waves"), options().cluster(other));
    await(() -> brake.wasWarned("key"), solve);
    assertEquals(0, brake.workers);
  }

  /** A member that sends a class of its own. */
  private static final class Unlisted implements IgniteCallable<String> {
    private static final long serialVersionUID = 1L;

    @Override
    public String call() {
      return "it ran";
    }
  }

  @Test
  @Order(4)
  void aWorkerDeserializesNoClassThatIsNotListed() {
    IgniteConfiguration member =
        Nodes.configuration(ClusterFolder.read(cluster), new NodeLog(warning -> {}));
    try (Ignite client = Nodes.start(member.setClientMode(true))) {
      IgniteException refusal =
          assertThrows(IgniteException.class, () -> client.compute().call(new Unlisted()));
      assertTrue(Nodes.reasonOf(refusal).contains("is disallowed"), Nodes.reasonOf(refusal));
    }
  }

  /** A coordinator that never finishes, since its own thread is held back. */
  static final class Doomed {
    public static void main(String[] arguments) throws ModelException {
      Options.Builder options = Options.builder().threads(1).cluster(Path.of(arguments[0]));
      options.checkpoint(Path.of(arguments[1])).checkpointInterval(Duration.ofMillis(10));
      Brake telling =
          new Brake() {
            @Override
            public void progressed(Progress progress) {
              super.progressed(progress);
              System.out.println(hasRemoteNodes() ? "shared" : "alone");
            }
          };
      SOLVER.solve(Models.named("waves"), options.build(), telling);
    }
  }

  @Test
  @Order(5)
  void aKilledCoordinatorResumesAloneAndItsWorkerDropsTheSearch() throws Exception {
    Path file = scratch.resolve("search.checkpoint");
    try (JavaProcess doomed =
        new JavaProcess(scratch, Doomed.class, cluster.toString(), file.toString())) {
      doomed.await("shared", 3);
    }
    first.await(LEFT, first.count("joined a search"));
    Problem problem = Models.named("waves");
    Options.Builder resuming = Options.builder().threads(1).resume(file);
    assertTrue(SOLVER.solve(problem, resuming.nodeLimit(0).build()).nodes() > 7);
    assertSameAnswer(problem, SOLVER.solve(problem, resuming.nodeLimit(Long.MAX_VALUE).build()));
  }

  @Test
  @Order(6)
  void oneWorkerDiesAndTheOtherFreezesAndTheAnswerIsTheSame() throws Exception {
    Problem problem = Models.named("waves");
    second = JavaProcess.worker(scratch, cluster);
    second.await("is ready", 1);
    Future<Result> solve = start(SOLVER, problem, options());
    await(() -> brake.workers == 2 && brake.hasRemoteNodes(), solve);
    first.close();
    second.signal("STOP");
    frozenAt = System.currentTimeMillis();
    await(() -> brake.wasWarned("no worker is left"), solve);
    brake.release();
    assertSameAnswer(problem, solve.get());
  }

  @Test
  @Order(7)
  void aWorkerThatWakesJoinsAgain() throws Exception {
    // It has been frozen since the last test; this makes sure that it is for long enough.
    Thread.sleep(Math.max(0, frozenAt + Nodes.FAILURE_MILLIS + 1000 - System.currentTimeMillis()));
    second.signal("CONT");
    second.await("is ready", 2);
  }
}
