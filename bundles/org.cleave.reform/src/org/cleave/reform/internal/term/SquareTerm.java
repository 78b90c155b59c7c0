package org.cleave.reform.internal.term;

import org.cleave.model.Interval;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.reform.internal.range.Box;

/** w = (z + shift)², the commonest term: tangents below, and the chord above. */
public final class SquareTerm extends Term {
  private static final FixedPower SQUARE = new FixedPower(2);

  private final double shift;

  public SquareTerm(int column, int argument, double shift) {
    super(column, argument);
    this.shift = shift;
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
    box.narrow(arguments[0], SQUARE.preimage(box.range(column), shifted(box)).plus(-shift));
  }

  @Override
  public void separate(int side, double[] point, Box box, Cuts cuts) {
    int z = arguments[0];
    if (side > 0) {
      double half = point[z] + shift;
      double intercept = Interval.of(2 * shift).plus(-half).times(half).lower();
      cuts.add(-2 * half, z).add(1, column).atLeast(intercept);
    } else if (Double.isFinite(box.width(z))) {
      double slope = box.lower(z) + box.upper(z) + 2 * shift;
      double intercept = Math.max(heightAt(box.lower(z), slope), heightAt(box.upper(z), slope));
      cuts.add(slope, z).add(-1, column).atLeast(-intercept);
    }
  }

  private double heightAt(double end, double slope) {
    Interval z = Interval.of(end);
    return z.plus(shift).squared().minus(z.times(slope)).upper();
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
    return box.range(arguments[0]).plus(shift);
  }
}
