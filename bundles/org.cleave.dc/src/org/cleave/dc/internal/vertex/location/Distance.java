package org.cleave.dc.internal.vertex.location;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.cleave.dc.internal.vertex.Cell;
import org.cleave.dc.internal.vertex.SeparableQuadratic;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Power;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.function.Sqrt;
import org.jspecify.annotations.Nullable;

/**
 * A weighted squared distance plus a constant, or a multiple of its root: convex, and not negative.
 */
final class Distance {
  private final int[] variables;
  private final double[] weights;
  private final double[] centre;
  private final double constant;

  /** The factor before the root, or zero if no root is taken. */
  private final double rootFactor;

  private Distance(SeparableQuadratic quadratic, double rootFactor) {
    int size = quadratic.squares().size();
    variables = new int[size];
    weights = new double[size];
    centre = new double[size];
    for (int i = 0; i < size; i++) {
      SeparableQuadratic.Square square = quadratic.squares().get(i);
      variables[i] = square.variable();
      weights[i] = square.weight();
      centre[i] = square.centre();
    }
    constant = quadratic.constant();
    this.rootFactor = rootFactor;
  }

  /** Returns an expression as a distance, or null. */
  static @Nullable Distance of(Expression expression, Map<Variable, Integer> positions) {
    Expression inner = expression;
    double factor = 1;
    if (inner instanceof Sum sum && sum.operands().size() == 1 && sum.constant() == 0) {
      factor = sum.coefficient(0);
      inner = sum.operands().get(0);
    }
    boolean root =
        (inner instanceof Call call && call.function() instanceof Sqrt)
            || (inner instanceof Power p && p.exponent() instanceof Constant c && c.value() == 0.5);
    SeparableQuadratic quadratic =
        SeparableQuadratic.of(root ? inner.operands().get(0) : expression, positions);
    if (quadratic == null
        || !quadratic.linear().isEmpty()
        || quadratic.constant() < 0
        || factor <= 0) {
      return null;
    }
    BitSet seen = new BitSet();
    for (SeparableQuadratic.Square square : quadratic.squares()) {
      if (square.weight() < 0 || seen.get(square.variable())) {
        return null;
      }
      seen.set(square.variable());
    }
    return new Distance(quadratic, root ? factor : 0);
  }

  int[] variables() {
    return variables.clone();
  }

  /** Returns whether the two are the same function, each of its own variables. */
  boolean isLike(Distance other) {
    return constant == other.constant
        && rootFactor == other.rootFactor
        && Arrays.equals(weights, other.weights)
        && Arrays.equals(centre, other.centre);
  }

  double value(double[] point) {
    double squared = constant;
    for (int i = 0; i < variables.length; i++) {
      double offset = point[variables[i]] - centre[i];
      squared += weights[i] * offset * offset;
    }
    return finish(squared);
  }

  /** Returns weight · value, and adds its subgradient, which is zero at the tip of a norm. */
  double accumulate(double weight, double[] point, double[] slope) {
    double value = value(point);
    double rate = rootFactor == 0 ? 2 : value > 0 ? rootFactor * rootFactor / value : 0;
    for (int i = 0; i < variables.length; i++) {
      slope[variables[i]] += weight * rate * weights[i] * (point[variables[i]] - centre[i]);
    }
    return weight * value;
  }

  /** Writes its variables' entries of a point on the way from a cell's centre to its minimum. */
  void approach(Cell cell, double share, double[] point) {
    for (int i = 0; i < variables.length; i++) {
      int k = variables[i];
      double middle = cell.lower[k] / 2 + cell.upper[k] / 2;
      double nearest = Math.max(cell.lower[k], Math.min(centre[i], cell.upper[k]));
      point[k] = middle + share * (nearest - middle);
    }
  }

  double least(Cell cell) {
    double squared = constant;
    for (int i = 0; i < variables.length; i++) {
      double below = cell.lower[variables[i]] - centre[i];
      double above = centre[i] - cell.upper[variables[i]];
      double offset = below > 0 ? below : above > 0 ? above : 0;
      squared += weights[i] * offset * offset;
    }
    return finish(squared);
  }

  double most(Cell cell) {
    double squared = constant;
    for (int i = 0; i < variables.length; i++) {
      double below = centre[i] - cell.lower[variables[i]];
      double above = cell.upper[variables[i]] - centre[i];
      double offset = below > above ? below : above;
      squared += weights[i] * offset * offset;
    }
    return finish(squared);
  }

  private double finish(double squared) {
    return rootFactor == 0 ? squared : rootFactor * Math.sqrt(squared);
  }
}
