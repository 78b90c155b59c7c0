package org.cleave.io.internal.mod.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** An entry of a list, which stands for a formula's values over an indexing: {i in I} x[i]. */
public record Each(Indexing over, Formula value) {
  /** Evaluates all that a list stands for, in order. */
  public static <T> List<T> evaluate(
      List<Each> list, Scope scope, Function<Formula, T> evaluation) {
    List<T> values = new ArrayList<>();
    for (Each entry : list) {
      for (Cursor cursor = entry.over.open(scope); cursor.next(); ) {
        values.add(evaluation.apply(entry.value));
      }
    }
    return values;
  }

  static List<Formula> formulas(List<Each> list) {
    List<Formula> formulas = new ArrayList<>();
    for (Each entry : list) {
      formulas.add(entry.over);
      formulas.add(entry.value);
    }
    return formulas;
  }
}
