package org.cleave.reform.internal.curve;

import java.util.List;
import org.cleave.model.Curvature;
import org.cleave.model.Interval;
import org.cleave.model.internal.function.Cosh;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.function.UnaryFunction;

/**
 * Proves a formula's curvature by the rules of composition. They settle what an enclosure of the
 * second derivative cannot, since it tends to zero while its terms do not: log(1 + exp(t)),
 * log(cosh(t)) and √(1 + t²) are convex as logarithms of log-convex functions and as norms.
 */
public final class CompositionRules {
  /**
   * What is proved of one step.
   *
   * @param isLogConvex whether it is positive with a convex logarithm
   * @param isSquaredNorm whether it is a sum of squares of affine functions
   */
  private record Facts(
      Interval range, Curvature curvature, boolean isLogConvex, boolean isSquaredNorm) {}

  private CompositionRules() {}

  /**
   * Returns whether side · φ is proved convex on an interval, by the rules or else by enclosures.
   */
  public static boolean isConvex(Curve curve, int side, Interval t) {
    Curvature curvature = curvature(curve.formula(), t);
    return curvature == Curvature.UNKNOWN
        ? curve.isConvex(side, t)
        : (side > 0 ? curvature : curvature.negated()).isConvex();
  }

  /** Returns the curvature on an interval, which is unknown unless the formula is defined there. */
  public static Curvature curvature(Formula formula, Interval t) {
    List<Formula.Step> steps = formula.steps();
    Facts[] facts = new Facts[steps.size() + 1];
    facts[0] = new Facts(t, Curvature.AFFINE, false, false);
    for (int s = 0; s < steps.size(); s++) {
      Formula.Step step = steps.get(s);
      if (step instanceof Formula.Linear sum) {
        facts[s + 1] = ofSum(sum, facts);
      } else if (step instanceof Formula.Apply call) {
        facts[s + 1] = ofCall(call.function(), facts[call.operand()]);
      } else if (step instanceof Formula.Extreme choice) {
        Facts left = facts[choice.left()];
        Facts right = facts[choice.right()];
        Curvature kink = choice.sign() > 0 ? Curvature.CONVEX : Curvature.CONCAVE;
        Interval range =
            Jet.rough(left.range).extreme(choice.sign(), Jet.rough(right.range)).value();
        facts[s + 1] =
            new Facts(range, kink.plus(left.curvature).plus(right.curvature), false, false);
      } else {
        return Curvature.UNKNOWN;
      }
    }
    return facts[steps.size()].curvature;
  }

  private static Facts ofSum(Formula.Linear sum, Facts[] facts) {
    Interval range = Interval.of(sum.constant());
    Curvature curvature = Curvature.AFFINE;
    boolean logConvex = sum.constant() >= 0 && !sum.operands().isEmpty();
    boolean squaredNorm = sum.constant() >= 0;
    for (int i = 0; i < sum.operands().size(); i++) {
      Facts term = facts[sum.operands().get(i)];
      double weight = sum.weights().get(i);
      range = range.plus(term.range.times(weight));
      curvature = curvature.plus(weight < 0 ? term.curvature.negated() : term.curvature);
      logConvex &= weight > 0 && term.isLogConvex;
      squaredNorm &= weight > 0 && term.isSquaredNorm;
    }
    return new Facts(range, curvature, logConvex, squaredNorm);
  }

  private static Facts ofCall(UnaryFunction function, Facts inner) {
    Interval range = function.range(inner.range);
    if (inner.range.isEmpty() || !inner.range.intersect(function.domain()).equals(inner.range)) {
      return new Facts(range, Curvature.UNKNOWN, false, false);
    }
    double exponent = function instanceof FixedPower power ? power.exponent() : Double.NaN;
    boolean affine = inner.curvature == Curvature.AFFINE;
    if ((function instanceof Log && inner.isLogConvex)
        || (exponent >= 0.5 && inner.isSquaredNorm)) {
      return new Facts(range, Curvature.CONVEX, false, false);
    }
    Interval slope = function.slope(inner.range);
    Curvature passed =
        affine || slope.lower() >= 0
            ? inner.curvature
            : slope.upper() <= 0 ? inner.curvature.negated() : Curvature.UNKNOWN;
    boolean logConvex =
        (function instanceof Exp && inner.curvature.isConvex())
            || (function instanceof Cosh && affine);
    return new Facts(
        range, function.curvatureOn(inner.range).plus(passed), logConvex, affine && exponent == 2);
  }
}
