package org.cleave.dc.internal.secant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cleave.dc.internal.Tolerances;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.Term;
import org.cleave.engine.Structure;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.core.AxisPlan;
import org.cleave.engine.internal.core.Preparation;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Tape;

/** A lifted problem whose root relaxation has a finite bound. */
final class SecantPlan implements AxisPlan {
  private final LiftedProblem problem;
  private final List<Variable> variables;
  private final Preparation preparation;
  private final Region root;
  private final boolean decomposes;

  SecantPlan(Problem given, Budget budget) {
    variables = given.variables();
    preparation = Preparation.of(given, budget);
    problem = LiftedProblem.of(given, budget);
    Region box = Region.box(problem.lower(), problem.upper());

    SecantRelaxation relaxation = new SecantRelaxation(problem, budget);
    Region solved = solved(box, relaxation, given);
    Optional<Region> decomposed =
        preparation.hasIntegers()
            ? Optional.empty()
            : DecomposingBounder.rootFor(problem, solved, relaxation, budget);
    root = decomposed.orElse(solved);
    decomposes = decomposed.isPresent();
  }

  /** Declines now what no branching could mend later, while another type can still take it. */
  private Region solved(Region box, SecantRelaxation relaxation, Problem given) {
    double bound =
        relaxation.solve(new Node(box), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    if (bound == Double.NEGATIVE_INFINITY) {
      throw new UnsupportedProblemException("the convex part has no proved lower bound");
    }
    if (bound == Double.POSITIVE_INFINITY) {
      throw LiftedProblem.looksInfeasible();
    }
    if (!relaxation.isSolved() || losesTooMuch(relaxation, bound, given)) {
      throw new UnsupportedProblemException("the convex part is too ill-conditioned");
    }
    return box.withBound(bound).withBytes(relaxation.saveBasis());
  }

  /** Compares with the objective as it was given, which shows what lifting gave away as well. */
  private boolean losesTooMuch(SecantRelaxation solved, double bound, Problem given) {
    Tape objective = Tape.of(given.variables(), List.of(given.objective()));
    double value = objective.evaluator().at(solved.solution()).value(0);
    double loss = value - solved.totalGap() - bound;
    double share =
        problem.terms().isEmpty() && !problem.isLarge()
            ? Tolerances.CONVEX_GAP
            : Tolerances.ROOT_LOSS;
    return loss > share * Math.max(1, Math.max(Math.abs(value), Math.abs(bound)));
  }

  @Override
  public Structure structure() {
    List<String> axes = new ArrayList<>();
    for (Term term : problem.terms()) {
      axes.add(problem.name(term.column()));
    }
    String convex = problem.hessian().isZero() ? "a linear function" : "a convex quadratic";
    if (axes.isEmpty()) {
      return Structure.of("the objective is convex on the feasible set", axes)
          .withParts(convex, "");
    }
    String concave =
        axes.size() == 1
            ? "1 term of one linear form"
            : axes.size() + " terms, each of one linear form";
    return Structure.of("the objective is convex but for terms of one linear form each", axes)
        .withParts(convex, concave);
  }

  /** A region's numbers are a {@link Split}; its bytes only warm the start. */
  @Override
  public String fingerprint() {
    return "dc 1 " + problem.axesAsText();
  }

  @Override
  public List<Expression> axes() {
    return problem.axes(variables);
  }

  @Override
  public Optional<Region> blankRegion() {
    return Optional.of(root);
  }

  @Override
  public Bounder newBounder(Search search) {
    SecantBounder secants = new SecantBounder(problem, root, search);
    if (preparation.hasIntegers()) {
      return new MixedSecantBounder(preparation, problem, secants, search);
    }
    return decomposes
        ? new DecomposingBounder(Decomposition.of(problem).orElseThrow(), secants, search)
        : secants;
  }

  @Override
  public double[] coordinates(double[] point) {
    return problem.coordinates(point);
  }
}
