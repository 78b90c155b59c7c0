package org.cleave.model.internal.function;

/**
 * The first two derivatives of log |Γ|, by reflection, recurrence and their asymptotic series.
 * Commons Math's are good to 10⁻⁸ at best, which is too little for a tangent.
 */
final class Polygamma {
  /** From here on the series, cut after the Bernoulli numbers below, is good to the last place. */
  private static final double ASYMPTOTIC = 16;

  private static final double[] EVEN_BERNOULLI = {
    1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730
  };

  private Polygamma() {}

  /** Returns ψ. */
  static double first(double x) {
    if (x < 0) {
      return first(1 - x) - Math.PI / Math.tan(Math.PI * (x - Math.rint(x)));
    }
    double sum = 0;
    double y = x;
    for (; y < ASYMPTOTIC; y++) {
      sum -= 1 / y;
    }
    double series = 0;
    for (int k = EVEN_BERNOULLI.length; k > 0; k--) {
      series = (series + EVEN_BERNOULLI[k - 1] / (2 * k)) / (y * y);
    }
    return sum + Math.log(y) - 0.5 / y - series;
  }

  /** Returns ψ′, which is +∞ at a pole. */
  static double second(double x) {
    if (x < 0) {
      double ratio = Math.PI / Math.sin(Math.PI * (x - Math.rint(x)));
      return ratio * ratio - second(1 - x);
    }
    double sum = 0;
    double y = x;
    for (; y < ASYMPTOTIC; y++) {
      sum += 1 / (y * y);
    }
    double series = 0;
    for (int k = EVEN_BERNOULLI.length; k > 0; k--) {
      series = (series + EVEN_BERNOULLI[k - 1]) / (y * y);
    }
    return sum + (1 + 0.5 / y + series) / y;
  }
}
