package org.cleave.check.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A tiny model in x0, x1 and an integer x3, with the product x0 · x1 and a curve of x0. It
 * minimizes a free variable x2 that an equation ties to them, so its proofs need exact multipliers.
 */
final class RandomModel {
  /** The columns are x0, x1, x3, the product and the curve. A row has its constant last. */
  static final int COLUMNS = 5;

  static final double[] LOWER = {0.5, -1, 0};
  static final double[] UPPER = {2.5, 1, 3};

  /** A function, with a bound on the size of its second derivative over x0's range. */
  record Shape(String call, int code, DoubleUnaryOperator function, double curvature) {}

  private static final List<Shape> SHAPES =
      List.of(
          new Shape("exp x0", 44, Math::exp, 13),
          new Shape("log x0", 43, Math::log, 4),
          new Shape("sin x0", 41, Math::sin, 1),
          new Shape("pow x0 0.5", 39, Math::sqrt, 1),
          new Shape("atan x0", 49, Math::atan, 1));

  final Shape shape;
  final double[] cost;

  /** Each is at least zero. */
  final List<double[]> rows = new ArrayList<>();

  /** The seeds give linear models, bilinear ones and ones with a curve in turn. */
  RandomModel(int seed) {
    Random random = new Random(7919L * seed);
    shape = SHAPES.get(seed % SHAPES.size());
    int used = 3 + seed % 3;
    cost = row(random, used);
    for (int i = 0; i < 2; i++) {
      double[] row = row(random, used);
      row[COLUMNS] = Math.ceil(10 * -value(row, 1.5, 0, 1) + 1 + random.nextInt(9)) / 10;
      rows.add(row);
    }
  }

  private static double[] row(Random random, int used) {
    double[] row = new double[COLUMNS + 1];
    for (int j = 0; j < used; j++) {
      row[j] = (random.nextInt(41) - 20) / 10.0;
    }
    return row;
  }

  private double value(double[] row, double a, double b, double c) {
    double curve = shape.function.applyAsDouble(a);
    return row[0] * a + row[1] * b + row[2] * c + row[3] * a * b + row[4] * curve + row[COLUMNS];
  }

  /** Returns the best value on a grid, among points that meet the rows with room to spare. */
  double knownValue() {
    double best = Double.POSITIVE_INFINITY;
    for (int k = 0; k < 4 * 65 * 65; k++) {
      double a = LOWER[0] + (k % 65) / 32.0;
      double b = LOWER[1] + (k / 65 % 65) / 32.0;
      int c = k / (65 * 65);
      if (rows.stream().allMatch(row -> value(row, a, b, c) > 1e-9)) {
        best = Math.min(best, value(cost, a, b, c));
      }
    }
    return best;
  }

  String text() {
    return Texts.nl(
        "0 0.5 2.5,0 -1 1,3,0 0 3",
        1,
        "v2",
        "2 0: " + expression(rows.get(0)),
        "2 0: " + expression(rows.get(1)),
        "4 0: o1 o2 n0.3 v2 o2 n0.3 " + expression(cost));
  }

  private String expression(double[] row) {
    return "o54 6 o2 n%s v0 o2 n%s v1 o2 n%s v3 o2 n%s o2 v0 v1 o2 n%s o%d v0 n%s"
        .formatted(row[0], row[1], row[2], row[3], row[4], shape.code, row[COLUMNS]);
  }
}
