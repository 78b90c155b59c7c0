package org.cleave.engine.spi;

import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.Problem;

/**
 * A method for a class of problems. Contribute one as an OSGi service, through the extension point,
 * or by {@link java.util.ServiceLoader}. Implementations must be thread-safe.
 */
public interface ObjectiveType {
  /** Returns the name that selects it as the method. */
  String name();

  /** Says in one line which problems it is for. */
  String description();

  /** Returns its place in the automatic choice: the highest type that accepts a problem gets it. */
  default int ranking() {
    return 1000;
  }

  /**
   * Returns false if it runs only when it is named. Presolve then leaves the variables and rows as
   * the user wrote them.
   */
  default boolean isAutomatic() {
    return true;
  }

  /**
   * Returns true if it may be handed integer variables. Its regions and splits must then account
   * for them: the engine accepts a point only if they are whole there.
   */
  default boolean takesIntegers() {
    return false;
  }

  /**
   * Recognizes a problem. The same problem must always give the same plan.
   *
   * @param problem the presolved problem, which is always minimized
   * @throws UnsupportedProblemException if it is not of this type
   */
  Plan plan(Problem problem, Budget budget);

  /**
   * Recognizes a problem for a user who asked for this type by name, or who resumes its search.
   * Override it if {@link #plan} declines problems only because another type would be faster. Where
   * that accepts a problem, this must give the same plan.
   *
   * @throws UnsupportedProblemException if it is not of this type
   */
  default Plan planWhenNamed(Problem problem, Budget budget) {
    return plan(problem, budget);
  }
}
