package org.cleave.model.internal.curvature;

import java.util.List;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.work.Work;

/**
 * An objective in the form of Muu and Oettli: F(z, y) = convex(z) + mixed(z, y) + concave(y), which
 * is convex in z and concave in y. Here z is the whole point, and y is a copy of its entries on the
 * axes. F is the objective wherever the copy agrees with the point.
 *
 * <p>This is the paper's f(x, y) if the convex side uses no axis, its g(x) − h(y) if nothing is
 * mixed, and in general its (P) with a set S that ties the shared variables together.
 *
 * @param axes the variables that are copied, in order of first use
 * @param copies the entries of y, with the bounds of their originals
 */
public record ConvexConcave(
    List<Variable> axes,
    List<Variable> copies,
    Expression convex,
    Expression mixed,
    Expression concave) {

  /**
   * Splits an objective term by term.
   *
   * @param work counts each term
   * @throws NoSplitException if a term fits no rule, or more axes are needed than allowed
   */
  public static ConvexConcave of(Expression objective, int maxAxes, Work work)
      throws NoSplitException {
    return new Splitter(objective, maxAxes, work).split();
  }

  /** Returns whether F is a function of z plus a function of y. */
  public boolean isSeparated() {
    return mixed instanceof Constant;
  }
}
