package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Decimals;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Members;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Variable;
import org.cleave.model.internal.logic.Logic;

/** The values that a declaration allows a variable: bounds, integrality, and a union of sets. */
final class VariableDomain {
  /** Some of the values: an interval, or just the integers in it. */
  private record Piece(Interval range, boolean integer) {}

  final List<Formula> lowerBounds = new ArrayList<>();
  final List<Formula> upperBounds = new ArrayList<>();
  final List<Formula> sets = new ArrayList<>();
  final List<Span> spans = new ArrayList<>();
  boolean integer;

  private final Model model;

  VariableDomain(Model model) {
    this.model = model;
  }

  boolean isRestricted() {
    return integer || hasUnion() || !lowerBounds.isEmpty() || !upperBounds.isEmpty();
  }

  boolean hasUnion() {
    return !sets.isEmpty() || !spans.isEmpty();
  }

  /** Makes a variable. If its values have gaps, a constraint that says so is added to a list. */
  Variable variable(String name, boolean relaxed, Scope scope, List<Constraint> rows) {
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    for (Formula bound : lowerBounds) {
      lower = Math.max(lower, bound.number(scope));
    }
    for (Formula bound : upperBounds) {
      upper = Math.min(upper, bound.number(scope));
    }
    if (!hasUnion()) {
      return variable(name, lower, upper, integer && !relaxed);
    }
    List<Piece> pieces = pieces(scope, Interval.of(lower, upper));
    if (pieces.isEmpty()) {
      return Variable.of(name, 1, 0);
    }
    boolean whole = integer || pieces.stream().allMatch(Piece::integer);
    List<Interval> parts = joined(pieces, whole);
    Variable variable =
        variable(
            name, parts.get(0).lower(), parts.get(parts.size() - 1).upper(), whole && !relaxed);
    if (parts.size() > 1 && !relaxed) {
      List<Expression> cases = new ArrayList<>();
      parts.forEach(part -> cases.add(Logic.truthOf(variable.between(part.lower(), part.upper()))));
      rows.add(Logic.require(Logic.or(cases)).named(name + ".domain"));
    }
    return variable;
  }

  private static Variable variable(String name, double lower, double upper, boolean whole) {
    return whole ? Variable.integer(name, lower, upper) : Variable.of(name, lower, upper);
  }

  private List<Piece> pieces(Scope scope, Interval bounds) {
    List<Piece> pieces = new ArrayList<>();
    for (Span span : spans) {
      pieces.add(new Piece(rangeOf(span, scope), span.integer()));
    }
    for (Formula set : sets) {
      Members members = set.members(scope);
      if (members.isRunOfIntegers()) {
        pieces.add(
            new Piece(
                Interval.of(number(set, members, 0), number(set, members, members.size() - 1)),
                true));
        continue;
      }
      model.evaluation().iterate(members.size(), set.place());
      for (long k = 0; k < members.size(); k++) {
        model.evaluation().tick();
        double value = Decimals.stated(number(set, members, k));
        pieces.add(new Piece(Interval.of(value), value == Math.rint(value)));
      }
    }
    pieces.replaceAll(piece -> within(piece, bounds));
    pieces.removeIf(piece -> piece.range().isEmpty());
    pieces.sort(Comparator.comparingDouble(piece -> piece.range().lower()));
    return pieces;
  }

  private Piece within(Piece piece, Interval bounds) {
    Interval range = piece.range().intersect(bounds);
    return integer || piece.integer()
        ? new Piece(Interval.of(Math.ceil(range.lower()), Math.floor(range.upper())), true)
        : new Piece(range, false);
  }

  private static Interval rangeOf(Span span, Scope scope) {
    double lower = span.lower().number(scope);
    double upper = span.upper().number(scope);
    boolean open =
        (span.openBelow() && Double.isFinite(lower))
            || (span.openAbove() && Double.isFinite(upper));
    if (open && !span.integer()) {
      throw span.lower().place().fault("an open interval may leave no optimum; write [a, b]");
    }
    return Interval.of(
        span.openBelow() ? Math.floor(lower) + 1 : lower,
        span.openAbove() ? Math.ceil(upper) - 1 : upper);
  }

  private static double number(Formula set, Members members, long position) {
    if (members.get(position).get(0) instanceof Double number) {
      return number;
    }
    throw set.place()
        .fault(
            "a variable takes numbers, but "
                + Source.quote(set.place().text())
                + " has "
                + members.get(position));
  }

  /** Joins the pieces that leave no gap. Among real values, a run of integers falls into points. */
  private List<Interval> joined(List<Piece> pieces, boolean whole) {
    List<Interval> ranges = new ArrayList<>();
    for (Piece piece : pieces) {
      if (whole || !piece.integer()) {
        ranges.add(piece.range());
        continue;
      }
      Formula anyPart = sets.isEmpty() ? spans.get(0).lower() : sets.get(0);
      long count = (long) Math.min(piece.range().width() + 1, Integer.MAX_VALUE);
      model.evaluation().iterate(count, anyPart.place());
      for (long k = 0; k < count; k++) {
        model.evaluation().tick();
        ranges.add(Interval.of(piece.range().lower() + (double) k));
      }
    }
    ranges.sort(Comparator.comparingDouble(Interval::lower));
    List<Interval> parts = new ArrayList<>();
    for (Interval range : ranges) {
      int last = parts.size() - 1;
      if (last >= 0 && range.lower() <= parts.get(last).upper() + (whole ? 1 : 0)) {
        parts.set(last, parts.get(last).hull(range));
      } else {
        parts.add(range);
      }
    }
    return parts;
  }
}
