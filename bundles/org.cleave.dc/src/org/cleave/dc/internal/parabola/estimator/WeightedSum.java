package org.cleave.dc.internal.parabola.estimator;

/** w = constant + Σ coefficient · argument. */
public final class WeightedSum extends Operation {
  private final Operation[] arguments;
  private final double[] coefficients;
  private final double constant;
  private final boolean isAffine;

  WeightedSum(Column column, Operation[] arguments, double[] coefficients, double constant) {
    super(column);
    this.arguments = arguments;
    this.coefficients = coefficients;
    this.constant = constant;
    boolean affine = true;
    for (Operation argument : arguments) {
      affine &= argument.isAffine();
    }
    isAffine = affine;
  }

  @Override
  double evaluate() {
    double sum = constant;
    for (int i = 0; i < arguments.length; i++) {
      sum += coefficients[i] * arguments[i].value;
    }
    return sum;
  }

  @Override
  void enclose() {
    for (int j : support) {
      gradient[j] = 0;
    }
    double from = constant;
    double to = constant;
    double fromSize = Math.abs(constant);
    double toSize = fromSize;
    double size = fromSize;
    double errors = 0;
    centre = constant;
    slack = 0;
    for (int i = 0; i < arguments.length; i++) {
      Operation argument = arguments[i];
      double a = coefficients[i];
      double least = a * (a > 0 ? argument.lower : argument.upper);
      double most = a * (a > 0 ? argument.upper : argument.lower);
      from += least;
      to += most;
      fromSize += Math.abs(least);
      toSize += Math.abs(most);
      centre += a * argument.centre;
      errors += Math.abs(a) * argument.error;
      slack += Math.abs(a) * argument.slack;
      size += Math.abs(a) * (Math.abs(argument.centre) + argument.radius + argument.error);
      for (int j : argument.support) {
        gradient[j] += a * argument.gradient[j];
      }
    }
    double share = ROUNDING * arguments.length;
    complete(from - share * fromSize, to + share * toSize, errors, size * arguments.length);
  }

  @Override
  void underestimate(QuadraticModel model) {
    model.add(weight * constant);
    model.add(-weight * centre);
    for (int i = 0; i < arguments.length; i++) {
      model.addMultiple(weight * coefficients[i], arguments[i]);
    }
  }

  @Override
  public boolean isAffine() {
    return isAffine;
  }
}
