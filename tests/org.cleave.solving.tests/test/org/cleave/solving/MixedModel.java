package org.cleave.solving;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import org.cleave.engine.Result;

/**
 * A seeded model with a few small integers, whose optimum is found by solving the continuous rest
 * for each of their values. Its rows include fixed charges behind big Ms.
 */
final class MixedModel {
  /** What the model holds beside linear terms. */
  enum Kind {
    LINEAR,
    /** Indefinite quadratic costs over linear rows. */
    QUADRATIC,
    /** Concave costs of linear forms over linear rows. */
    CONCAVE,
    /** Nonlinear terms of all kinds, in rows too. */
    GENERAL
  }

  private final Random random;
  private final Kind kind;
  private final int[] lower;
  private final int[] upper;
  private final int continuousCount;
  private final double[] witness;
  private final StringBuilder body = new StringBuilder();

  MixedModel(long seed, Kind kind) {
    random = new Random(seed);
    this.kind = kind;
    lower = new int[2 + random.nextInt(4)];
    upper = new int[lower.length];
    continuousCount = random.nextInt(4);
    witness = new double[lower.length + continuousCount];
    for (int j = 0; j < lower.length; j++) {
      boolean general = j > 0 && j < 3 && random.nextBoolean();
      lower[j] = general ? -random.nextInt(3) : 0;
      upper[j] = general ? lower[j] + 2 + random.nextInt(2) : 1;
      witness[j] = lower[j] + random.nextInt(upper[j] - lower[j] + 1);
    }
    for (int j = lower.length; j < witness.length; j++) {
      witness[j] = random.nextInt(4);
      body.append("var v" + j + " >= 0, <= " + (3 + random.nextInt(5)) + ";\n");
    }
    body.append("minimize f: " + linear(coefficients()) + nonlinearCost() + ";\n");
    for (int i = 1 + random.nextInt(4); i > 0; i--) {
      body.append("r" + i + ": " + row() + ";\n");
    }
    if (continuousCount > 0 && random.nextBoolean()) {
      String switched = random.nextBoolean() ? "v0" : "(1 - v0)";
      body.append(
          "m: v" + lower.length + " <= 1e" + (1 + random.nextInt(9)) + " * " + switched + ";\n");
    }
  }

  private double[] coefficients() {
    double unit = random.nextBoolean() ? 1 : 0.1;
    double[] coefficients = new double[witness.length];
    Arrays.setAll(coefficients, j -> random.nextInt(4) == 0 ? 0 : unit * (random.nextInt(19) - 9));
    return coefficients;
  }

  private static String linear(double[] coefficients) {
    StringJoiner sum = new StringJoiner(" + ");
    for (int j = 0; j < coefficients.length; j++) {
      sum.add(String.format(Locale.ROOT, "%.1f * v%d", coefficients[j], j));
    }
    return sum.toString();
  }

  private String variable() {
    return "v" + random.nextInt(witness.length);
  }

  private String nonlinearCost() {
    StringBuilder sum = new StringBuilder();
    for (int k = kind == Kind.LINEAR ? 0 : 2 + random.nextInt(4); k > 0; k--) {
      sum.append(" + ").append(term());
    }
    return sum.toString();
  }

  private String term() {
    String weight = (random.nextInt(9) - 4.5) + " * ";
    String sum = "(" + variable() + " + " + variable() + " + 5)";
    if (kind == Kind.CONCAVE) {
      return random.nextBoolean() ? "9 * sqrt" + sum : "-0.2 * " + sum + "^2";
    }
    return switch (random.nextInt(kind == Kind.QUADRATIC ? 2 : 8)) {
      case 0 -> weight + variable() + " * " + variable();
      case 1 -> weight + "(" + variable() + " - 0.4)^2";
      case 2 -> weight + "exp(" + variable() + " / 3)";
      case 3 -> weight + "log" + sum;
      case 4 -> weight + variable() + " / " + sum;
      case 5 -> weight + variable() + " * " + variable() + " * " + variable() + " / 4";
      case 6 -> weight + variable().replaceAll("(.+)", "$1 * abs($1)^0.85");
      default -> weight + "sin(" + variable() + ")";
    };
  }

  /** The linear part of a row holds at one point, so that most models are feasible. */
  private String row() {
    double[] coefficients = coefficients();
    double value = 0;
    for (int j = 0; j < witness.length; j++) {
      value += coefficients[j] * witness[j];
    }
    if (kind == Kind.GENERAL && random.nextBoolean()) {
      return linear(coefficients) + " + " + term() + " <= " + (Math.round(value) + 1.37);
    }
    return random.nextInt(5) == 0
        ? String.format(Locale.ROOT, "%s = %.1f", linear(coefficients), value)
        : String.format(Locale.ROOT, "%s <= %.1f", linear(coefficients), value + random.nextInt(3));
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (int j = 0; j < lower.length; j++) {
      text.append("var v" + j + " integer, >= " + lower[j] + ", <= " + upper[j] + ";\n");
    }
    return text.append(body).toString();
  }

  /**
   * Returns the least value over all values of the integers: +∞ if none is feasible, NaN if
   * unproved.
   */
  double enumerated() {
    return least("", 0);
  }

  private double least(String fixed, int next) {
    if (next == lower.length) {
      Result result = Texts.solve(fixed + body, 20_000);
      return result.status().isConclusive()
          ? result.objective().orElse(Double.POSITIVE_INFINITY)
          : Double.NaN;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int value = lower[next]; value <= upper[next]; value++) {
      String declared = "var v" + next + " >= " + value + ", <= " + value + ";\n";
      least = Math.min(least, least(fixed + declared, next + 1));
    }
    return least;
  }
}
