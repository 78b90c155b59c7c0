package org.cleave.dc.internal.parabola.estimator;

/**
 * w = the largest argument, or with a sign of −1 the smallest. It is at least the argument that
 * leads at the centre, and at most that plus the chord of each other argument's excess over it.
 */
final class Maximum extends Operation {
  private final Operation[] arguments;
  private final int sign;

  Maximum(Column column, Operation[] arguments, int sign) {
    super(column);
    this.arguments = arguments;
    this.sign = sign;
  }

  @Override
  double evaluate() {
    double most = Double.NEGATIVE_INFINITY;
    for (Operation argument : arguments) {
      most = Math.max(most, sign * argument.value);
    }
    return sign * most;
  }

  @Override
  void enclose() {
    Operation leader = leader();
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double excess = 0;
    for (Operation argument : arguments) {
      least = Math.max(least, least(argument));
      most = Math.max(most, most(argument));
      excess = argument.equals(leader) ? excess : Math.max(excess, mostAbove(argument, leader));
    }
    centre = leader.centre + sign * excess / 2;
    scaleGradient(1, leader);
    slack = leader.slack + EXPECTED_LOSS * excess / 2;
    complete(
        sign > 0 ? least : -most,
        sign > 0 ? most : -least,
        leader.error + excess / 2,
        Math.abs(leader.centre) + excess);
  }

  private Operation leader() {
    Operation leader = arguments[0];
    for (Operation argument : arguments) {
      leader = sign * argument.centre > sign * leader.centre ? argument : leader;
    }
    return leader;
  }

  private double least(Operation argument) {
    return sign > 0 ? argument.lower : -argument.upper;
  }

  private double most(Operation argument) {
    return sign > 0 ? argument.upper : -argument.lower;
  }

  /** Bounds sign · (first − second) from above. */
  private double mostAbove(Operation first, Operation second) {
    double most = sign * (first.centre - second.centre) + first.error + second.error;
    for (int j : support) {
      most += Math.abs(first.gradient[j] - second.gradient[j]);
    }
    double size = Math.abs(first.centre) + first.radius + first.error;
    size += Math.abs(second.centre) + second.radius + second.error;
    most += ROUNDING * (support.length + 1) * size;
    return Math.min(most, above(most(first) - least(second)));
  }

  @Override
  void underestimate(QuadraticModel model) {
    model.add(-weight * centre);
    if (sign * weight > 0) {
      followLeader(model, Math.abs(weight));
    } else {
      addChords(model, Math.abs(weight));
    }
  }

  private void followLeader(QuadraticModel model, double size) {
    Operation leader = leader();
    double level = Double.NEGATIVE_INFINITY;
    double excess = 0;
    for (Operation argument : arguments) {
      level = Math.max(level, least(argument));
      excess = argument.equals(leader) ? excess : Math.max(excess, mostAbove(argument, leader));
    }
    double overLevel = sign * leader.centre - level;
    if (leader.slack + (excess > 0 ? leader.radius : 0) < 2 * overLevel || excess == 0) {
      model.addMultiple(weight, leader);
    } else {
      model.add(size * level);
    }
    model.score(size * EXPECTED_LOSS * excess, this);
  }

  private void addChords(QuadraticModel model, double size) {
    Operation leader = leader();
    double level = Double.NEGATIVE_INFINITY;
    double loss = 0;
    for (Operation other : arguments) {
      level = Math.max(level, most(other));
      if (!other.equals(leader)) {
        loss += Math.max(0, mostAbove(other, leader)) / 2;
      }
    }
    if (!(loss + leader.slack < level - sign * leader.centre)) {
      model.add(-size * level);
      model.score(size * (level - sign * leader.centre), this);
      return;
    }
    model.addMultiple(weight, leader);
    for (Operation other : arguments) {
      double ahead = other.equals(leader) ? 0 : mostAbove(other, leader);
      if (ahead > 0) {
        double behind = Math.max(0, mostAbove(leader, other));
        double share = above(ahead / (ahead + behind));
        model.addMultiple(weight * share, other);
        model.addMultiple(-weight * share, leader);
        model.add(-size * share * behind);
      }
    }
    model.score(size * loss, this);
  }
}
