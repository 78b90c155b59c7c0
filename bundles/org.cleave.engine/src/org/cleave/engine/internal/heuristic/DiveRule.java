package org.cleave.engine.internal.heuristic;

import org.cleave.engine.internal.node.GainHistory;

/** The ways in which a dive picks a fractional variable and its direction (Berthold, 2006). */
enum DiveRule {
  /** Rounds up what is nearest to that: choosing an option settles more than ruling one out. */
  UPWARDS {
    @Override
    double merit(
        GainHistory gains, Locks locks, int j, double value, boolean up, double[] incumbent) {
      return up ? -move(value, true) : Double.NEGATIVE_INFINITY;
    }
  },
  /** Moves where the bound rises least, beside what the other side would cost. */
  PSEUDOCOST {
    @Override
    double merit(
        GainHistory gains, Locks locks, int j, double value, boolean up, double[] incumbent) {
      double own = gains.gain(j, value, up);
      double other = gains.gain(j, value, !up);
      return own + other > 0 ? (other - own) / (own + other) - move(value, up) : -move(value, up);
    }
  },
  /** Moves towards the best point, or else to the nearest whole number. */
  GUIDED {
    @Override
    double merit(
        GainHistory gains, Locks locks, int j, double value, boolean up, double[] incumbent) {
      boolean away = incumbent.length > 0 && (incumbent[j] > value) != up;
      return away ? Double.NEGATIVE_INFINITY : -move(value, up);
    }
  },
  /** Moves where the fewest rows can be violated. */
  FEWEST_LOCKS {
    @Override
    double merit(
        GainHistory gains, Locks locks, int j, double value, boolean up, double[] incumbent) {
      return -locks.of(j, up) - move(value, up);
    }
  };

  /** Rates one move; the highest is made. The incumbent is empty while there is none. */
  abstract double merit(
      GainHistory gains, Locks locks, int j, double value, boolean up, double[] incumbent);

  private static double move(double value, boolean up) {
    return up ? Math.ceil(value) - value : value - Math.floor(value);
  }
}
