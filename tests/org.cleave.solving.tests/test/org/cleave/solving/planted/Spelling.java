package org.cleave.solving.planted;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.StringJoiner;

/**
 * A way to write a model that keeps its answer: other units for its variables and rows, another
 * origin, squares multiplied out, a variable fixed by a row, loose bounds left out. All numbers are
 * exact decimals, so the planted optimum holds on paper.
 *
 * <p>A form has a weight for each variable, and then a constant.
 */
final class Spelling {
  private static final BigDecimal FAR = BigDecimal.valueOf(10_000);

  final boolean fixesByRow;
  final boolean dropsBounds;
  private final boolean multipliesOut;
  private final boolean scalesRows;
  private final int[] powers;
  private final BigDecimal[] origins;
  private final Random random;

  /** Takes no change for seed 0. A variable x is written as y = 10^power · (x + origin). */
  Spelling(long seed, boolean[] integer) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    boolean scales = seed != 0 && random.nextInt(3) == 0;
    boolean shifts = seed != 0 && random.nextInt(4) == 0;
    scalesRows = seed != 0 && random.nextInt(3) == 0;
    multipliesOut = seed != 0 && random.nextInt(3) == 0;
    fixesByRow = seed != 0 && random.nextInt(4) == 0;
    dropsBounds = seed != 0 && random.nextInt(3) == 0;
    powers = new int[integer.length];
    origins = new BigDecimal[integer.length];
    Arrays.setAll(powers, j -> scales && !integer[j] ? 6 * random.nextInt(-1, 2) : 0);
    Arrays.setAll(origins, j -> shifts && random.nextBoolean() ? FAR : BigDecimal.ZERO);
  }

  static String name(int variable) {
    return "y" + variable;
  }

  /** Returns the value of y for a value of x. */
  String value(int variable, BigDecimal x) {
    return x.add(origins[variable]).scaleByPowerOfTen(powers[variable]).toString();
  }

  /** Returns a factor for both sides of the next row. */
  String rowFactor() {
    return "1e" + (scalesRows ? 6 * random.nextInt(-1, 2) : 0);
  }

  String form(BigDecimal[] form) {
    BigDecimal[] written = written(form);
    StringJoiner text = new StringJoiner(" + ", "(", ")");
    for (int j = 0; j < written.length; j++) {
      if (written[j].signum() != 0 || j == powers.length) {
        text.add(written[j] + factor(j));
      }
    }
    return text.toString();
  }

  String product(BigDecimal[] left, BigDecimal[] right) {
    if (!multipliesOut) {
      return form(left) + (Arrays.equals(left, right) ? "^2" : "*" + form(right));
    }
    BigDecimal[] a = written(left);
    BigDecimal[] b = written(right);
    StringJoiner text = new StringJoiner(" + ", "(", ")").add("0");
    for (int i = 0; i < a.length; i++) {
      for (int j = i; j < a.length; j++) {
        BigDecimal weight =
            i == j ? a[i].multiply(b[i]) : a[i].multiply(b[j]).add(a[j].multiply(b[i]));
        if (weight.signum() != 0) {
          text.add(
              weight + (i == j && i < powers.length ? factor(i) + "^2" : factor(i) + factor(j)));
        }
      }
    }
    return text.toString();
  }

  private String factor(int variable) {
    return variable < powers.length ? "*" + name(variable) : "";
  }

  private BigDecimal[] written(BigDecimal[] form) {
    BigDecimal[] written = form.clone();
    int constant = powers.length;
    for (int j = 0; j < constant; j++) {
      written[j] = form[j].scaleByPowerOfTen(-powers[j]);
      written[constant] = written[constant].subtract(form[j].multiply(origins[j]));
    }
    return written;
  }
}
