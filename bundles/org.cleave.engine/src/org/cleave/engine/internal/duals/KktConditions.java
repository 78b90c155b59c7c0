package org.cleave.engine.internal.duals;

import java.util.Arrays;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.internal.logic.Logic;

/** The first-order optimality conditions of a problem at a feasible point, with integers fixed. */
public final class KktConditions {
  /** The relative distance within which a side binds at a point that is well converged. */
  private static final double NEAR = 1e-7;

  /** The same for a point that cutting planes or a barrier left short of its sides. */
  private static final double FAIRLY_NEAR = 1e-5;

  /** With this error, a local solve would gain nothing that a user could see. */
  private static final double SHARP = 1e-8;

  /** With more variables a local solve can outlast the search, and a lesser precision will do. */
  private static final int FEW_VARIABLES = 200;

  private static final double FAIRLY_SHARP = 1e-5;

  /** With a larger error the point is not stationary, and has no duals. */
  private static final double STATIONARY = 1e-4;

  private final Problem problem;
  private final Multipliers multipliers;
  private final Budget budget;

  /** Fits multipliers, which takes one or two linear programs in the binding rows. */
  public KktConditions(Problem problem, double[] point, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    Multipliers best = fit(point, NEAR);
    if (best.error > STATIONARY) {
      Multipliers looser = fit(point, FAIRLY_NEAR);
      best = looser.error <= STATIONARY ? looser : best;
    }
    multipliers = best;
  }

  /** Returns where a local solve from a point within the bounds ends. It may be infeasible. */
  public static double[] descend(Problem problem, double[] point, Budget budget) {
    if (Logic.occursIn(problem) && !HeldLogic.isDefinedAt(problem, point)) {
      return point;
    }
    return Descent.from(new SmoothModel(problem, point, NEAR), point.length, budget);
  }

  private Multipliers fit(double[] point, double tolerance) {
    return new Multipliers(
        new BindingRows(new SmoothModel(problem, point, tolerance), budget), budget);
  }

  /** Returns by what share the conditions are missed. */
  public double error() {
    return multipliers.error;
  }

  /** Returns whether they hold so well that a local solve is not worth its cost. */
  public boolean areSharp() {
    return error() <= (problem.variables().size() <= FEW_VARIABLES ? SHARP : FAIRLY_SHARP);
  }

  /** Returns whether they hold well enough to give duals. */
  public boolean hold() {
    return error() <= STATIONARY;
  }

  /** Returns whether the same rows and bounds bind at another point of the problem. */
  public boolean bindAs(KktConditions other) {
    BindingRows mine = multipliers.active;
    BindingRows theirs = other.multipliers.active;
    return mine.binding.equals(theirs.binding)
        && mine.atLower.equals(theirs.atLower)
        && mine.atUpper.equals(theirs.atUpper);
  }

  /** Returns the duals in the problem's sense. If the conditions fail, what binds has none. */
  public Duals duals() {
    BindingRows active = multipliers.active;
    Degeneracy varying = hold() ? new Degeneracy(multipliers, budget) : null;
    double sign = problem.sense() == Sense.MINIMIZE ? 1 : -1;
    double[] prices = new double[problem.constraints().size()];
    double[] rates = new double[prices.length];
    for (int i = 0, k = 0; i < prices.length; i++) {
      if (active.binding.get(i)) {
        prices[i] = sign * multipliers.ofRows[k] + 0.0;
        rates[i] = varying == null || varying.rows.get(k) ? Double.NaN : prices[i];
        k++;
      }
    }
    if (varying == null) {
      Arrays.fill(prices, Double.NaN);
    }
    double[] reducedCosts = new double[problem.variables().size()];
    for (int j = 0; j < reducedCosts.length; j++) {
      if (active.atLower.get(j) || active.atUpper.get(j)) {
        boolean none = varying == null || varying.bounds.get(j) || active.pinned.get(j);
        reducedCosts[j] = none ? Double.NaN : sign * multipliers.ofBounds[j] + 0.0;
      }
    }
    return new Duals(active.binding, rates, prices, reducedCosts);
  }
}
