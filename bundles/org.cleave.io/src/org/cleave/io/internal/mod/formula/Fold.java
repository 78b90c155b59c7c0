package org.cleave.io.internal.mod.formula;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.common.Algebra;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Sum;
import org.cleave.model.internal.logic.Logic;
import org.jspecify.annotations.Nullable;

/** Combines any number of quantities, staying with plain numbers for as long as it can. */
abstract class Fold {
  abstract void include(Object quantity);

  abstract Object result();

  /** A sum. */
  static final class Total extends Fold {
    private Sum.@Nullable Builder terms;
    private final Decimals.Total constant = new Decimals.Total();
    private final Mending mending;

    Total(Scope scope) {
      mending = scope.evaluation().mending();
    }

    @Override
    void include(Object quantity) {
      include(1, quantity);
    }

    void include(double weight, Object quantity) {
      if (quantity instanceof Double number) {
        constant.add(weight * number);
      } else {
        terms = terms == null ? Sum.builder() : terms;
        terms.add(weight, (Expression) quantity);
      }
    }

    @Override
    Object result() {
      double number = mending.choose(constant.value(), constant.plain());
      return terms == null ? (Object) number : terms.add(number).build();
    }
  }

  /** A product, with its numeric factors gathered in front. */
  static final class Factors extends Fold {
    private @Nullable Expression product;
    private double coefficient = 1;
    private final Mending mending;

    Factors(Scope scope) {
      mending = scope.evaluation().mending();
    }

    @Override
    void include(Object quantity) {
      if (quantity instanceof Double number) {
        scale(number);
      } else {
        Expression factor = (Expression) quantity;
        scale(Algebra.scale(factor));
        product =
            product == null ? Algebra.unscaled(factor) : product.times(Algebra.unscaled(factor));
      }
    }

    private void scale(double number) {
      coefficient = mending.choose(Decimals.times(coefficient, number), coefficient * number);
    }

    void addTo(Total total, double sign) {
      total.include(sign * coefficient, product == null ? (Object) 1.0 : product);
    }

    void divideBy(Object quantity) {
      if (!(quantity instanceof Double number)) {
        product = (product == null ? Constant.of(1) : product).dividedBy((Expression) quantity);
      } else if (number == 0) {
        throw new IllegalArgumentException("division by zero");
      } else {
        coefficient = mending.choose(Decimals.dividedBy(coefficient, number), coefficient / number);
      }
    }

    @Override
    Object result() {
      if (product == null) {
        return coefficient;
      }
      return coefficient == 1 ? product : product.times(coefficient);
    }
  }

  /** An "or" or an "and", of Booleans and conditions on variables. */
  static final class Junction extends Fold {
    private final boolean or;
    private @Nullable List<Expression> open;
    private boolean decided;

    Junction(boolean or) {
      this.or = or;
    }

    boolean isDecided() {
      return decided;
    }

    @Override
    void include(Object test) {
      if (test instanceof Boolean truth) {
        decided |= truth == or;
      } else {
        open = open == null ? new ArrayList<>() : open;
        open.add((Expression) test);
      }
    }

    @Override
    Object result() {
      if (decided || open == null) {
        return decided == or;
      }
      return or ? Logic.or(open) : Logic.and(open);
    }
  }

  /** The largest or the smallest. Of no quantities, that is infinite. */
  static final class Extreme extends Fold {
    private final boolean largest;
    private final List<Expression> candidates = new ArrayList<>();
    private double best;

    Extreme(boolean largest) {
      this.largest = largest;
      best = neutral();
    }

    private double neutral() {
      return largest ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    @Override
    void include(Object quantity) {
      if (quantity instanceof Double number) {
        best = largest ? Math.max(best, number) : Math.min(best, number);
      } else {
        candidates.add((Expression) quantity);
      }
    }

    @Override
    Object result() {
      if (candidates.isEmpty()) {
        return best;
      }
      if (best != neutral()) {
        candidates.add(Constant.of(best));
      }
      if (candidates.size() == 1) {
        return candidates.get(0);
      }
      return largest ? Functions.max(candidates) : Functions.min(candidates);
    }
  }
}
