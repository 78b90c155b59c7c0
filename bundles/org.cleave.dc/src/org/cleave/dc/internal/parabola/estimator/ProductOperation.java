package org.cleave.dc.internal.parabola.estimator;

import org.cleave.model.Interval;

/** w = a · b, expanded around the centres of its factors. */
final class ProductOperation extends Operation {
  private final Operation a;
  private final Operation b;

  ProductOperation(Column column, Operation a, Operation b) {
    super(column);
    this.a = a;
    this.b = b;
  }

  @Override
  double evaluate() {
    return a.value * b.value;
  }

  @Override
  void enclose() {
    centre = a.centre * b.centre;
    for (int j : support) {
      gradient[j] = b.centre * a.gradient[j] + a.centre * b.gradient[j];
    }
    double errors = Math.abs(b.centre) * a.error + Math.abs(a.centre) * b.error;
    slack = slackOfExpansion();
    Interval range = range();
    complete(
        range.lower(),
        range.upper(),
        errors + a.reach() * b.reach(),
        a.magnitude() * b.magnitude());
  }

  private Interval range() {
    return Interval.of(a.lower, a.upper).times(Interval.of(b.lower, b.upper));
  }

  private double slackOfExpansion() {
    double remainder = Math.min(crossError(), a.reach() * b.reach());
    return Math.abs(b.centre) * a.slack + Math.abs(a.centre) * b.slack + remainder;
  }

  /** Bounds how far the product of the deviations is from that of their affine parts. */
  private double crossError() {
    return a.radius * b.error + b.radius * a.error + a.error * b.error;
  }

  @Override
  void underestimate(QuadraticModel model) {
    model.add(-weight * centre);
    double size = Math.abs(weight);
    double atCentres = a.centre * b.centre;
    double loss = slackOfExpansion();
    if (!a.isAffine() || !b.isAffine()) {
      Interval range = range();
      double level = weight > 0 ? range.lower() : range.upper();
      if (!(loss < Math.abs(atCentres - level))) {
        model.add(weight * level);
        model.score(size * Math.abs(atCentres - level), this);
        return;
      }
    }
    model.add(weight * atCentres);
    model.charge(size * a.magnitude() * b.magnitude());
    a.addWeight(weight * b.centre);
    b.addWeight(weight * a.centre);
    double remainder = a.reach() * b.reach();
    if (crossError() < remainder / 2) {
      remainder = crossError();
      model.addProduct(weight, a, b);
    }
    model.add(-size * remainder);
    model.score(size * remainder, this);
  }
}
