package org.cleave.solving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/**
 * A seeded linear model in binaries and tenths, large enough for a tree and small enough to
 * enumerate. It has knapsacks, packings and equations. Its variables come in blocks, and the rows
 * of every other model stay the same when the blocks are rotated.
 */
final class BinaryModel {
  private static final int BLOCKS = 3;
  private static final int SIZE = 5 * BLOCKS;

  private record Condition(int[] tenths, int lower, int upper) {}

  private final Random random;
  private final int[] costs = new int[SIZE];
  private final List<Condition> rows = new ArrayList<>();

  BinaryModel(long seed) {
    random = new Random(7919L * seed);
    boolean isSymmetric = seed % 2 == 0;
    for (int j = 0; j < SIZE; j++) {
      costs[j] =
          isSymmetric && j >= SIZE / BLOCKS ? costs[j - SIZE / BLOCKS] : random.nextInt(-60, 10);
    }
    for (int i = isSymmetric ? 3 : 8; i > 0; i--) {
      Condition row = randomRow();
      for (int turn = 0; turn < (isSymmetric ? BLOCKS : 1); turn++) {
        int[] turned = new int[SIZE];
        for (int j = 0; j < SIZE; j++) {
          turned[(j + turn * SIZE / BLOCKS) % SIZE] = row.tenths[j];
        }
        rows.add(new Condition(turned, row.lower, row.upper));
      }
    }
  }

  private Condition randomRow() {
    int[] tenths = new int[SIZE];
    int kind = random.nextInt(8);
    for (int k = kind < 4 ? SIZE : 2 + random.nextInt(3); k > 0; k--) {
      tenths[random.nextInt(SIZE)] = kind < 4 ? random.nextInt(-9, 60) : 10;
    }
    int side = kind < 4 ? Arrays.stream(tenths).sum() / 2 : 10;
    return new Condition(tenths, kind == 0 ? side - 25 : kind == 4 ? side : -9999, side);
  }

  private static String sumOf(int[] tenths) {
    StringJoiner sum = new StringJoiner(" + ");
    for (int j = 0; j < SIZE; j++) {
      sum.add(tenths[j] + "e-1 * y[" + (j + 1) + "]");
    }
    return sum.toString();
  }

  String text() {
    StringBuilder text =
        new StringBuilder("var y {1.." + SIZE + "} binary; minimize f: " + sumOf(costs) + ";\n");
    for (int i = 0; i < rows.size(); i++) {
      Condition row = rows.get(i);
      text.append(
          "r"
              + i
              + ": "
              + row.lower
              + "e-1 <= "
              + sumOf(row.tenths)
              + " <= "
              + row.upper
              + "e-1;\n");
    }
    return text.toString();
  }

  /** Returns the least value over all points, in whole numbers, or +∞. */
  double enumerated() {
    double least = Double.POSITIVE_INFINITY;
    for (int point = 0; point < 1 << SIZE; point++) {
      if (valueOf(costs, point) / 10.0 < least && isFeasible(point)) {
        least = valueOf(costs, point) / 10.0;
      }
    }
    return least;
  }

  private boolean isFeasible(int point) {
    return rows.stream()
        .allMatch(
            row ->
                valueOf(row.tenths, point) >= row.lower && valueOf(row.tenths, point) <= row.upper);
  }

  private static int valueOf(int[] tenths, int point) {
    int sum = 0;
    for (int j = 0; j < SIZE; j++) {
      sum += tenths[j] * (point >> j & 1);
    }
    return sum;
  }
}
