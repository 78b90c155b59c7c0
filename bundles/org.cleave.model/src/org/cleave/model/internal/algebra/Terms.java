package org.cleave.model.internal.algebra;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/**
 * An expression with its nested sums opened: a constant plus weighted terms, none of which is a sum
 * or a constant. A term that occurs twice is listed once; its weight can cancel to zero.
 */
public record Terms(double constant, Map<Expression, Double> weights) {
  /** Opens the sums. Each is visited once, after all its users, so the cost is linear. */
  public static Terms of(Expression expression) {
    if (!(expression instanceof Sum root)) {
      return expression instanceof Constant number
          ? new Terms(number.value(), Map.of())
          : new Terms(0, Map.of(expression, 1.0));
    }
    Map<Expression, Double> weights = new LinkedHashMap<>(2 * root.operands().size());
    if (readFlat(root, weights)) {
      Tally constant = new Tally();
      constant.add(1, root.constant());
      return new Terms(constant.value(), Collections.unmodifiableMap(weights));
    }
    weights.clear();
    Map<Sum, Integer> users = new HashMap<>();
    Set<Expression> repeats = new HashSet<>();
    survey(root, users, weights, repeats);
    Map<Sum, Double> sumWeights = new HashMap<>();
    Deque<Sum> ready = new ArrayDeque<>(List.of(root));
    Map<Expression, Tally> repeated = new HashMap<>();
    Tally constant = new Tally();
    while (!ready.isEmpty()) {
      Sum sum = ready.pop();
      double weight = sumWeights.getOrDefault(sum, 1.0);
      constant.add(weight, sum.constant());
      for (int i = 0; i < sum.operands().size(); i++) {
        Expression term = sum.operands().get(i);
        if (term instanceof Sum inner) {
          sumWeights.merge(inner, weight * sum.coefficient(i), Rounding::collect);
          if (users.merge(inner, -1, Integer::sum) == 0) {
            ready.push(inner);
          }
        } else {
          if (repeats.contains(term)) {
            repeated.computeIfAbsent(term, t -> new Tally()).add(weight, sum.coefficient(i));
          } else {
            weights.put(term, weight * sum.coefficient(i));
          }
        }
      }
    }
    repeated.forEach((term, tally) -> weights.put(term, tally.value()));
    return new Terms(constant.value(), Collections.unmodifiableMap(weights));
  }

  /** Reads a sum in one pass, and returns false if it has a nested sum or a term twice. */
  private static boolean readFlat(Sum sum, Map<Expression, Double> weights) {
    List<Expression> terms = sum.operands();
    for (int i = 0; i < terms.size(); i++) {
      if (terms.get(i) instanceof Sum || weights.put(terms.get(i), sum.coefficient(i)) != null) {
        return false;
      }
    }
    return true;
  }

  /** Counts the users of each nested sum, and lists the terms in reading order. */
  private static void survey(
      Sum root, Map<Sum, Integer> users, Map<Expression, Double> weights, Set<Expression> repeats) {
    Deque<Iterator<Expression>> pending = new ArrayDeque<>();
    pending.push(root.operands().iterator());
    while (!pending.isEmpty()) {
      if (!pending.element().hasNext()) {
        pending.pop();
        continue;
      }
      Expression term = pending.element().next();
      if (!(term instanceof Sum inner)) {
        if (weights.put(term, 0.0) != null) {
          repeats.add(term);
        }
      } else if (users.merge(inner, 1, Integer::sum) == 1) {
        pending.push(inner.operands().iterator());
      }
    }
  }

  /** Returns whether every term is a variable. */
  public boolean isAffine() {
    for (Expression term : weights.keySet()) {
      if (!(term instanceof Variable)) {
        return false;
      }
    }
    return true;
  }
}
