package org.cleave.dc.internal.secant.perspective;

import org.cleave.dc.internal.secant.term.ConcaveTerm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.reform.internal.curve.Curve;
import org.jspecify.annotations.Nullable;

/**
 * One column's own part of the objective on a range, square·x² + term(x) + curve(x), to be
 * minimized with a slope added. The range is cut into pieces, on each of which a secant stands for
 * the concave term. Where nothing is convex, or the column has only two values, the pieces are its
 * two ends.
 */
final class ColumnCost {
  private static final int PIECES = 12;

  /** A choice that is worse by so many temperatures has no weight. */
  private static final double NEGLIGIBLE = 25;

  private static final Curve.Line LEVEL = new Curve.Line(0, 0);

  private final double square;
  private final @Nullable ConcaveTerm term;
  private final @Nullable ConvexCurve curve;
  private final double[] from;
  private final double[] to;
  private final double[] slopes;
  private final double[] intercepts;
  private final double[] values;
  private final double[] arguments;
  private final double[] compliances;
  private int count;
  private double lower = Double.NaN;
  private double upper = Double.NaN;

  /** The last smoothed minimum, its derivative by the slope, and minus its second derivative. */
  double value;

  double argument;
  double curvature;

  ColumnCost(double square, @Nullable ConcaveTerm term, @Nullable ConvexCurve curve) {
    this.curve = curve;
    this.square = square;
    this.term = term;
    int most = term == null ? 2 : PIECES;
    from = new double[most];
    to = new double[most];
    slopes = new double[most];
    intercepts = new double[most];
    values = new double[most];
    arguments = new double[most];
    compliances = new double[most];
  }

  /** Takes a range that is not empty. */
  void setRange(double newLower, double newUpper, boolean endsOnly) {
    if (newLower == lower && newUpper == upper) {
      return;
    }
    lower = newLower;
    upper = newUpper;
    count = 0;
    if (lower == upper) {
      addPiece(lower, upper);
    } else if (endsOnly || !(square > 0 || curve != null)) {
      addPiece(lower, lower);
      addPiece(upper, upper);
    } else {
      double start = lower;
      for (int k = 1; term != null && k < PIECES; k++) {
        double end = Math.min(upper, lower + (upper - lower) * k / PIECES);
        addPiece(start, end);
        start = end;
      }
      addPiece(start, upper);
    }
  }

  private void addPiece(double start, double end) {
    from[count] = start;
    to[count] = end;
    if (term != null) {
      double slope = (term.valueAt(end) - term.valueAt(start)) / (end - start);
      slopes[count] = Double.isFinite(slope) ? slope : 0;
      intercepts[count] =
          Math.min(term.floorAt(start, slopes[count]), term.floorAt(end, slopes[count]));
    }
    count++;
  }

  private double minimizer(int piece, double slope) {
    double free = -slope / (2 * square);
    return free > from[piece] ? (free < to[piece] ? free : to[piece]) : from[piece];
  }

  /** Sets a piece's least value, its argument, and how fast that moves with the slope. */
  private void minimize(int piece, double slope) {
    double x =
        curve == null
            ? minimizer(piece, slope)
            : curve.minimizer(square, slope, from[piece], to[piece]);
    double stiffness = 2 * square + (curve == null ? 0 : curve.secondDerivative());
    arguments[piece] = x;
    values[piece] =
        (square * x + slope) * x + intercepts[piece] + (curve == null ? 0 : curve.value());
    compliances[piece] = x > from[piece] && x < to[piece] && stiffness > 0 ? 1 / stiffness : 0;
  }

  /** Sets the value, the argument and the curvature of the soft minimum over the pieces. */
  void smooth(double slope, double temperature) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      minimize(k, slope + slopes[k]);
      least = values[k] < least ? values[k] : least;
    }
    double total = 0;
    double inside = 0;
    double spread = 0;
    argument = 0;
    for (int k = 0; k < count; k++) {
      double weight = weightOf(values[k] - least, temperature);
      if (weight > 0) {
        double x = arguments[k];
        double step = x - argument;
        total += weight;
        argument += weight / total * step;
        spread += weight * step * (x - argument);
        inside += weight * compliances[k];
      }
    }
    value = total == 1 ? least : least - temperature * Math.log(total);
    curvature = (inside + spread / temperature) / total;
  }

  /** Returns the weight in a soft minimum of a choice that is so much worse than the best. */
  static double weightOf(double excess, double temperature) {
    return excess == 0
        ? 1
        : excess < NEGLIGIBLE * temperature ? Math.exp(-excess / temperature) : 0;
  }

  /** Returns how far the true cost at the last argument lies above the least of the pieces. */
  double gap(double slope) {
    double x = Math.max(lower, Math.min(upper, argument));
    return term == null
        ? 0
        : (square * x + slope) * x
            + term.valueAt(x)
            + (curve == null ? 0 : curve.valueAt(x))
            - floor(slope, 0);
  }

  /** Returns a proved lower bound of the minimum, for any slope within some error of this one. */
  double floor(double slope, double slopeError) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      Curve.Line tangent = curve == null ? LEVEL : curve.tangent(arguments[k], from[k], to[k]);
      double intercept = Rounding.addDown(intercepts[k], tangent.intercept());
      double total = slope + slopes[k] + tangent.slope();
      double error =
          slopeError
              + 4
                  * Rounding.EPSILON
                  * (Math.abs(slope) + Math.abs(slopes[k]) + Math.abs(tangent.slope()));
      double x = minimizer(k, total);
      // Another slope may move the minimizer, against the curvature or as far as the piece goes.
      double drift = to[k] > from[k] ? error * Math.min(to[k] - from[k], error / square) : 0;
      double size = Math.abs(square * x * x) + Math.abs(total * x) + Math.abs(intercept);
      double loss = error * Math.abs(x) + drift + 4 * Rounding.EPSILON * size;
      least = Math.min(least, (square * x + total) * x + intercept - loss);
    }
    return least;
  }
}
