package org.cleave.dc.internal.secant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.perspective.PerspectiveRelaxator;
import org.cleave.dc.internal.secant.perspective.SwitchedProgram;
import org.cleave.dc.internal.secant.term.AxisTerm;
import org.cleave.engine.Structure;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.spi.Region;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Tape;
import org.jspecify.annotations.Nullable;

/** A lifted problem whose root relaxation has a finite bound. */
final class SecantPlan implements RelaxatorPlan {
  private final LiftedProblem problem;
  private final List<Variable> variables;
  private final Preparation preparation;
  private final Region root;
  private final boolean decomposes;
  private final @Nullable SwitchedProgram switched;

  SecantPlan(Preparation preparation) {
    this.preparation = preparation;
    Problem given = preparation.problem();
    variables = given.variables();
    Optional<SwitchedProgram> curved = SwitchedProgram.ofCurves(preparation);
    problem = curved.map(SwitchedProgram::problem).orElseGet(() -> LiftedProblem.of(preparation));
    Region box = Region.box(problem.lower(), problem.upper());

    switched = curved.or(() -> SwitchedProgram.of(problem, preparation)).orElse(null);
    if (switched != null) {
      root = box;
      decomposes = false;
      return;
    }
    SecantRelaxation relaxation = new SecantRelaxation(problem, preparation);
    Region solved = solved(box, relaxation, given);
    Optional<Region> decomposed =
        preparation.hasIntegers()
            ? Optional.empty()
            : DecomposingRelaxator.rootFor(problem, solved, relaxation, preparation);
    root = decomposed.orElse(solved);
    decomposes = decomposed.isPresent();
  }

  /** Declines now what no branching could mend later, while another type can still take it. */
  private Region solved(Region box, SecantRelaxation relaxation, Problem given) {
    double bound =
        relaxation.solve(
            new AxisRanges(box.lower(), box.upper()),
            Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY);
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
            ? DcTolerances.CONVEX_GAP
            : DcTolerances.ROOT_LOSS;
    return loss > share * Math.max(1, Math.max(Math.abs(value), Math.abs(bound)));
  }

  @Override
  public Structure structure() {
    List<String> axes = new ArrayList<>();
    for (AxisTerm term : problem.terms()) {
      axes.add(problem.name(term.column()));
    }
    String convex =
        switched != null && !preparation.hasIntegers()
            ? "convex functions of one variable each, and a linear or convex quadratic rest"
            : problem.hessian().isZero() ? "a linear function" : "a convex quadratic";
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

  @Override
  public String fingerprint() {
    return "dc 1 " + problem.axesAsText();
  }

  @Override
  public List<Expression> axes() {
    return problem.axes(variables);
  }

  @Override
  public Preparation preparation() {
    return preparation;
  }

  @Override
  public Region root() {
    return root;
  }

  @Override
  public int[] axisColumns() {
    return problem.terms().stream()
        .mapToInt(term -> term.column() < variables.size() ? term.column() : NO_COLUMN)
        .toArray();
  }

  @Override
  public Relaxator newRelaxator(Node node) {
    if (switched != null) {
      return new PerspectiveRelaxator(switched, node, () -> new SecantRelaxator(problem, node));
    }
    return decomposes
        ? new DecomposingRelaxator(problem, node)
        : new SecantRelaxator(problem, node);
  }

  @Override
  public double[] coordinates(double[] point) {
    return problem.coordinates(point);
  }

  boolean hasPerspectives() {
    return switched != null;
  }
}
