package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Whole processes that are killed, stopped, or short of memory. */
@Timeout(240)
class LongRunTest {
  @TempDir Path folder;
  private Process process;

  @AfterEach
  void leaveNoProcess() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }

  private void start(String flags, String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of((flags + " -XX:+UseSerialGC -XX:TieredStopAtLevel=1").split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(Sawtooth.solveIn(folder, options));
    command.add("--json");
    process =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
  }

  private Outcome finish() throws IOException, InterruptedException {
    int code = process.waitFor();
    return new Outcome(
        code, Files.readString(folder.resolve("out")), Files.readString(folder.resolve("err")));
  }

  private void awaitChangeOf(Path file, byte[] before) throws IOException, InterruptedException {
    while (Arrays.equals(before, contentOf(file))) {
      assertFalse(process.waitFor(10, TimeUnit.MILLISECONDS), "the search ended too soon");
    }
  }

  private static byte[] contentOf(Path file) throws IOException {
    return Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
  }

  private static void assertProved(Outcome outcome) {
    assertEquals("optimal", outcome.field("status"), outcome.toString());
    assertEquals(1, outcome.number("objective"), 1.1e-4);
    assertTrue(outcome.number("bound") <= 1);
  }

  @Test
  void aSearchKilledAtRandomMomentsReachesTheSameOptimum() throws Exception {
    Path file = folder.resolve("search.checkpoint");
    String saved = file.toString();
    String steep = "-Dsawtooth.slope=2000";
    start(steep, "--checkpoint", saved, "--node-limit", "3");
    assertEquals(3, finish().code());
    Random random = new Random(9);
    for (int life = 0; life < 5; life++) {
      byte[] before = contentOf(file);
      start(
          steep + " -Dsawtooth.pause=1000000 -Dsawtooth.ballast=2000",
          "--resume=" + saved,
          "--checkpoint=" + saved,
          "--checkpoint-every=0.001",
          "--threads=" + (1 + life % 3));
      awaitChangeOf(file, before);
      assertFalse(process.waitFor(random.nextInt(400), TimeUnit.MILLISECONDS));
      process.destroyForcibly().waitFor();
    }
    start(steep, "--resume", saved, "--node-limit", "0");
    assertTrue(finish().number("nodes") > 3, "the killed runs saved their work");
    start(steep, "--resume", saved);
    assertProved(finish());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalPrintsThePointAndSavesTheSearch() throws Exception {
    String saved = folder.resolve("search.checkpoint").toString();
    start("-Dsawtooth.slope=1e9 -Dsawtooth.pause=1000000", "--checkpoint", saved, "--threads=1");
    while (!Files.readString(folder.resolve("err")).matches("(?s).*gap.*%.*")) {
      assertFalse(process.waitFor(20, TimeUnit.MILLISECONDS));
    }
    process.destroy();
    Outcome stopped = finish();
    assertEquals(3, stopped.code());
    assertEquals("interrupted", stopped.field("status"));
    start("-Dsawtooth.slope=1e9", "--resume", saved, "--node-limit", "0");
    Outcome resumed = finish();
    for (String name : List.of("objective", "bound", "nodes", "x")) {
      assertEquals(stopped.number(name), resumed.number(name));
    }
  }

  /** Best-first, the open nodes of this search would take about twice the heap. */
  @Test
  void aSmallHeapStillProvesTheOptimum() throws Exception {
    start("-Xmx128m -Dsawtooth.slope=2000 -Dsawtooth.ballast=60000");
    assertProved(finish());
  }

  @Test
  void anEndlessSearchEndsAtTheMemoryLimit() throws Exception {
    start("-Xmx128m -Dsawtooth.slope=Infinity -Dsawtooth.ballast=60000");
    Outcome outcome = finish();
    assertEquals("memory_limit", outcome.field("status"));
    assertEquals(3, outcome.code());
    assertTrue(outcome.number("objective") < 1.01);
  }
}
