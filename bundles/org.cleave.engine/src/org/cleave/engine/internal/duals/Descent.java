package org.cleave.engine.internal.duals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Expression;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.numerics.internal.local.LocalSolver;
import org.cleave.numerics.internal.local.SmoothProgram;

/** A smooth model as the local solver sees it. */
final class Descent implements SmoothProgram {
  private static final int MOST_STEPS = 400;

  private final SmoothModel model;
  private final Tape.Evaluator evaluator;
  private final Budget budget;

  private Descent(SmoothModel model, Budget budget) {
    this.model = model;
    this.budget = budget;
    List<Expression> functions = new ArrayList<>(List.of(model.objective));
    model.rows.forEach(row -> functions.add(row.body()));
    evaluator = Tape.of(model.variables, functions).evaluator();
  }

  /** Returns the first coordinates of where a local solve from the model's point ends. */
  static double[] from(SmoothModel model, int count, Budget budget) {
    double[] x = model.point.clone();
    new LocalSolver(new Descent(model, budget)).improve(x, MOST_STEPS);
    return Arrays.copyOf(x, count);
  }

  @Override
  public int variableCount() {
    return model.point.length;
  }

  @Override
  public int rowCount() {
    return model.rows.size();
  }

  @Override
  public double lower(int variable) {
    return model.lower[variable];
  }

  @Override
  public double upper(int variable) {
    return model.upper[variable];
  }

  @Override
  public double lowerSide(int row) {
    return model.rows.get(row).lower();
  }

  @Override
  public double upperSide(int row) {
    return model.rows.get(row).upper();
  }

  @Override
  public void evaluate(double[] point, double[] values) {
    budget.check();
    Arrays.setAll(values, evaluator.at(point)::value);
  }

  @Override
  public void gradient(int function, double[] gradient) {
    budget.check();
    evaluator.gradient(function, gradient);
    model.pinned.stream().forEach(j -> gradient[j] = 0);
  }

  @Override
  public void gradient(double[] weights, double[] gradient) {
    evaluator.gradient(weights, gradient);
    model.pinned.stream().forEach(j -> gradient[j] = 0);
  }
}
