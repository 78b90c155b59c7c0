package org.cleave.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Variable;

/**
 * The immutable outcome of a solve.
 *
 * <p>Only Cleave implements this, and later releases may add methods.
 */
public interface Result extends Progress {
  /** Returns how the solve ended. */
  Status status();

  /** Returns the method that ran, or the one asked for if the solve ended before the choice. */
  String method();

  /** Returns the best point in the order of the problem's variables; empty if there is none. */
  Map<Variable, Double> solution();

  /**
   * Returns the value of a variable, or of any expression, at the best point.
   *
   * @throws java.util.NoSuchElementException if there is no point, or it lacks a variable
   */
  double value(Expression expression);

  /**
   * Returns {@link #value} for each of an array. A variable that the problem lacks, as when all its
   * coefficients were zero, has its allowed value nearest to 0.
   */
  default double[] values(Expression... expressions) {
    return Arrays.stream(expressions).mapToDouble(this::value).toArray();
  }

  /**
   * Returns how far a constraint's body is from its nearer side at the best point: 0 where it
   * binds, and +∞ if it has no side. The body's own value is {@code value(constraint.body())}.
   *
   * @throws java.util.NoSuchElementException if there is no point, or the constraint is not of the
   *     problem
   */
  default double slack(Constraint constraint) {
    double value = value(constraint.body());
    return Math.max(0, Math.min(value - constraint.lower(), constraint.upper() - value));
  }

  /**
   * Returns the rate at which the objective changes as a constraint's binding side rises, at the
   * best point with integers fixed; 0 if no side binds. It is local. It is empty where no rate
   * exists, as when raising and lowering the side have different prices, and without a point or
   * {@link Options#duals()}.
   *
   * @throws java.util.NoSuchElementException if there are duals, and the constraint is not of the
   *     problem
   */
  default OptionalDouble dual(Constraint constraint) {
    return OptionalDouble.empty();
  }

  /**
   * Returns a constraint's entry in one vector of Lagrange multipliers. That is its {@link #dual}
   * where one exists, and at a degenerate point one of many valid choices, as an LP solver gives.
   * It is empty if no multipliers were found or asked for.
   *
   * @throws java.util.NoSuchElementException as {@link #dual} does
   */
  default OptionalDouble multiplier(Constraint constraint) {
    return OptionalDouble.empty();
  }

  /**
   * Returns what {@link #dual} does, for a variable's binding bound or an integer's fixed value.
   *
   * @throws java.util.NoSuchElementException if there are duals, and the variable is not of the
   *     problem
   */
  default OptionalDouble reducedCost(Variable variable) {
    return OptionalDouble.empty();
  }

  /** Returns why the problem is infeasible, if it is and {@link Options#conflict()} asked. */
  default Optional<Conflict> conflict() {
    return Optional.empty();
  }

  /**
   * Returns the best point, and then the next best: {@link Options#solutions()} points at most.
   * They differ in their integers, or are distinct local optima. Better ones than the second may
   * exist, unless {@link #areSolutionsBest}. They have no coordinates, and count as found when the
   * solve ended.
   */
  default List<Incumbent> solutions() {
    return List.of();
  }

  /**
   * Returns whether it is proved that no assignment of the integers which {@link #solutions} lacks
   * beats its last point by more than the gap. It is false if the problem has no integers, if a
   * limit came first, or if just one solution was asked for.
   */
  default boolean areSolutionsBest() {
    return false;
  }

  /** Returns where the solve spent its effort. */
  default Optional<Statistics> statistics() {
    return Optional.empty();
  }

  /** Returns a sentence on why the solve ended and what may help; empty if the status says all. */
  String message();
}
