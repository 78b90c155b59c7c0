package org.cleave.dc.internal.secant.perspective;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;

/**
 * Maximizes a smoothed {@link PerspectiveDual} by Newton's method with a line search. The price of
 * an inequality stops at zero, and is held there while its row is met. A step costs the cube of the
 * number of prices.
 */
final class PriceAscent {
  private static final int MOST_STEPS = 60;
  private static final int MOST_TRIALS = 40;

  /** A step is long enough once the slope along it has fallen to this share. */
  private static final double FLAT = 0.3;

  private static final double GROWTH = 4;

  /** A trial keeps this share of the bracket away from its ends. */
  private static final double MARGIN = 0.15;

  /** A link counts as having this share of the most curvature that its columns could give it. */
  private static final double LEAST_CURVATURE = 1e-9;

  private final SwitchedProgram program;
  private final PerspectiveDual dual;
  private final double[] prices;
  private final PriceMatrix matrix;
  private final double[] reaches;
  private final double[] activities;
  private final double[] gradient;
  private final double[] direction;
  private final double[] scratch;
  private final boolean[] held;
  private final double[] slopeChanges;
  private final double[] trial;
  private double temperature;
  private double value;

  PriceAscent(SwitchedProgram program, PerspectiveDual dual, Work work) {
    this.program = program;
    this.dual = dual;
    prices = dual.prices;
    matrix = new PriceMatrix(prices.length, program.formCount, work);
    reaches = new double[prices.length];
    activities = new double[prices.length];
    gradient = new double[prices.length];
    direction = new double[prices.length];
    scratch = new double[prices.length];
    held = new boolean[prices.length];
    slopeChanges = new double[dual.slopes.length];
    trial = new double[dual.slopes.length];
    for (int j = 0; j < trial.length; j++) {
      double width = program.problem.upper(j) - program.problem.lower(j);
      for (int i = program.formCount;
          i < prices.length
              && !(program.squares[j] > 0 && program.switches.binaryOf(j) == Switches.NONE);
          i++) {
        reaches[i] += Double.isFinite(width) ? Math.pow(program.entries[j][i] * width, 2) : 0;
      }
    }
  }

  /** Returns the smoothed dual at the prices, which is under the bound that they prove. */
  double value() {
    return value;
  }

  /**
   * Ascends until a step promises less than some gain, or the value reaches a target. Returns false
   * if it does neither, as where the links cannot be met.
   */
  boolean run(double newTemperature, double leastGain, double target) {
    temperature = newTemperature;
    dual.updateSlopes();
    Arrays.fill(direction, 0);
    Arrays.fill(slopeChanges, 0);
    tryStep(0);
    for (int step = 0; step < MOST_STEPS && Double.isFinite(value); step++) {
      if (value >= target) {
        return true;
      }
      if (!findDirection()) {
        return false;
      }
      double promise = Vectors.dot(gradient, direction, prices.length);
      if (promise <= leastGain) {
        return true;
      }
      dual.multiply(direction, slopeChanges);
      double length = searchLine(promise, target);
      if (!(length > 0)) {
        return false;
      }
      move(length);
    }
    return false;
  }

  private boolean findDirection() {
    Vectors.combine(activities, dual.point, program.entries, trial.length, prices.length);
    for (int i = 0; i < prices.length; i++) {
      gradient[i] = activities[i] - sideOf(i);
      held[i] = isInequality(i) && prices[i] == 0 && gradient[i] == 0;
      scratch[i] =
          i < program.formCount
              ? 1
              : LEAST_CURVATURE * reaches[i] / temperature + Double.MIN_NORMAL;
    }
    matrix.setDiagonal(scratch);
    for (Disjunction disjunction : dual.disjunctions) {
      disjunction.addCurvature(matrix, temperature, scratch);
    }
    for (boolean again = true; again; ) {
      System.arraycopy(gradient, 0, direction, 0, prices.length);
      if (!matrix.solve(direction, held)) {
        return false;
      }
      again = false;
      for (int i = 0; i < prices.length; i++) {
        if (isInequality(i) && prices[i] == 0 && direction[i] * gradient[i] < 0) {
          held[i] = true;
          again = true;
        }
      }
    }
    return true;
  }

  private boolean isInequality(int i) {
    return i >= program.formCount && linkOf(i).lower() < linkOf(i).upper();
  }

  private Row linkOf(int i) {
    return program.links.get(i - program.formCount);
  }

  /**
   * Returns the derivative of a price's charge; at zero, the one that is nearest to the activity.
   */
  private double sideOf(int i) {
    if (i < program.formCount) {
      return prices[i];
    }
    Row link = linkOf(i);
    return prices[i] > 0
        ? link.upper()
        : prices[i] < 0
            ? link.lower()
            : Math.max(link.lower(), Math.min(link.upper(), activities[i]));
  }

  /** Returns how long a step may be before it takes a price past zero, if that is not allowed. */
  private double roomOf(int i) {
    return isInequality(i) && prices[i] * direction[i] < 0
        ? -prices[i] / direction[i]
        : Double.POSITIVE_INFINITY;
  }

  /** Returns a length at which the dual has just been evaluated, or NaN. */
  private double searchLine(double promise, double target) {
    double room =
        IntStream.range(0, prices.length)
            .mapToDouble(this::roomOf)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    double start = value;
    double low = 0;
    double lowRate = promise;
    double high = Double.POSITIVE_INFINITY;
    double highRate = 0;
    double length = Math.min(1, room);
    for (int tries = 0; tries < MOST_TRIALS; tries++) {
      double rate = tryStep(length);
      boolean isFlat = Math.abs(rate) <= FLAT * promise && (rate >= 0 || value >= start);
      if (isFlat || value >= target || (rate > 0 && length == room)) {
        return length;
      }
      if (rate > 0) {
        low = length;
        lowRate = rate;
      } else {
        high = length;
        highRate = rate;
      }
      double share = Math.max(MARGIN, Math.min(1 - MARGIN, lowRate / (lowRate - highRate)));
      length = Double.isFinite(high) ? low + share * (high - low) : Math.min(room, GROWTH * length);
    }
    return Double.NaN;
  }

  /** Evaluates the dual some way along the direction, and returns its derivative there. */
  private double tryStep(double length) {
    for (int j = 0; j < trial.length; j++) {
      trial[j] = dual.slopes[j] + length * slopeChanges[j];
    }
    value = program.problem.constant() + dual.smooth(trial, temperature);
    double rate = Vectors.dot(slopeChanges, dual.point, trial.length);
    for (int i = 0; i < prices.length; i++) {
      double price = priceAt(i, length);
      value -= dual.charge(i, price);
      rate -= direction[i] == 0 ? 0 : direction[i] * (i < program.formCount ? price : sideOf(i));
    }
    return rate;
  }

  private double priceAt(int i, double length) {
    return length >= roomOf(i) ? 0 : prices[i] + length * direction[i];
  }

  private void move(double length) {
    Arrays.setAll(prices, i -> priceAt(i, length));
    System.arraycopy(trial, 0, dual.slopes, 0, trial.length);
  }
}
