package org.cleave.engine.internal.duals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.numerics.internal.local.LocalSolver;
import org.cleave.numerics.internal.local.SmoothProgram;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.Simplex;
import org.jspecify.annotations.Nullable;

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
    LinearProgram linear = linearProgramOf(model);
    if (linear == null) {
      new LocalSolver(new Descent(model, budget)).improve(x, MOST_STEPS);
    } else {
      Simplex simplex = new Simplex(linear, budget::check);
      simplex.solve();
      Arrays.setAll(x, j -> Math.max(model.lower[j], Math.min(model.upper[j], simplex.value(j))));
    }
    return Arrays.copyOf(x, count);
  }

  /** The simplex is exact on a linear model, and far faster than a penalty. */
  private static @Nullable LinearProgram linearProgramOf(SmoothModel model) {
    AffineForm cost = model.formOf(model.objective).orElse(null);
    if (cost == null) {
      return null;
    }
    LinearProgram program = new LinearProgram(model.point.length);
    for (int j = 0; j < model.point.length; j++) {
      program.setBounds(j, model.lower[j], model.upper[j]);
    }
    for (int k = 0; k < cost.size(); k++) {
      program.setCost(cost.index(k), cost.coefficient(k));
    }
    for (Constraint row : model.rows) {
      AffineForm form = model.formOf(row.body()).orElse(null);
      if (form == null) {
        return null;
      }
      double shift = form.constant();
      program.addRow(
          new Row(form.indices(), form.coefficients(), row.lower() - shift, row.upper() - shift));
    }
    return program;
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
