package org.cleave.dc.internal.parabola.estimator;

/** w = (argument + shift)², which is its own parabola. */
final class Square extends Operation {
  private final Operation argument;
  private final double shift;

  /** How far rounding may have moved the shift. */
  private final double doubt;

  Square(Column column, Operation argument, double shift, double doubt) {
    super(column);
    this.argument = argument;
    this.shift = shift;
    this.doubt = doubt;
  }

  @Override
  double floor(double factor) {
    double from = argument.lower + shift - doubt;
    double to = argument.upper + shift + doubt;
    double end = factor > 0 ? Math.max(0, Math.max(from, -to)) : Math.max(-from, to);
    return factor * end * end;
  }

  @Override
  double evaluate() {
    return (argument.value + shift) * (argument.value + shift);
  }

  @Override
  void enclose() {
    double from = argument.lower + shift - doubt;
    double to = argument.upper + shift + doubt;
    double base = argument.centre + shift;
    double reach = argument.reach();
    double least = from > 0 ? from : to < 0 ? to : 0;
    centre = base * base + reach * reach / 2;
    scaleGradient(2 * base, argument);
    slack =
        2 * Math.abs(base) * argument.slack + (argument.isAffine() ? 0 : argument.error * reach);
    double errors = reach * reach / 2 + 2 * Math.abs(base) * argument.error + ofDoubt();
    complete(below(least * least), above(Math.max(from * from, to * to)), errors, centre);
  }

  @Override
  void underestimate(QuadraticModel model) {
    double base = argument.centre + shift;
    model.add(-weight * centre);
    model.add(-Math.abs(weight) * ofDoubt());
    if (weight > 0 && argument.slack > 0 && Math.abs(base) < 2 * argument.slack) {
      // Near its zero, a loosely known argument loses more under a tangent than the tangent gains.
      double touch = Math.copySign(Math.max(0, Math.abs(base) - argument.slack), base);
      Parabola tangent = new Parabola(-shift, -touch * touch, 2 * touch, 0, 0);
      model.addParabola(weight, tangent, argument);
      model.score(weight * (base * base - touch * touch + argument.error * argument.radius), this);
    } else if (weight < 0 && argument.error > argument.radius) {
      double from = argument.lower + shift - doubt;
      double to = argument.upper + shift + doubt;
      model.addParabola(-weight, new Parabola(-shift, from * to, -from - to, 0, 0), argument);
      model.charge(-weight * (from * from + to * to));
      model.score(-weight * (to - from) * (to - from) / 4, this);
    } else {
      model.addParabola(
          Math.abs(weight), new Parabola(-shift, 0, 0, Math.signum(weight), 0), argument);
    }
  }

  private double ofDoubt() {
    return doubt == 0
        ? 0
        : doubt * (2 * (Math.abs(argument.centre + shift) + argument.reach()) + doubt);
  }
}
