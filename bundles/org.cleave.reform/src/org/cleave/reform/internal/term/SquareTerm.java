package org.cleave.reform.internal.term;

import org.cleave.model.Interval;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.RoundedShift;

/** w = (z + shift)², the commonest term: tangents below, and the chord above. */
public final class SquareTerm extends Term {
  private static final FixedPower SQUARE = new FixedPower(2);

  private final double shift;
  private final RoundedShift rounding;

  public SquareTerm(int column, int argument, double shift, RoundedShift rounding) {
    super(column, argument);
    this.shift = shift;
    this.rounding = rounding;
  }

  public RoundedShift rounding() {
    return rounding;
  }

  public double shift() {
    return shift;
  }

  @Override
  public double value(double[] point) {
    return SQUARE.value(point[arguments[0]] + shift);
  }

  @Override
  public Interval range(Box box) {
    return shifted(box).squared();
  }

  @Override
  public void narrowArguments(Box box) {
    box.narrow(
        arguments[0],
        rounding.around(SQUARE.preimage(box.range(column), shifted(box))).plus(-shift));
  }

  @Override
  public void separate(int side, double[] point, Box box, Cuts cuts) {
    int z = arguments[0];
    if (side > 0) {
      double half = point[z] + shift;
      double intercept =
          rounding.around(Interval.of(shift)).times(2).plus(-half).times(half).lower();
      cuts.add(-2 * half, z).add(1, column).atLeast(intercept);
    } else if (Double.isFinite(box.width(z))) {
      double slope = secantSlope(box.range(z));
      cuts.add(slope, z).add(-1, column).atLeast(-secantHeight(1, slope, box.range(z)));
    }
  }

  double secantSlope(Interval z) {
    return z.lower() + z.upper() + 2 * shift;
  }

  /** Returns an intercept that keeps a line of some slope above weight · w on an interval. */
  double secantHeight(double weight, double slope, Interval z) {
    return Math.max(heightAt(z.lower(), weight, slope), heightAt(z.upper(), weight, slope));
  }

  private double heightAt(double end, double weight, double slope) {
    Interval z = Interval.of(end);
    return rounding.around(z.plus(shift)).squared().times(weight).minus(z.times(slope)).upper();
  }

  /**
   * Returns the part of the argument's range up to where w passes a level, if w does so towards one
   * end only. The secant on that part rises towards that end. Otherwise it is empty.
   */
  Interval rangeBelow(double level, Box box) {
    Interval z = box.range(arguments[0]);
    Interval below =
        rounding.around(SQUARE.preimage(Interval.of(0, level), Interval.ALL)).plus(-shift);
    Interval part = z.intersect(below);
    double slope = part.isEmpty() ? 0 : secantSlope(part);
    boolean right = z.upper() > below.upper() && z.lower() > below.lower() && slope > 0;
    boolean left = z.lower() < below.lower() && z.upper() < below.upper() && slope < 0;
    return right || left ? part : Interval.EMPTY;
  }

  @Override
  public boolean isConvex(int side, Box box) {
    return side > 0;
  }

  @Override
  public Interval slope(int index, Box box) {
    return shifted(box).times(2);
  }

  private Interval shifted(Box box) {
    return rounding.aroundWithSign(box.range(arguments[0]).plus(shift));
  }
}
