package org.cleave.quadratic.internal;

import java.util.List;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.BuiltInType;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.sdp.SemidefiniteRelaxation;
import org.osgi.service.component.annotations.Component;

/**
 * Quadratic objectives and rows with many concave directions. Unless it is named, it declines what
 * branching on the concave directions does better, with the cheapest tests first.
 */
@Component(service = ObjectiveType.class)
public final class QuadraticType implements BuiltInType {
  /** Boxes on fewer concave directions than this are quickly exhausted. */
  private static final int MANY_DIRECTIONS = 7;

  /** Nor does a matrix over all the variables pay for more of them to each nonconvex term. */
  private static final int VARIABLES_PER_TERM = 8;

  /** It pays for longer where the directions hide among many terms, as secants are weak there. */
  private static final int VARIABLES_PER_DIRECTION = 15;

  /** With quadratic rows, planes are cheaper unless this share of all pairs are multiplied. */
  private static final double LEAST_DENSITY = 0.2;

  /** A step costs the cube of the number of variables and constraints. */
  private static final int MAX_COLUMNS = 600;

  @Override
  public String name() {
    return "quadratic";
  }

  @Override
  public String description() {
    return "Quadratic objectives and constraints with many concave directions";
  }

  @Override
  public boolean takesIntegers() {
    return true;
  }

  @Override
  public int ranking() {
    return 400;
  }

  @Override
  public Plan plan(Problem problem, Budget budget) {
    Preparation preparation = Preparation.of(problem, budget);
    int n = problem.variables().size();
    requireAtMost(MAX_COLUMNS, n);
    boolean binary = isBinary(problem);
    requireMany(n, VARIABLES_PER_TERM, n);
    Recognizer recognizer = new Recognizer(preparation);
    requireMany(
        Math.max(recognizer.nonconvexTermCount(), recognizer.mostTermsOfRow()),
        VARIABLES_PER_TERM,
        n);
    requireAtMost(MAX_COLUMNS, n + preparation.rows().linear().size());
    DenseProgram program = recognizer.program();
    requireProducts(program);
    if (!binary) {
      requireMany(Inertia.concaveDirections(program, preparation), VARIABLES_PER_DIRECTION, n);
    }
    QuadraticPlan plan = new QuadraticPlan(preparation, program);
    if (plan.isNoisy()) {
      throw new UnsupportedProblemException(
          "the objective's terms are too large, beside its variation, to be multiplied out");
    }
    return plan;
  }

  @Override
  public Plan planWhenNamed(Problem problem, Budget budget) {
    Preparation preparation = Preparation.of(problem, budget);
    requireAtMost(
        SemidefiniteRelaxation.MAX_COLUMNS,
        problem.variables().size() + preparation.rows().linear().size());
    return new QuadraticPlan(preparation, new Recognizer(preparation).program());
  }

  /**
   * Returns whether the problem is one in binaries, where every direction is as good as concave. It
   * declines other mixtures, whose rows call for cutting planes.
   */
  private static boolean isBinary(Problem problem) {
    List<Variable> variables = problem.variables();
    if (variables.stream().noneMatch(Variable::isInteger)) {
      return false;
    } else if (variables.stream().allMatch(v -> v.isInteger() && v.upper() - v.lower() <= 1)) {
      return true;
    }
    throw new UnsupportedProblemException(
        "it has integer variables, and not all variables are binary");
  }

  private static void requireProducts(DenseProgram program) {
    int products = Inertia.productCount(program);
    int n = program.variableCount();
    if (products == 0) {
      throw new UnsupportedProblemException("the objective has no products of two variables");
    }
    if (!program.quadraticRows().isEmpty() && products < LEAST_DENSITY * n * (n - 1) / 2) {
      throw new UnsupportedProblemException(
          "it has quadratic constraints, and few pairs of variables are multiplied");
    }
  }

  private static void requireAtMost(int columns, int found) {
    if (found > columns) {
      throw new UnsupportedProblemException(
          "there are more than " + columns + " variables and constraints");
    }
  }

  private static void requireMany(int directions, int variablesForEach, int variables) {
    if (directions < MANY_DIRECTIONS || directions < (double) variables / variablesForEach) {
      throw new UnsupportedProblemException(
          "the objective has few concave directions: under "
              + MANY_DIRECTIONS
              + ", or under one for each "
              + variablesForEach
              + " variables");
    }
  }
}
