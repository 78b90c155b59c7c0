package org.cleave.engine;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Constraint;
import org.cleave.model.Variable;

/**
 * Constraints and bounds of a problem that are proved to have no point in common. Integers stay
 * whole, and functions keep their domains. It is immutable, and its lists are in the problem's
 * order.
 *
 * <p>Only Cleave implements this, and later releases may add methods.
 */
public interface Conflict {
  /** Returns the constraints. */
  List<Constraint> constraints();

  /** Returns the variables whose lower bounds take part. */
  List<Variable> lowerBounds();

  /** Returns the variables whose upper bounds take part. */
  List<Variable> upperBounds();

  /**
   * Returns whether it is least: without any one member, a point was found for the rest. It is
   * false if time ran out, or such a solve was left undecided.
   */
  boolean isLeast();

  /** Returns the names of the constraints, and then the bounds as {@code x.lb} and {@code x.ub}. */
  default List<String> names() {
    List<String> names = new ArrayList<>();
    constraints().forEach(row -> names.add(row.name()));
    lowerBounds().forEach(variable -> names.add(variable.name() + ".lb"));
    upperBounds().forEach(variable -> names.add(variable.name() + ".ub"));
    return List.copyOf(names);
  }
}
