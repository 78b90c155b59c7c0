package org.cleave.solving.planted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cleave.io.ModelException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A seeded sample of the proofs that releng/fuzz writes for longer. */
class PlantedProofsTest {
  private static final int SEEDS = 20;

  @Test
  void everyProofIsVerifiedAndKeepsThePlantedOptimum(@TempDir Path folder)
      throws ModelException, IOException {
    ProofTrials trials = new ProofTrials(folder);
    for (long seed = 1; seed <= SEEDS; seed++) {
      trials.run(seed);
    }
    assertEquals(List.of(), trials.faults);
    assertTrue(trials.verified >= SEEDS / 2, trials.unproved.toString());
  }
}
