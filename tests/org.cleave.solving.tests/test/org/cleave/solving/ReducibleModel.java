package org.cleave.solving;

import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * A seeded model in tenths, with short equations, rows that are multiples of others, equal columns
 * and missing bounds. Most of its rows are tight at one point, so that rounding would lose it.
 */
final class ReducibleModel {
  private final Random random;
  private final int[] witness;
  private final StringBuilder text = new StringBuilder();

  ReducibleModel(long seed) {
    random = new Random(7919L * seed);
    witness = new int[4 + random.nextInt(6)];
    int integers = random.nextInt(witness.length);
    for (int j = 0; j < witness.length; j++) {
      declare(j, j < integers);
    }
    String curve = integers > 0 && random.nextInt(3) == 0 ? " + 0.3 * sin(v0 + v1)" : "";
    text.append("minimize f: " + sumOf(coefficients(witness.length), 1) + curve + ";\n");
    int twin = random.nextInt(2 * witness.length);
    for (int i = 2 + random.nextInt(5); i > 0; i--) {
      int[] row = coefficients(2 + random.nextInt(3));
      if (twin + 1 < row.length) {
        row[twin + 1] = row[twin];
      }
      addRow("r" + i, row, 1);
      if (random.nextInt(5) == 0) {
        addRow("m" + i, row, random.nextBoolean() ? -1 : 3);
      }
    }
    if (integers > 0 && random.nextInt(3) == 0) {
      text.append("n: cos(v0) + v2 <= " + (witness[2] + 10) + "e-1;\n");
    }
  }

  private void declare(int j, boolean integer) {
    boolean binary = integer && random.nextBoolean();
    witness[j] =
        binary ? 10 * random.nextInt(2) : integer ? 10 * random.nextInt(4) : random.nextInt(30);
    text.append("var v" + j + (binary ? " binary" : integer ? " integer" : ""));
    if (!binary && (integer || random.nextInt(6) > 0)) {
      text.append(" >= " + (random.nextBoolean() ? 0 : witness[j]) + "e-1");
    }
    if (!binary && (integer || random.nextInt(4) > 0)) {
      text.append(" <= " + (witness[j] + 10 * random.nextInt(3)) + "e-1");
    }
    text.append(";\n");
  }

  private int[] coefficients(int count) {
    int[] row = new int[witness.length];
    boolean units = random.nextBoolean();
    for (int k = 0; k < count; k++) {
      row[random.nextInt(row.length)] =
          (random.nextBoolean() ? 1 : -1) * (units ? 10 : 1 + random.nextInt(30));
    }
    return row;
  }

  private static String sumOf(int[] row, int factor) {
    StringJoiner sum = new StringJoiner(" + ");
    for (int j = 0; j < row.length; j++) {
      sum.add(factor * row[j] + "e-1 * v" + j);
    }
    return sum.toString();
  }

  private void addRow(String name, int[] row, int factor) {
    int value = IntStream.range(0, row.length).map(j -> factor * row[j] * witness[j]).sum();
    int slack = random.nextBoolean() ? 0 : 50 * random.nextInt(-1, 8);
    String side = random.nextInt(3) == 0 ? " = " + value : " <= " + (value + slack);
    text.append(name + ": " + sumOf(row, factor) + side + "e-2;\n");
  }

  String text() {
    return text.toString();
  }
}
