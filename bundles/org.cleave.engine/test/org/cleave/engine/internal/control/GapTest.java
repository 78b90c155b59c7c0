package org.cleave.engine.internal.control;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cleave.engine.Options;

/** The gap holds after rounding. */
class GapTest {
  @Property(tries = 300, seed = "1")
  void aTargetProvesItsValueAndAllBetterOnes(
      @ForAll long seed, @ForAll @IntRange(max = 17) int digits) {
    Random random = new Random(seed);
    double relative = Math.pow(10, -digits);
    Gap gap = new Gap(Options.builder().gap(relative).absoluteGap(0).build());
    double value = random.nextGaussian() * Math.pow(10, random.nextInt(-9, 12));
    double target = gap.target(value);
    for (int step = 0; step < 5; step++) {
      assertTrue(value - target <= relative * Math.abs(value));
      value = Math.nextDown(value);
    }
  }
}
