package org.cleave.engine.internal.resume;

import java.util.List;
import org.cleave.engine.Catalog;
import org.cleave.engine.internal.checkpoint.Formulas;
import org.cleave.engine.internal.checkpoint.Layout;
import org.cleave.engine.internal.checkpoint.ProblemNames;
import org.cleave.engine.internal.logic.Lowering;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Problem;

/** Axes from a checkpoint, with the layout that says what their variables are. */
public record SavedAxes(Formulas formulas, Layout layout) {
  /** Returns the axes as expressions. One that has no meaning here is the constant 0. */
  public List<Expression> in(Problem problem, Lowering lowering, Catalog catalog) {
    Problem named = Layouts.sharedWith(layout, problem, lowering);
    return formulas.build(new ProblemNames(named, catalog)).stream()
        .map(axis -> axis.orElse(Constant.of(0)))
        .toList();
  }
}
