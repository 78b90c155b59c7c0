package org.cleave.engine.internal.conflict;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.engine.Conflict;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;

/**
 * Numbers what a conflict can hold: a problem's rows, and then a lower and an upper bound for each
 * variable. A set of members is a set of these numbers.
 */
final class Members {
  private record Found(
      List<Constraint> constraints,
      List<Variable> lowerBounds,
      List<Variable> upperBounds,
      boolean isLeast)
      implements Conflict {
    @Override
    public String toString() {
      return names() + (isLeast ? "" : ", which may not be least");
    }
  }

  private final Problem problem;
  private final Map<Variable, Integer> positions;

  Members(Problem problem) {
    this.problem = problem;
    positions = Expressions.positions(problem.variables());
  }

  int rowCount() {
    return problem.constraints().size();
  }

  int lowerBound(int variable) {
    return rowCount() + 2 * variable;
  }

  int upperBound(int variable) {
    return lowerBound(variable) + 1;
  }

  /** Returns every row, and every bound that excludes something. */
  BitSet all() {
    BitSet all = new BitSet();
    all.set(0, rowCount());
    for (int j = 0; j < problem.variables().size(); j++) {
      all.set(lowerBound(j), problem.variables().get(j).lower() > Double.NEGATIVE_INFINITY);
      all.set(upperBound(j), problem.variables().get(j).upper() < Double.POSITIVE_INFINITY);
    }
    return all;
  }

  /** Returns a set without the bounds of variables that its subproblem does not use. */
  BitSet withoutUnusedBounds(BitSet set, boolean withObjective) {
    BitSet used = set.get(0, rowCount());
    for (Variable variable : usedBy(set, withObjective)) {
      int j = Objects.requireNonNull(positions.get(variable));
      used.set(lowerBound(j), upperBound(j) + 1);
    }
    used.and(set);
    return used;
  }

  /**
   * Returns the problem of a set's members alone.
   *
   * @throws IllegalArgumentException if a declared function needs a bound that the set lacks
   */
  Problem subproblem(BitSet set, boolean withObjective) {
    Problem.Builder builder =
        Problem.builder(problem.sense(), withObjective ? problem.objective() : Constant.of(0));
    builder.subjectTo(rowsOf(set));
    for (Variable variable : usedBy(set, withObjective)) {
      int j = Objects.requireNonNull(positions.get(variable));
      double lower = set.get(lowerBound(j)) ? variable.lower() : Double.NEGATIVE_INFINITY;
      double upper = set.get(upperBound(j)) ? variable.upper() : Double.POSITIVE_INFINITY;
      if (lower != variable.lower() || upper != variable.upper()) {
        builder.bounds(variable, lower, upper);
      }
    }
    return builder.build();
  }

  Conflict conflict(BitSet set, boolean isLeast) {
    List<Variable> lower = new ArrayList<>();
    List<Variable> upper = new ArrayList<>();
    for (int j = 0; j < problem.variables().size(); j++) {
      if (set.get(lowerBound(j))) {
        lower.add(problem.variables().get(j));
      }
      if (set.get(upperBound(j))) {
        upper.add(problem.variables().get(j));
      }
    }
    return new Found(rowsOf(set), List.copyOf(lower), List.copyOf(upper), isLeast);
  }

  private List<Constraint> rowsOf(BitSet set) {
    return set.get(0, rowCount()).stream().mapToObj(problem.constraints()::get).toList();
  }

  private List<Variable> usedBy(BitSet set, boolean withObjective) {
    List<Expression> roots = new ArrayList<>();
    if (withObjective) {
      roots.add(problem.objective());
    }
    rowsOf(set).forEach(row -> roots.add(row.body()));
    return Expressions.variables(roots);
  }
}
