package org.cleave.report.internal.infeasible;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Solver;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/** Rows that may be missed by a little, as data that was rounded needs. Bounds and logic stay. */
public final class Tolerance {
  /** A miss is near if it is under this, or under the next share of the largest side. */
  private static final double NEAR = 1e-4;

  private static final double NEAR_SHARE = 1e-6;

  /** The miss is told with two digits. */
  private static final double GAP = 0.01;

  private static final Duration LEAST_EFFORT = Duration.ofSeconds(1);

  private Tolerance() {}

  /** Returns a problem in the same variables, with each side of a row moved outwards. */
  public static Problem widen(Problem problem, double tolerance) {
    Problem.Builder wider =
        Problem.builder(problem.sense(), problem.objective()).variables(problem.variables());
    for (Constraint row : problem.constraints()) {
      Constraint widened =
          row.body().between(moved(row.lower(), -tolerance), moved(row.upper(), tolerance));
      wider.subjectTo(Elastic.canYield(row) ? widened.named(row.name()) : row);
    }
    return wider.startAt(problem.start()).build();
  }

  /** The sum is taken in decimals, so that it is the side that the user would have typed. */
  private static double moved(double side, double step) {
    return Double.isFinite(side)
        ? BigDecimal.valueOf(side).add(BigDecimal.valueOf(step)).doubleValue()
        : side;
  }

  /** Returns the row that a result's point misses most, if there is a point and it misses any. */
  public static Optional<Shortfall> largestMiss(Problem problem, Result result) {
    return result.objective().isEmpty()
        ? Optional.empty()
        : problem.constraints().stream()
            .flatMap(row -> Shortfall.of(row, result).stream())
            .max(Comparator.comparingDouble(Shortfall::amount));
  }

  /**
   * Looks for a point that nearly meets all rows of an infeasible problem, by minimizing the
   * largest miss, and returns that miss. It spends about what the proof did, so it may overlook
   * one.
   *
   * @param options gives the threads, and the time that is left
   */
  public static Optional<Shortfall> nearMiss(
      Solver solver, Problem problem, Result proof, Options options, SolveListener listener) {
    List<Constraint> yielding = problem.constraints().stream().filter(Elastic::canYield).toList();
    if (yielding.isEmpty()) {
      return Optional.empty();
    }
    double largestSide =
        yielding.stream()
            .flatMapToDouble(row -> DoubleStream.of(row.lower(), row.upper()))
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    Elastic elastic = new Elastic(problem);
    Variable miss = elastic.newSlack(Math.max(NEAR, NEAR_SHARE * largestSide));
    Map<Constraint, Variable> slacks = new HashMap<>();
    yielding.forEach(row -> slacks.put(row, miss));
    Problem.Builder nearest = elastic.minimizing(miss, slacks);
    Duration effort = proof.elapsed().plus(LEAST_EFFORT);
    Options brief =
        Options.builder()
            .threads(options.threads())
            .gap(GAP)
            .absoluteGap(0)
            .nodeLimit(Elastic.nodesAfter(proof))
            .timeLimit(
                options.timeLimit().filter(left -> left.compareTo(effort) < 0).orElse(effort))
            .build();
    Result result = solver.solve(nearest.build(), brief, listener);
    return largestMiss(problem, result).filter(found -> elastic.hasObjectiveAt(result));
  }

  /** Returns the least power of ten that leaves some room around a miss. */
  public static double enoughFor(Shortfall miss) {
    return BigDecimal.ONE
        .scaleByPowerOfTen((int) Math.ceil(Math.log10(2 * miss.amount())))
        .doubleValue();
  }
}
