package org.cleave.engine;

import static org.cleave.engine.Lipschitz.WELLS;
import static org.cleave.engine.Lipschitz.options;
import static org.cleave.engine.Lipschitz.wells;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.cleave.model.Declared;
import org.cleave.model.Problem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saving a search, and going on from it. */
class CheckpointTest {
  private static final Solver SOLVER = Solver.of(new Lipschitz(3));

  private final List<String> warnings = new ArrayList<>();
  private final SolveListener listener =
      new SolveListener() {
        @Override
        public void warned(String message) {
          warnings.add(message);
        }
      };
  private Path file;

  @BeforeEach
  void saveAFewNodes(@TempDir Path folder) {
    file = folder.resolve("wells.checkpoint");
    SOLVER.solve(wells(), options().nodeLimit(9).checkpoint(file).build());
  }

  private void assertRefused(String why, Solver solver, Problem problem, Options.Builder options) {
    Options resuming = options.resume(file).build();
    String message =
        assertThrows(CheckpointException.class, () -> solver.solve(problem, resuming)).getMessage();
    assertTrue(message.startsWith(file + ": ") && message.contains(why), message);
  }

  @Test
  void manyShortRunsAreOneLongRun() {
    Options slice = options().nodeLimit(50).checkpoint(file).resume(file).build();
    Result result;
    do {
      result = SOLVER.solve(wells(), slice);
    } while (result.status() == Status.NODE_LIMIT);
    Result whole = SOLVER.solve(wells(), options().build());
    assertTrue(whole.nodes() > 200);
    assertEquals(whole.toString(), result.toString());
    assertEquals(whole.toString(), SOLVER.solve(wells(), slice).toString(), "a finished search");
  }

  @Test
  void opensAStoredVersionOneFile() throws IOException {
    Files.write(file, Files.readAllBytes(Path.of("test/wells-v1.checkpoint")));
    assertEquals(9, SOLVER.solve(wells(), options().resume(file).nodeLimit(0).build()).nodes());
    Result result = SOLVER.solve(wells(), Options.builder().resume(file).threads(2).build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(1, result.objective().orElseThrow(), 1.1e-4);
  }

  @Test
  void keepsThePointAndTheBoundOfRegionsThatMeanSomethingElse() {
    Result saved = SOLVER.solve(wells(), options().nodeLimit(99).checkpoint(file).build());
    Solver revised =
        Solver.of(
            new Lipschitz(3) {
              @Override
              protected String layout() {
                return "2";
              }
            });
    Result first = revised.solve(wells(), options().resume(file).nodeLimit(1).build(), listener);
    assertEquals(1, first.nodes());
    assertEquals(saved.solution(), first.solution());
    assertEquals(saved.bound(), first.bound());
    assertTrue(warnings.get(0).contains("starts from the root"), warnings.get(0));
    Result last = revised.solve(wells(), options().resume(file).build());
    assertEquals(Status.OPTIMAL, last.status());
    assertEquals(1, last.objective().orElseThrow(), 1.1e-4);
  }

  @Test
  void refusesEveryFlippedByteAndEveryCut() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (int i = 0; i < whole.length; i++) {
      String why = i < 8 ? "not a Cleave checkpoint" : "damaged";
      byte[] flipped = whole.clone();
      flipped[i] ^= 0x10;
      Files.write(file, flipped);
      assertRefused(why, SOLVER, wells(), options());
      Files.write(file, Arrays.copyOf(whole, i));
      assertRefused(why, SOLVER, wells(), options());
    }
  }

  @Test
  void refusesALaterVersion() throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer.wrap(bytes).putInt(8, 4);
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, bytes.length - 4);
    ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) checksum.getValue());
    Files.write(file, bytes);
    assertRefused("version 4", SOLVER, wells(), options());
  }

  @Test
  void refusesWhatDoesNotMatch() throws IOException {
    assertRefused("another model", SOLVER, Problem.minimize(WELLS.plus(1e-9)).build(), options());
    assertRefused("another model", SOLVER, Problem.maximize(WELLS).build(), options());
    assertRefused("lipschitz, which is not installed", Solver.of(), wells(), Options.builder());
    assertRefused("method lipschitz, not dc", SOLVER, wells(), options().method("dc"));
    assertRefused("tighter gap", SOLVER, wells(), options().gap(1e-6));
    Files.delete(file);
    assertRefused("no such file", SOLVER, wells(), options());
  }

  @Test
  void refusesAFunctionWhoseCodeHasChanged() {
    SOLVER.solve(ramp(1), options().nodeLimit(9).checkpoint(file).build());
    assertEquals(Status.OPTIMAL, SOLVER.solve(ramp(1), options().resume(file).build()).status());
    assertRefused("has a function changed", SOLVER, ramp(-1), options());
  }

  private static Problem ramp(double slope) {
    return Problem.minimize(
            Declared.convex(
                "ramp", List.of(Lipschitz.X), x -> slope * x[0], x -> new double[] {slope}))
        .build();
  }

  @Test
  void aFailedWriteWarnsAndKeepsTheLastFile() throws IOException {
    byte[] before = Files.readAllBytes(file);
    Files.createDirectories(Path.of(file + ".part", "in the way"));

    Options often = options().checkpoint(file).checkpointInterval(Duration.ofNanos(1)).build();
    assertEquals(Status.OPTIMAL, SOLVER.solve(wells(), often, listener).status());
    assertTrue(warnings.get(1).contains("was not saved"), warnings.get(1));
    assertArrayEquals(before, Files.readAllBytes(file));
  }

  @Test
  void aRunStoppedBeforeItResumesKeepsTheFile() throws IOException {
    byte[] before = Files.readAllBytes(file);
    Options none = options().timeLimit(Duration.ZERO).resume(file).checkpoint(file).build();
    Result stopped = SOLVER.solve(wells(), none);
    assertEquals(Status.TIME_LIMIT, stopped.status());
    assertArrayEquals(before, Files.readAllBytes(file));
    Result saved = SOLVER.solve(wells(), options().nodeLimit(9).build());
    assertEquals(saved.solution(), stopped.solution());
    assertEquals(saved.bound(), stopped.bound());
    assertEquals(saved.nodes(), stopped.nodes());
  }

  @Test
  void aSearchThatIsNotResumedIsKeptUnderAFreeName() throws IOException {
    byte[] first = Files.readAllBytes(file);
    Options often =
        options().nodeLimit(99).checkpoint(file).checkpointInterval(Duration.ofNanos(1)).build();
    SOLVER.solve(ramp(1), often, listener);
    byte[] second = Files.readAllBytes(file);
    SOLVER.solve(wells(), often, listener);
    assertArrayEquals(first, Files.readAllBytes(Path.of(file + ".1.bak")));
    assertArrayEquals(second, Files.readAllBytes(Path.of(file + ".2.bak")));
    assertEquals(2, warnings.size());
    assertTrue(warnings.get(1).endsWith("kept as " + file + ".2.bak"), warnings.get(1));
  }

  @Test
  void oneSetOfOptionsStartsAndRestarts() throws IOException {
    Files.delete(file);
    Options both = options().nodeLimit(9).checkpoint(file).resume(file).build();
    assertEquals(9, SOLVER.solve(wells(), both, listener).nodes());
    assertEquals(17, SOLVER.solve(wells(), both, listener).nodes());
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("no search is saved there yet"), warnings.get(0));
  }

  @Test
  void warnsWhenTheGapWidensForGood() {
    Options.Builder wider = options().gap(0.01).nodeLimit(2).resume(file);
    SOLVER.solve(wells(), wider.build(), listener);
    assertEquals(List.of(), warnings);
    SOLVER.solve(wells(), wider.checkpoint(file).build(), listener);
    assertTrue(warnings.get(0).contains("cannot go back"), warnings.get(0));
  }

  @Test
  void neverReplacesAnotherKindOfFile() throws IOException {
    Files.writeString(file, "var x;");
    Options saving = options().checkpoint(file).build();
    assertThrows(CheckpointException.class, () -> SOLVER.solve(wells(), saving));
    assertEquals("var x;", Files.readString(file));
  }
}
