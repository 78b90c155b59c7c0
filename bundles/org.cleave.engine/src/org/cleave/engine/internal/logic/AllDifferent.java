package org.cleave.engine.internal.logic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cleave.model.Expression;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.logic.Comparison;
import org.cleave.model.internal.logic.Logic;
import org.cleave.model.internal.logic.Negation;
import org.jspecify.annotations.Nullable;

/**
 * The condition that integer variables, each shifted by a whole number, all differ. It is stated by
 * a binary for each variable and value, of which each value may have one: the assignment polytope,
 * and so the convex hull (Williams and Yan, 2001). Through those rows a fixed variable takes its
 * value from all others, and a value that must be taken goes to the last variable that can.
 */
final class AllDifferent {
  /**
   * A range may hold so many values, and some more for each variable. Wider ones go by pairs, and
   * get {@link RankRows}.
   */
  private static final int FREE_VALUES = 20;

  private static final int VALUES_PER_VARIABLE = 3;
  private static final int LEAST_VARIABLES = 3;

  /** Sums of whole numbers up to this size are far from any rounding or tolerance. */
  private static final double LARGEST = 1e5;

  /** The condition left − right ≠ difference, or left ≠ difference. */
  private record Pair(Variable left, @Nullable Variable right, double difference) {}

  private final Rewrite rewrite;
  private final Map<Variable, List<Variable>> binaries = new HashMap<>();

  AllDifferent(Rewrite rewrite) {
    this.rewrite = rewrite;
  }

  /**
   * Adds rows for conditions that must all hold, if they are an alldiff. Returns whether the rows
   * say it all.
   */
  boolean require(List<Expression> conditions) {
    List<Pair> pairs = new ArrayList<>();
    if (!conditions.stream().allMatch(condition -> read(condition, pairs))) {
      return false;
    }
    Map<Variable, Double> shifts = shiftsOf(pairs);
    int most = FREE_VALUES + VALUES_PER_VARIABLE * shifts.size();
    if (shifts.size() < LEAST_VARIABLES) {
      return false;
    } else if (!shifts.keySet().stream().allMatch(x -> isNarrow(x, most))) {
      RankRows.add(shifts, 1, rewrite);
      RankRows.add(shifts, -1, rewrite);
      return false;
    }
    Set<Pair> barred = new HashSet<>(pairs);
    Map<Double, List<Variable>> takers = new TreeMap<>();
    shifts.forEach(
        (x, shift) -> {
          List<Variable> own = binariesOf(x);
          for (int k = 0; k < own.size(); k++) {
            double value = x.lower() + k;
            if (barred.contains(new Pair(x, null, value))) {
              rewrite.add(own.get(k).atMost(0));
            } else {
              takers.computeIfAbsent(value + shift, unused -> new ArrayList<>()).add(own.get(k));
            }
          }
        });
    boolean isPermutation = takers.size() == shifts.size();
    for (List<Variable> group : takers.values()) {
      rewrite.add(isPermutation ? total(group).equalTo(1) : total(group).atMost(1));
    }
    return true;
  }

  /** Adds the pair that a condition is, unless it always holds. Returns false if it is none. */
  private static boolean read(Expression condition, List<Pair> pairs) {
    Expression equation =
        Logic.functionOf(condition) instanceof Negation ? condition.operands().get(0) : null;
    if (equation == null
        || !(Logic.functionOf(equation) instanceof Comparison comparison)
        || comparison.relation() != Comparison.Relation.EQUAL) {
      return false;
    }
    Terms terms = Terms.of(equation.operands().get(0));
    double difference = Comparison.sideOf(equation) - terms.constant();
    Variable plus = null;
    Variable minus = null;
    for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
      double weight = term.getValue();
      if (!(term.getKey() instanceof Variable x) || Math.abs(weight) != 1) {
        return false;
      } else if (x.lower() == x.upper() && isSmallWhole(x.lower())) {
        difference -= weight * x.lower();
      } else if (!x.isInteger() || (weight > 0 ? plus : minus) != null) {
        return false;
      } else if (weight > 0) {
        plus = x;
      } else {
        minus = x;
      }
    }
    if (plus != null) {
      pairs.add(new Pair(plus, minus, difference + 0.0));
    } else if (minus != null) {
      pairs.add(new Pair(minus, null, 0 - difference));
    }
    return isSmallWhole(Comparison.sideOf(equation))
        && isSmallWhole(terms.constant())
        && (plus != null || minus != null || difference != 0);
  }

  /** Returns the shift of each variable, or none unless the pairs are just those of one alldiff. */
  private static Map<Variable, Double> shiftsOf(List<Pair> pairs) {
    Map<Variable, Double> shifts = new LinkedHashMap<>();
    Set<Set<Variable>> linked = new HashSet<>();
    for (Pair pair : pairs) {
      Variable right = pair.right();
      if (right != null) {
        double left =
            shifts.getOrDefault(
                pair.left(), shifts.getOrDefault(right, pair.difference()) - pair.difference());
        shifts.put(pair.left(), left);
        if (shifts.computeIfAbsent(right, unused -> left + pair.difference())
            != left + pair.difference()) {
          return Map.of();
        }
        linked.add(Set.of(pair.left(), right));
      }
    }
    boolean isComplete = 2L * linked.size() == (long) shifts.size() * (shifts.size() - 1);
    return isComplete && pairs.stream().allMatch(pair -> shifts.containsKey(pair.left()))
        ? shifts
        : Map.of();
  }

  private static boolean isNarrow(Variable x, int mostValues) {
    return isSmallWhole(x.lower()) && isSmallWhole(x.upper()) && x.upper() - x.lower() < mostValues;
  }

  static boolean isSmallWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) <= LARGEST;
  }

  /** Returns a binary for each value of a variable, from the least. All conditions share them. */
  private List<Variable> binariesOf(Variable x) {
    List<Variable> own = binaries.get(x);
    if (own == null) {
      own = new ArrayList<>();
      Sum.Builder value = Sum.builder().add(x.lower());
      Sum.Builder fromTop = Sum.builder().add(x.upper());
      for (int k = 0; x.lower() + k <= x.upper(); k++) {
        double level = x.lower() + k;
        own.add(rewrite.binary(values -> values.of(x) == level));
        value.add(k, own.get(k));
        fromTop.add(level - x.upper(), own.get(k));
      }
      rewrite.add(total(own).equalTo(1));
      rewrite.add(value.build().equalTo(x));
      // The equation strikes out only the values above x's range. This row strikes those below.
      rewrite.add(fromTop.build().atLeast(x));
      binaries.put(x, own);
    }
    return own;
  }

  private static Expression total(List<Variable> group) {
    Sum.Builder sum = Sum.builder();
    group.forEach(sum::add);
    return sum.build();
  }
}
