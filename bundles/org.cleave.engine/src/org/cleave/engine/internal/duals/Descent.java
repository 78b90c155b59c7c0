package org.cleave.engine.internal.duals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.engine.internal.heuristic.TapeProgram;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.numerics.internal.local.LocalSolver;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/** A local solve of a smooth model. */
final class Descent {
  private static final int MOST_STEPS = 400;

  private Descent() {}

  /** Returns the first coordinates of where a local solve from the model's point ends. */
  static double[] from(SmoothModel model, int count, Budget budget) {
    double[] x = model.point.clone();
    LinearProgram linear = linearProgramOf(model);
    if (linear == null) {
      List<Expression> functions = new ArrayList<>(List.of(model.objective));
      model.rows.forEach(row -> functions.add(row.body()));
      Tape tape = Tape.of(model.variables, functions);
      Box box = new Box(model.lower.clone(), model.upper.clone());
      new LocalSolver(new TapeProgram(tape, x.length, model.rows, box, budget::check))
          .improve(x, MOST_STEPS);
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
}
