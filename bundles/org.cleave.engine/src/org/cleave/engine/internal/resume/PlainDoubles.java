package org.cleave.engine.internal.resume;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cleave.engine.internal.checkpoint.Fingerprint;
import org.cleave.engine.internal.checkpoint.Signature;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.file.Rereadings;
import org.cleave.model.internal.logic.Logic;

/**
 * Relates a problem to what the releases that wrote versions 1 and 2 made of it. They computed in
 * plain doubles. Mostly that moved last places, and their regions and bounds still hold. But it
 * could also cut points off: they took an integer n ≤ 10 (100.3 − 100.2) for n ≤ 0, and (0.1 + 0.2
 * − 0.3) x ≤ 0 for x ≤ 0.
 */
final class PlainDoubles {
  /** The share by which mending may move a number, and under which a term is a sum's residue. */
  private static final double SLIGHT = 1e-10;

  /** The share by which those releases let a number miss a whole one. */
  private static final double LAST_PLACES = 0x1p-50;

  private PlainDoubles() {}

  /** Returns the problem as those releases read its text, if it is still what that text says. */
  static Optional<Problem> readingOf(Problem problem, Budget budget) {
    Signature now = Fingerprint.of(problem);
    return Rereadings.textOf(problem)
        .filter(
            text ->
                text.read(true, budget::check)
                    .map(Fingerprint::of)
                    .filter(now::isIdentical)
                    .isPresent())
        .flatMap(text -> text.read(false, budget::check));
  }

  /**
   * Returns whether a search of the plain reading is one of the mended problem. The two may differ
   * in last places, and in residues that stand in the objective or loosen a row or a bound.
   */
  static boolean covers(Problem plain, Problem problem) {
    // A factor or an exponent of exactly 1 leaves no trace in a formula.
    double share = isDiscrete(problem) ? LAST_PLACES : SLIGHT;
    Renumbering ones = (owner, number) -> Math.abs(number - 1) <= share ? 1 : number;
    Problem then = ones.applyTo(plain);
    Problem now = ones.applyTo(problem);
    Signature wanted = Fingerprint.of(now);
    if (!Fingerprint.of(then).isNear(wanted, SLIGHT, 0)) {
      Problem cleared = withoutResidues(then);
      if (!Fingerprint.of(cleared).isNear(wanted, SLIGHT, SLIGHT)
          || !residuesLoosen(then, cleared)) {
        return false;
      }
      then = cleared;
    }
    return keepsLimits(then, now, share) && keepsSteps(then, now);
  }

  private static Problem withoutResidues(Problem plain) {
    Map<Expression, Double> sizes = new HashMap<>();
    Renumbering clearing =
        (owner, number) -> {
          double size =
              sizes.computeIfAbsent(
                  owner, term -> numbersOf(term).map(Math::abs).max().orElseThrow());
          return Math.abs(number) < SLIGHT * size ? 0 : number;
        };
    return clearing.applyTo(plain);
  }

  private static boolean residuesLoosen(Problem plain, Problem cleared) {
    List<Constraint> rows = plain.constraints();
    return IntStream.range(0, rows.size())
        .allMatch(
            i ->
                isLoosenedBy(
                    rows.get(i).body().minus(cleared.constraints().get(i).body()), rows.get(i)));
  }

  private static boolean keepsLimits(Problem plain, Problem problem, double share) {
    List<Constraint> then = limitsOf(plain);
    List<Constraint> now = limitsOf(problem);
    return IntStream.range(0, now.size())
        .allMatch(
            i ->
                isAtMost(then.get(i).lower(), now.get(i).lower(), share)
                    && isAtMost(-then.get(i).upper(), -now.get(i).upper(), share));
  }

  /** Whatever is rounded to a whole number, or decides a condition, bears only last places. */
  private static boolean keepsSteps(Problem plain, Problem problem) {
    if (!isDiscrete(problem)) {
      return true;
    }
    int first = Logic.occursIn(problem) ? 0 : 1;
    double[] then = numbersIn(plain.expressions().stream().skip(first).toList());
    double[] now = numbersIn(problem.expressions().stream().skip(first).toList());
    return IntStream.range(0, now.length)
        .allMatch(k -> Math.abs(then[k] - now[k]) <= LAST_PLACES * Math.abs(now[k]));
  }

  private static boolean isAtMost(double a, double b, double share) {
    return a <= b || a - b <= share * Math.abs(b);
  }

  private static boolean isDiscrete(Problem problem) {
    return problem.variables().stream().anyMatch(Variable::isInteger) || Logic.occursIn(problem);
  }

  private static double[] numbersIn(List<Expression> roots) {
    return Expressions.postOrder(roots).stream().flatMapToDouble(PlainDoubles::numbersOf).toArray();
  }

  private static List<Constraint> limitsOf(Problem problem) {
    return Stream.concat(
            problem.variables().stream().map(x -> x.between(x.lower(), x.upper())),
            problem.constraints().stream())
        .toList();
  }

  private static boolean isLoosenedBy(Expression residues, Constraint row) {
    Terms terms = Terms.of(residues);
    Sum.Builder left = Sum.builder().add(terms.constant());
    terms.weights().forEach((term, weight) -> left.add(weight, term));
    Interval range = left.build().range();
    return (Double.isInfinite(row.lower()) || range.lower() >= -Double.MIN_NORMAL)
        && (Double.isInfinite(row.upper()) || range.upper() <= Double.MIN_NORMAL);
  }

  private static DoubleStream numbersOf(Expression term) {
    if (term instanceof Sum sum) {
      return DoubleStream.concat(
          DoubleStream.of(sum.constant()),
          IntStream.range(0, sum.operands().size()).mapToDouble(sum::coefficient));
    }
    return term instanceof Constant number ? DoubleStream.of(number.value()) : DoubleStream.empty();
  }
}
