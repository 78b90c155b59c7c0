package org.cleave.dc.internal.secant;

/**
 * Cuts from a box the values that cannot beat the cutoff (Ryoo and Sahinidis 1996).
 *
 * <p>A solved relaxation bounds the objective by a concave function of any one axis. Where that
 * passes the cutoff lies an interval: an end of the axis, or a hole in it. Probing solves the
 * relaxation again on an end of an axis alone, which gives a steeper function.
 */
final class Narrowing {
  private static final int BISECTIONS = 10;

  private final Relaxation relaxation;

  Narrowing(Relaxation relaxation) {
    this.relaxation = relaxation;
  }

  /** Narrows every axis by the relaxation's last bound, which was for this box. */
  void byMultipliers(double[] lower, double[] upper, double cutoff) {
    for (int k = 0; k < lower.length; k++) {
      if (relaxation.boundAt(k, upper[k]) >= cutoff) {
        upper[k] = edge(k, upper[k], lower[k], cutoff);
      } else if (relaxation.boundAt(k, lower[k]) >= cutoff) {
        lower[k] = edge(k, lower[k], upper[k], cutoff);
      }
    }
  }

  /** Walks from a value that is cut off towards another, and returns how far all are cut off. */
  double edge(int axis, double cutOff, double towards, double cutoff) {
    double safe = cutOff;
    double open = towards;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (safe + open) / 2;
      if (relaxation.boundAt(axis, middle) >= cutoff) {
        safe = middle;
      } else {
        open = middle;
      }
    }
    return safe;
  }
}
