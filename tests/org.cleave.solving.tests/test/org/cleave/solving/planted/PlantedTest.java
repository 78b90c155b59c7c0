package org.cleave.solving.planted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cleave.io.ModelException;
import org.junit.jupiter.api.Test;

/** A seeded sample of the trials that releng/fuzz runs for longer. */
class PlantedTest {
  private static final int SEEDS = 150;

  @Test
  void noMethodIsWrongInAnySpellingAndEachTakesItsShare() throws ModelException {
    Trials trials = new Trials();
    for (long seed = 1; seed <= SEEDS; seed++) {
      trials.run(seed);
    }
    assertEquals(List.of(), trials.faults);
    trials.scores.forEach(
        (method, score) -> assertTrue(score.conclusions() >= SEEDS / 5, method + ": " + score));
  }
}
