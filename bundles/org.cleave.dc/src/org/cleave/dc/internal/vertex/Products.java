package org.cleave.dc.internal.vertex;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.curvature.ConvexConcave;
import org.jspecify.annotations.Nullable;

/**
 * A convex-concave function of the form Σ aₜ(y)·bₜ(z) + c(y), where each bₜ is a {@link
 * SeparableQuadratic}. At a fixed y it is a separable quadratic in z. It is immutable.
 *
 * @param factors gives each aₜ, and then c, from y
 */
record Products(List<SeparableQuadratic> quadratics, Tape factors) {
  /** Returns a split in this form, or null. */
  static @Nullable Products of(StandardForm form) {
    ConvexConcave split = form.split();
    Map<Variable, Integer> positions = Expressions.positions(form.set().variables());
    Set<Variable> y = new HashSet<>(split.copies());
    Terms mixed = Terms.of(split.mixed());
    List<Expression> inY = new ArrayList<>(List.of(Constant.of(1)));
    List<Expression> inZ = new ArrayList<>(List.of(split.convex().plus(mixed.constant())));
    for (Map.Entry<Expression, Double> weighted : mixed.weights().entrySet()) {
      List<Expression> pair = weighted.getKey().operands();
      if (weighted.getKey() instanceof Quotient) {
        pair = List.of(pair.get(0), Constant.of(1).dividedBy(pair.get(1)));
      } else if (!(weighted.getKey() instanceof Product)) {
        return null;
      }
      int side = y.containsAll(pair.get(0).variables()) ? 0 : 1;
      if (!y.containsAll(pair.get(side).variables())) {
        return null;
      }
      inY.add(pair.get(side).times(weighted.getValue()));
      inZ.add(pair.get(1 - side));
    }
    List<SeparableQuadratic> quadratics = new ArrayList<>();
    for (Expression factor : inZ) {
      SeparableQuadratic quadratic = SeparableQuadratic.of(factor, positions);
      if (quadratic == null) {
        return null;
      }
      quadratics.add(quadratic);
    }
    inY.add(split.concave());
    return new Products(quadratics, Tape.of(split.copies(), inY));
  }
}
