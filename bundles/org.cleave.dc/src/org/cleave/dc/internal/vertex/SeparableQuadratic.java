package org.cleave.dc.internal.vertex;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Power;
import org.cleave.model.Product;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Terms;
import org.jspecify.annotations.Nullable;

/** A separable quadratic: a constant, plus linear terms, plus weighted squares (z − centre)². */
public record SeparableQuadratic(double constant, List<Linear> linear, List<Square> squares) {
  /** The term coefficient · z[variable]. */
  public record Linear(int variable, double coefficient) {}

  /** The term weight · (z[variable] − centre)². */
  public record Square(int variable, double weight, double centre) {}

  /**
   * Returns an expression as a separable quadratic in the variables that have a position, or null.
   */
  public static @Nullable SeparableQuadratic of(
      Expression expression, Map<Variable, Integer> positions) {
    Terms terms = Terms.of(expression);
    SeparableQuadratic quadratic =
        new SeparableQuadratic(terms.constant(), new ArrayList<>(), new ArrayList<>());
    for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
      Integer variable = term.getKey() instanceof Variable v ? positions.get(v) : null;
      if (variable != null) {
        quadratic.linear.add(new Linear(variable, term.getValue()));
      } else if (!quadratic.addSquare(term.getValue(), term.getKey(), positions)) {
        return null;
      }
    }
    return quadratic;
  }

  private boolean addSquare(double weight, Expression term, Map<Variable, Integer> positions) {
    boolean square =
        (term instanceof Power power && power.exponent() instanceof Constant c && c.value() == 2)
            || (term instanceof Product product && product.left().equals(product.right()));
    if (!square) {
      return false;
    }
    Terms base = Terms.of(term.operands().get(0));
    if (base.weights().size() != 1) {
      return false;
    }
    Map.Entry<Expression, Double> only = base.weights().entrySet().iterator().next();
    Integer variable = only.getKey() instanceof Variable v ? positions.get(v) : null;
    double slope = only.getValue();
    return variable != null
        && slope != 0
        && squares.add(new Square(variable, weight * slope * slope, -base.constant() / slope));
  }
}
