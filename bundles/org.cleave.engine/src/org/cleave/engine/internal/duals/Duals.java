package org.cleave.engine.internal.duals;

import java.util.BitSet;
import java.util.OptionalDouble;

/** The prices at a point, by the positions of a problem's rows and variables. */
public final class Duals {
  private final BitSet binding;
  private final double[] rates;
  private final double[] multipliers;
  private final double[] reducedCosts;

  /** Takes over the arrays, which hold NaN where there is no value. */
  Duals(BitSet binding, double[] rates, double[] multipliers, double[] reducedCosts) {
    this.binding = binding;
    this.rates = rates;
    this.multipliers = multipliers;
    this.reducedCosts = reducedCosts;
  }

  /** Returns whether a row is at a side, but for what is tiny beside its terms. */
  public boolean binds(int row) {
    return binding.get(row);
  }

  public OptionalDouble rate(int row) {
    return ifFinite(rates[row]);
  }

  public OptionalDouble multiplier(int row) {
    return ifFinite(multipliers[row]);
  }

  public OptionalDouble reducedCost(int variable) {
    return ifFinite(reducedCosts[variable]);
  }

  private static OptionalDouble ifFinite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
