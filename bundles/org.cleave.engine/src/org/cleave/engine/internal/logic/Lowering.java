package org.cleave.engine.internal.logic;

import java.util.List;
import java.util.function.UnaryOperator;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.logic.Logic;
import org.cleave.reform.internal.range.Implication;
import org.jspecify.annotations.Nullable;

/**
 * A problem without logic that stands for one with it. The user's variables come first. New ones
 * choose among alternatives, and implications say what each choice means, so that no bound has to
 * be invented. Its points are those of the user's problem, but for the points that meet a needed
 * strict inequality by less than its margin.
 */
public final class Lowering {
  private final Problem problem;
  private final List<Implication> implications;
  private final @Nullable UnaryOperator<double[]> projection;

  private Lowering(
      Problem problem,
      List<Implication> implications,
      @Nullable UnaryOperator<double[]> projection) {
    this.problem = problem;
    this.implications = implications;
    this.projection = projection;
  }

  /**
   * Rewrites a problem. One without logic stays as it is.
   *
   * @param knowsAllDifferent false to take an alldiff pair by pair, as a saved search may have
   */
  public static Lowering of(Problem original, boolean knowsAllDifferent, Budget budget) {
    if (!Logic.occursIn(original)) {
      return new Lowering(original, List.of(), null);
    }
    Rewrite rewrite = new Rewrite(original.variables());
    boolean crossed =
        original.variables().stream().anyMatch(x -> StatedNumbers.rangeOf(x).isEmpty());
    Expression objective =
        crossed ? Constant.of(0) : rewriteAll(original, rewrite, knowsAllDifferent, budget);
    Problem.Builder lowered =
        Problem.builder(original.sense(), objective)
            .variables(rewrite.variables)
            .subjectTo(rewrite.rows)
            .subjectTo(rewrite.implications.rows());
    original.start().forEach(lowered::startAt);
    return new Lowering(
        lowered.build(),
        rewrite.implications.byPosition(Expressions.positions(rewrite.variables)),
        rewrite.projection.finish());
  }

  /** Rewrites the rows, and returns the new objective. */
  private static Expression rewriteAll(
      Problem original, Rewrite rewrite, boolean knowsAllDifferent, Budget budget) {
    Conditions conditions =
        new Conditions(
            Expressions.postOrder(original.expressions()), rewrite, knowsAllDifferent, budget);
    for (Constraint row : original.constraints()) {
      rewrite.owner = row.name();
      if (Logic.isLogical(row)) {
        conditions.require(row.body(), true, Guard.ALWAYS);
      } else {
        rewrite.add(
            conditions
                .quantities
                .imageOf(row.body(), Guard.ALWAYS)
                .between(row.lower(), row.upper()));
      }
    }
    rewrite.owner = "objective";
    return conditions.quantities.imageOf(original.objective(), Guard.ALWAYS);
  }

  public boolean hasRewritten() {
    return projection != null;
  }

  public Problem problem() {
    return problem;
  }

  /** Returns what must hold besides the rows, by the positions of the problem's variables. */
  public List<Implication> implications() {
    return implications;
  }

  /** Returns the point of {@link #problem()} for one of the user's. Any thread may call it. */
  public double[] project(double[] point) {
    return projection == null ? point : projection.apply(point);
  }
}
