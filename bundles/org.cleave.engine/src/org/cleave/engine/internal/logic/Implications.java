package org.cleave.engine.internal.logic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.logic.BinaryTest;
import org.cleave.reform.internal.range.Implication;

/**
 * The conditions "where this guard is on, that variable is in this range". The search enforces them
 * by propagation and branching, so they need no bounds. Where a variable has a bound, they also
 * give a linear row that tightens the relaxation: with x ≥ L, and guards gₖ that exclude one
 * another and imply x ≥ lₖ, it is x ≥ L + Σ (lₖ − L) gₖ.
 */
final class Implications {
  /** A row with a larger coefficient would do the simplex more harm than the bound good. */
  private static final double LARGEST_STEP = 1e7;

  /** A step below this share of the range, or of 1, is a margin, and not worth a coefficient. */
  private static final double LEAST_STEP = 1e-5;

  /** A variable, and the first of some binaries whose guards on it exclude one another. */
  private record Family(Variable variable, Variable leader) {}

  private final Map<Family, Map<BinaryTest, Interval>> families = new LinkedHashMap<>();
  private final Map<Variable, Variable> leaders = new HashMap<>();

  /** Notes that no two guards of these binaries that bear on one variable can both be on. */
  void exclusive(List<Variable> binaries) {
    binaries.forEach(binary -> leaders.put(binary, binaries.get(0)));
  }

  void add(BinaryTest test, Variable variable, Interval range) {
    families
        .computeIfAbsent(family(test, variable), key -> new LinkedHashMap<>())
        .merge(test, range, StatedNumbers::meet);
  }

  /** Returns the range of a variable where a test holds, as far as it is known by now. */
  Interval rangeOf(Variable variable, BinaryTest test) {
    Interval implied =
        families.getOrDefault(family(test, variable), Map.of()).getOrDefault(test, Interval.ALL);
    return StatedNumbers.meet(implied, StatedNumbers.rangeOf(variable));
  }

  private Family family(BinaryTest test, Variable variable) {
    return new Family(variable, leaders.getOrDefault(test.variable(), test.variable()));
  }

  List<Implication> byPosition(Map<Variable, Integer> positions) {
    List<Implication> all = new ArrayList<>();
    families.forEach(
        (family, ranges) ->
            ranges.forEach(
                (test, range) ->
                    all.add(
                        new Implication(
                            Objects.requireNonNull(positions.get(test.variable())),
                            test.one() ? 1 : 0,
                            Objects.requireNonNull(positions.get(family.variable())),
                            range.lower(),
                            range.upper()))));
    return all;
  }

  List<Constraint> rows() {
    List<Constraint> rows = new ArrayList<>();
    families.forEach(
        (family, ranges) -> {
          addRow(family.variable(), 1, ranges, rows);
          addRow(family.variable(), -1, ranges, rows);
        });
    return rows;
  }

  /** Bounds sign · x from below. A step that rounds takes its error off the side. */
  private static void addRow(
      Variable x, double sign, Map<BinaryTest, Interval> ranges, List<Constraint> rows) {
    Interval bounds = Interval.of(x.lower(), x.upper()).times(sign);
    Sum.Builder body = Sum.builder().add(sign, x);
    double error = 0;
    for (Map.Entry<BinaryTest, Interval> entry : ranges.entrySet()) {
      double end = Math.min(entry.getValue().times(sign).lower(), bounds.upper());
      double step = end > bounds.lower() ? end - bounds.lower() : 0;
      if (step > LARGEST_STEP) {
        return;
      } else if (step > LEAST_STEP * Math.min(1, bounds.width())) {
        body.add(-step, entry.getKey().truth());
        boolean exact =
            Rounding.addDown(end, -bounds.lower()) == Rounding.addUp(end, -bounds.lower());
        error += exact ? 0 : 4 * Math.ulp(Math.max(step, Math.abs(bounds.lower())));
      }
    }
    Expression row = body.build();
    if (row.operands().size() > 1) {
      rows.add(row.atLeast(bounds.lower() - error).named("the logic of " + x.name()));
    }
  }
}
