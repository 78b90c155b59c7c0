package org.cleave.dc.internal.secant.perspective;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.CurveTerm;
import org.cleave.reform.internal.term.Term;

/**
 * The many smooth convex functions of one variable each in an objective, such as x·log x, taken
 * apart from the rest. Prices minimize each alone, so they add nothing to a node's Newton system.
 * The rest includes their least values, and so bounds the whole objective by itself.
 */
public final class ConvexCurves {
  /** With fewer, the general method's tangents are few too. */
  private static final int FEWEST = 40;

  private final List<Interval> ranges;
  private final Lifting lifting;
  private final List<Term> terms;
  private final double[] weights;
  private final Sum.Builder rest;

  private ConvexCurves(Preparation preparation, Map<Expression, Integer> owners) {
    Problem problem = preparation.problem();
    Box root = preparation.graph().newRootBox();
    ranges = IntStream.range(0, problem.variables().size()).mapToObj(root::range).toList();
    Terms all = Terms.of(problem.objective());
    Sum.Builder taken = Sum.builder();
    rest = Sum.builder().add(all.constant());
    all.weights()
        .forEach((term, weight) -> (owners.containsKey(term) ? taken : rest).add(weight, term));
    lifting =
        new Lifting(
            Problem.minimize(taken.build()).variables(problem.variables()).build(),
            ranges,
            false,
            preparation);
    terms = lifting.newTerms(preparation);
    AffineForm sum = lifting.objective();
    weights = new double[lifting.columnCount()];
    rest.add(sum.constant());
    for (int k = 0; k < sum.size(); k++) {
      weights[sum.index(k)] = sum.coefficient(k);
      if (sum.index(k) < ranges.size()) {
        rest.add(sum.coefficient(k), problem.variables().get(sum.index(k)));
      }
    }
  }

  /** Returns the curves of a continuous problem over few linear rows, if it has many. */
  public static Optional<ConvexCurves> of(Preparation preparation) {
    if (!preparation.allows(Part.PRICED_CURVES)
        || preparation.hasIntegers()
        || preparation.keptAxes().length > 0
        || !preparation.rows().nonlinear().isEmpty()
        || preparation.rows().linear().size() > Switches.MOST_LINKS) {
      return Optional.empty();
    }
    Map<Expression, Integer> owners = ownersIn(preparation.problem());
    // The second try leaves the terms of the variables that have failed to the rest.
    for (int tries = 0;
        tries < 2 && owners.size() >= FEWEST && !preparation.graph().isInfeasible();
        tries++) {
      ConvexCurves curves = new ConvexCurves(preparation, owners);
      Set<Integer> owning = new HashSet<>();
      Set<Integer> failed =
          curves.terms.stream()
              .filter(term -> !owning.add(term.argument(0)) || !curves.isConvex(term))
              .map(term -> term.argument(0))
              .collect(Collectors.toSet());
      if (failed.isEmpty()) {
        return Optional.of(curves);
      }
      owners.values().removeAll(failed);
    }
    return Optional.empty();
  }

  /**
   * Returns the variable of each of the objective's terms that has only one, and is no quadratic.
   */
  private static Map<Expression, Integer> ownersIn(Problem problem) {
    Map<Variable, Integer> positions = Expressions.positions(problem.variables());
    Map<Expression, Integer> owners = new HashMap<>();
    for (Expression term : Terms.of(problem.objective()).weights().keySet()) {
      if (!(term instanceof Variable) && !isQuadratic(term) && term.variables().size() == 1) {
        owners.put(term, Objects.requireNonNull(positions.get(term.variables().iterator().next())));
      }
    }
    return owners;
  }

  private static boolean isQuadratic(Expression term) {
    return !Expressions.factorsOf(term).isEmpty()
        && term.operands().stream().allMatch(factor -> Terms.of(factor).isAffine());
  }

  private boolean isConvex(Term term) {
    return term instanceof CurveTerm curve
        && curve.argument(0) < ranges.size()
        && !curve.hasCorners()
        && ranges.get(curve.argument(0)).isBounded()
        && curve
            .curve()
            .isConvex(weights[term.column()] > 0 ? 1 : -1, ranges.get(curve.argument(0)))
        && Double.isFinite(floorOf(curve));
  }

  private double floorOf(CurveTerm term) {
    return term.curve().range(ranges.get(term.argument(0))).times(weights[term.column()]).lower();
  }

  int count() {
    return terms.size();
  }

  /** Returns the objective with each curve's least value in its place. */
  Expression rest() {
    return rest.build()
        .plus(
            terms.stream()
                .mapToDouble(term -> floorOf((CurveTerm) term))
                .reduce(0, Rounding::addDown));
  }

  /** Returns one thread's curves, less their least values, by variable. */
  Map<Integer, ConvexCurve> newCurves(Work work) {
    Map<Integer, ConvexCurve> curves = new HashMap<>();
    for (Term term : lifting.newTerms(work)) {
      CurveTerm curve = (CurveTerm) term;
      curves.put(
          term.argument(0),
          new ConvexCurve(
              curve.curve(), weights[term.column()], floorOf(curve), ranges.get(term.argument(0))));
    }
    return curves;
  }
}
