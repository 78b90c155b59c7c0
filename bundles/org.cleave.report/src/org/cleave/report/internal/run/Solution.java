package org.cleave.report.internal.run;

import java.util.List;
import java.util.stream.IntStream;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/** A value for each variable of a problem, or for none. It is immutable. */
public final class Solution {
  /** The solution before a point is found. */
  public static final Solution NONE = new Solution(List.of(), List.of(), new double[0]);

  /** A variable and its value. */
  public record Entry(Variable variable, double value) {}

  private final List<Variable> variables;
  private final List<Constraint> constraints;
  private final double[] values;

  Solution(Problem problem, double[] values) {
    this(problem.variables(), problem.constraints(), values);
  }

  private Solution(List<Variable> variables, List<Constraint> constraints, double[] values) {
    this.constraints = constraints;
    this.variables = variables;
    this.values = values;
  }

  public int size() {
    return values.length;
  }

  /** Returns whether both have a point, and their problems start with a variable of one name. */
  public boolean beginsLike(Solution other) {
    return size() > 0
        && other.size() > 0
        && variables.get(0).name().equals(other.variables.get(0).name());
  }

  /** Returns the constraints of the problem. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Returns the entries in the model's order. */
  public List<Entry> entries() {
    return IntStream.range(0, values.length)
        .mapToObj(j -> new Entry(variables.get(j), values[j]))
        .toList();
  }
}
