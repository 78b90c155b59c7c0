package org.cleave.check.internal;

import java.util.ArrayList;
import java.util.List;
import org.cleave.check.internal.Model.Sides;

/** Evaluates the model at a point, and bounds the most by which the point misses anything. */
final class Point {
  private final List<Interval> values = new ArrayList<>();
  private double miss;
  private String missed = "";

  private Point() {}

  static Verdict.Witness judge(Model model, List<Constant> coordinates) {
    Refusal.unless(coordinates.size() == model.bounds().size(), "each variable needs one value");
    Point point = new Point();
    for (int j = 0; j < model.columns().size(); j++) {
      Column column = model.columns().get(j);
      if (j < coordinates.size()) {
        point.variable(j, coordinates.get(j).exact(), model.bounds().get(j), column.whole());
      } else {
        point.values.add(
            column instanceof Column.Call call
                ? point.call(call, j)
                : column.range(point.values::get));
      }
    }
    for (int i = 0; i < model.rows().size(); i++) {
      Interval body = model.rows().get(i).range(point.values::get);
      Rational lower = model.sides().get(i).lower();
      Rational upper = model.sides().get(i).upper();
      point.note(lower == null ? 0 : lower.range().minus(body).hi(), "row " + i);
      point.note(upper == null ? 0 : body.minus(upper.range()).hi(), "row " + i);
    }
    Interval value = model.objective().range(point.values::get);
    return new Verdict.Witness(
        0.0 + (model.maximizes() ? value.lo() : value.hi()), point.miss, point.missed);
  }

  private void variable(int j, Rational value, Sides bounds, boolean whole) {
    Rational lower = bounds.lower();
    Rational upper = bounds.upper();
    note(lower == null ? 0 : lower.minus(value).range().hi(), "a bound of x" + j);
    note(upper == null ? 0 : value.minus(upper).range().hi(), "a bound of x" + j);
    if (whole) {
      Rational nearest = value.plus(Rational.HALF).floor();
      note(value.minus(nearest).range().abs().hi(), "a whole value of x" + j);
    }
    values.add(value.range());
  }

  /** An argument beyond the end of its domain counts as a miss, and is moved to that end. */
  private Interval call(Column.Call call, int j) {
    Interval x = values.get(call.argument());
    Interval domain = call.function().domain();
    Interval inside =
        new Interval(
            Math.min(Math.max(x.lo(), domain.lo()), domain.hi()),
            Math.max(Math.min(x.hi(), domain.hi()), domain.lo()));
    if (inside.lo() != x.lo() || inside.hi() != x.hi()) {
      note(inside.minus(x).abs().hi(), "the domain of x" + j);
    }
    Refusal.unless(call.function().isDefinedOn(inside), "x" + j + " may be undefined at the point");
    return call.function().value(inside);
  }

  private void note(double amount, String what) {
    if (amount > miss) {
      miss = amount;
      missed = what;
    }
  }
}
