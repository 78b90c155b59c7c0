package org.cleave.solving.planted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A seeded sample of the trials against exact decimals, which releng/fuzz runs for longer. */
class ExactTest {
  private static final int SEEDS = 100;

  @ParameterizedTest
  @EnumSource(ExactModel.Kind.class)
  void noMethodIsWrongAndTheDefaultSettlesNearlyAll(ExactModel.Kind kind, @TempDir Path scratch)
      throws IOException {
    ExactTrials trials = new ExactTrials(scratch);
    for (long seed = 1; seed <= SEEDS; seed++) {
      trials.run(kind, seed);
    }
    assertEquals(List.of(), trials.faults);
    assertTrue(trials.scores.get("auto").conclusions() >= 0.9 * SEEDS, trials.scores::toString);
    if (kind == ExactModel.Kind.CONTINUOUS) {
      trials.scores.forEach(
          (method, score) -> assertTrue(score.conclusions() >= SEEDS / 5, method + ": " + score));
    }
  }
}
