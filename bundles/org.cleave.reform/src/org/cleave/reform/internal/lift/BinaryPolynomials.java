package org.cleave.reform.internal.lift;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.binary.BinaryProgram;
import org.cleave.reform.internal.binary.Multilinear;
import org.cleave.reform.internal.graph.Combination;

/**
 * Reads a lifted problem in binaries as it was written, since completed squares would join all
 * their variables.
 */
public final class BinaryPolynomials {
  private BinaryPolynomials() {}

  /**
   * Returns the program, if the objective is a polynomial. The caller knows the variables to be
   * binary.
   */
  public static Optional<BinaryProgram> of(Lifting lifting, Work work) {
    List<Body> bodies = lifting.asWritten(Double.POSITIVE_INFINITY);
    Combination goal = bodies.remove(bodies.size() - 1).sum();
    return Multilinear.of(goal, work)
        .map(
            objective -> {
              List<BinaryProgram.Condition> rows = new ArrayList<>();
              for (Body row : bodies) {
                Multilinear.of(row.sum(), work)
                    .ifPresent(
                        body -> rows.add(BinaryProgram.Condition.of(body, row.rangeOfTerms())));
              }
              return new BinaryProgram(
                  lifting.variableCount(),
                  objective,
                  Rounding.addDown(goal.constant, -goal.error),
                  rows);
            });
  }
}
