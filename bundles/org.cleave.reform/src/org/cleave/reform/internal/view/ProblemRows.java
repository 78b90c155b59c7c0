package org.cleave.reform.internal.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Transposition;
import org.cleave.model.internal.curvature.Curvatures;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.lift.OverflowException;

/**
 * The rows of a problem, sorted into linear and other ones. A linear row has its constant moved to
 * its sides. This costs one pass over the sums, where lifting a dense quadratic costs as much as
 * solving it; so the methods that need no more than this never ask for the graph.
 */
public final class ProblemRows {
  /** The condition lower ≤ body ≤ upper, where the body is not affine. */
  public record Nonlinear(String name, Expression body, double lower, double upper) {
    /** Returns 1 if only a large body breaks it, −1 if only a small one does, and else 0. */
    public int sign() {
      return (Double.isFinite(upper) ? 1 : 0) - (Double.isFinite(lower) ? 1 : 0);
    }

    /** Returns whether the composition rules prove that its points form a convex set. */
    public boolean isConvexBy(Curvatures curvatures) {
      return curvatures.isConvex(body.between(lower, upper));
    }
  }

  private final List<Row> linear = new ArrayList<>();
  private final List<Nonlinear> nonlinear = new ArrayList<>();

  /**
   * Reads the rows.
   *
   * @throws OverflowException if a coefficient overflows
   */
  public ProblemRows(Problem problem, Work work) {
    Map<Variable, Integer> positions = Expressions.positions(problem.variables());
    for (Constraint row : problem.constraints()) {
      work.step();
      AffineForm form = AffineForm.of(row.body(), positions).orElse(null);
      if (form == null) {
        nonlinear.add(new Nonlinear(row.name(), row.body(), row.lower(), row.upper()));
      } else {
        linear.add(rowOf(form, row.lower(), row.upper()));
      }
    }
  }

  /**
   * Returns lower ≤ form ≤ upper without a constant.
   *
   * @throws OverflowException if a coefficient overflows
   */
  public static Row rowOf(AffineForm form, double lower, double upper) {
    double[] coefficients = form.coefficients();
    if (!Double.isFinite(form.constant() + Vectors.size(coefficients, coefficients.length))) {
      throw new OverflowException("a coefficient overflows; rescale the model");
    }
    Interval sides = Transposition.sides(form.constant(), lower, upper);
    return new Row(form.indices(), coefficients, sides.lower(), sides.upper());
  }

  public List<Row> linear() {
    return Collections.unmodifiableList(linear);
  }

  public List<Nonlinear> nonlinear() {
    return Collections.unmodifiableList(nonlinear);
  }
}
