package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Counts the checks of a seeded test, which must not pass because its models offered none. */
final class Tally {
  private final Map<String, Integer> counts = new TreeMap<>();

  static long[] seeds(int count, long stream) {
    return new SplittableRandom(stream).longs(count).toArray();
  }

  void add(String what, int checks) {
    counts.merge(what, checks, Integer::sum);
  }

  void assertAtLeast(int least, String... whats) {
    for (String what : whats) {
      assertTrue(
          counts.getOrDefault(what, 0) >= least, "too few checks of " + what + ": " + counts);
    }
  }
}
