package org.cleave.engine.internal.legacy.lift;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.cleave.engine.internal.legacy.term.ConvexShape;
import org.cleave.engine.internal.legacy.term.MonomialShape;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.Log;

/** Recognizes the convex and concave functions that the composition rules miss. */
final class Shapes {
  /** A recognized shape: the nodes that it is a function of, and how to make it from columns. */
  record Shape(List<Node> operands, BiFunction<Integer, int[], ConvexShape> maker) {}

  private Shapes() {}

  static Optional<Shape> of(Node node) {
    if (node.exponent() == 0.5) {
      return convexIf(new Combination().addOpened(1, node.operand()), term -> term.exponent() == 2);
    } else if (node.calls(Log.class)) {
      return convexIf(
          new Combination().addOpened(1, node.operand()), term -> term.calls(Exp.class));
    }
    return node.kind == Node.Kind.PRODUCT && node.isBase()
        ? monomial(Monomial.of(node))
        : Optional.empty();
  }

  private static Optional<Shape> convexIf(Combination sum, Predicate<Node> kind) {
    return isPositiveSumOf(sum, kind)
        ? Optional.of(
            new Shape(cores(sum), (column, arguments) -> new ConvexShape(1, column, arguments)))
        : Optional.empty();
  }

  private static Optional<Shape> monomial(Monomial monomial) {
    double[] exponents =
        monomial.exponents.values().stream().mapToDouble(Double::doubleValue).toArray();
    boolean inDomain = true;
    for (Map.Entry<Node, Double> factor : monomial.exponents.entrySet()) {
      inDomain &=
          factor.getKey().isNonNegative() || (factor.getValue() > 0 && factor.getValue() % 2 == 0);
    }
    if (!inDomain || MonomialShape.sideOf(exponents) == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Shape(
            List.copyOf(monomial.exponents.keySet()),
            (column, arguments) -> new MonomialShape(column, arguments, exponents)));
  }

  private static boolean isPositiveSumOf(Combination sum, Predicate<Node> kind) {
    for (Map.Entry<Node, Double> term : sum.weights.entrySet()) {
      if (term.getValue() < 0 || !kind.test(term.getKey())) {
        return false;
      }
    }
    return sum.constant >= 0 && !sum.isConstant();
  }

  private static List<Node> cores(Combination sum) {
    return sum.weights.keySet().stream().map(term -> term.operand().core()).toList();
  }
}
