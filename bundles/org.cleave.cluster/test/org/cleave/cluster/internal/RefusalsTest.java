package org.cleave.cluster.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.cleave.engine.ClusterException;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.internal.jobs.WorkerService;
import org.cleave.engine.internal.remote.Grid;
import org.cleave.engine.internal.remote.Message;
import org.cleave.engine.internal.remote.Wire;
import org.cleave.model.Declared;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** What is refused before anything is sent. */
class RefusalsTest {
  private static final Variable X = Variable.of("x", 0, 3);
  private static final Problem TINY = Problem.minimize(X.times(2).minus(X.squared())).build();

  @TempDir private static Path cluster;

  @BeforeAll
  static void createACluster() {
    ClusterFolder.create(cluster, List.of());
  }

  private static void assertRefused(String why, Executable action) {
    String message = assertThrows(ClusterException.class, action).getMessage();
    assertTrue(message.contains(why), message);
  }

  private static Result solve(Solver solver, Problem problem, Path folder) {
    return solver.solve(problem, Options.builder().cluster(folder).build());
  }

  @Test
  void aShortSearchNeedsNoWorker() {
    assertEquals(-3, solve(Solver.create(), TINY, cluster).objective().orElseThrow(), 1e-9);
  }

  @Test
  void aLambdaCannotTravel() {
    Expression own = Declared.convex("mine", List.of(X), x -> x[0], x -> new double[] {1});
    assertRefused(
        "mine is code in this program",
        () -> solve(Solver.create(), Problem.minimize(own).build(), cluster));
  }

  @Test
  void aSolverWithoutTheBundleSaysSo() {
    assertRefused("org.cleave.cluster", () -> solve(Solver.of(), TINY, cluster));
  }

  @Test
  void aFolderIsNeverOverwrittenOrGuessedAt(@TempDir Path empty) {
    assertRefused("exists already", () -> ClusterFolder.create(cluster, List.of()));
    assertRefused("without a port", () -> ClusterFolder.create(empty, List.of("127.0.0.1:80")));
    assertRefused("no cluster's folder", () -> solve(Solver.create(), TINY, empty));
  }

  @Test
  void withoutHostsOnlyTheLoopbackIsBoundAndSearched() {
    ClusterFolder folder = ClusterFolder.read(cluster);
    String loopback = InetAddress.getLoopbackAddress().getHostAddress();
    assertEquals(Optional.of(loopback), folder.ownAddress());
    assertEquals(
        List.of(loopback + ":" + folder.port() + ".." + (folder.port() + 7)),
        folder.discoveryAddresses());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void onlyItsOwnerMayReadTheKey() throws IOException {
    Path key = cluster.resolve(ClusterKey.KEY);
    Set<PosixFilePermission> made = Files.getPosixFilePermissions(key);
    assertEquals("rw-------", PosixFilePermissions.toString(made));
    Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-r--r--"));
    try {
      assertRefused("chmod 600", () -> ClusterFolder.read(cluster));
    } finally {
      Files.setPosixFilePermissions(key, made);
    }
  }

  @Test
  void aWorkerOfAnotherVersionIsRefusedWithBothVersions() {
    Wire newer = new Wire("2.0.0");
    Grid.Service older =
        new WorkerService(Solver.create().catalog(), new Wire("1.1.0"), line -> {});
    byte[] reply =
        older.answer(UUID.randomUUID(), newer.encode(new Message.Ready(true)), message -> {});
    String reason = ((Message.Refusal) newer.decode(reply)).reason();
    assertTrue(reason.matches("Cleave 1\\.1\\.0.*cannot work with Cleave 2\\.0\\.0.*"), reason);
  }
}
