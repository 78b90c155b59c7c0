package org.cleave.report.internal.infeasible;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.report.internal.text.Numbers;

/**
 * The least violation that makes a problem feasible: a point within the bounds, the integers and
 * the logic, at which the rows' shortfalls have the least sum.
 *
 * <p>Each row gets a slack variable, and a global solve minimizes their sum (elastic programming).
 * Along a chain of balance rows, any one could take the same shortfall. So a second, brief solve
 * keeps the sum and moves the shortfalls to the rows whose sides they change by the least share.
 *
 * @param status {@code OPTIMAL} if the sum is proved least, {@code INFEASIBLE} if no shortfalls
 *     help, and else why the search stopped
 * @param bound a proved lower bound of the sum
 * @param shortfalls the rows that the point misses, largest first
 * @param point the values of the problem's variables; empty if none was found
 */
public record Relaxation(
    Status status, double bound, List<Shortfall> shortfalls, Map<Variable, Double> point) {
  /**
   * Solves for it, with the threads, gaps and limits of some options. Any method may be chosen.
   *
   * @param listener hears of each of up to three solves, whose problems are not the one given
   */
  public static Relaxation find(
      Solver solver, Problem problem, Options options, SolveListener listener) {
    return new Search(solver, problem, options, listener).run();
  }

  /** Returns the sum of the shortfalls. */
  public double total() {
    return shortfalls.stream().mapToDouble(Shortfall::amount).sum();
  }

  /** Says in one line what was found, and whether it is proved. */
  public String summary() {
    if (status == Status.INFEASIBLE) {
      return "no change to the rows' sides helps; look at the bounds, integers, logic and domains";
    } else if (shortfalls.isEmpty()) {
      return "none was found (" + status.label() + ")";
    }
    String found =
        Numbers.count(shortfalls.size(), "row")
            + " missed, by "
            + Numbers.value(total())
            + " in all";
    return status == Status.OPTIMAL
        ? found + ", which is the least within the gap"
        : found + "; the least is " + Numbers.value(bound) + " or more (" + status.label() + ")";
  }

  /** The solves, which share one time limit. */
  private static final class Search {
    /** A miss of this share of its side is rounding, unless there is no larger one. */
    private static final double NOISE = 1e-13;

    private final Solver solver;
    private final Problem problem;
    private final Options options;
    private final SolveListener listener;
    private final Elastic elastic;
    private final Map<Constraint, Variable> slacks = new LinkedHashMap<>();
    private Duration spent = Duration.ZERO;

    Search(Solver solver, Problem problem, Options options, SolveListener listener) {
      this.solver = solver;
      this.problem = problem;
      this.options = options;
      this.listener = listener;
      elastic = new Elastic(problem);
      for (Constraint row : problem.constraints()) {
        if (Elastic.canYield(row)) {
          slacks.put(row, elastic.newSlack(Double.POSITIVE_INFINITY));
        }
      }
    }

    Relaxation run() {
      Expression total = Functions.sum(List.copyOf(slacks.values()));
      Problem.Builder builder = elastic.minimizing(total, slacks);
      Result least = solve(builder, options.nodeLimit());
      if (least.objective().isPresent() && !elastic.hasObjectiveAt(least)) {
        // The objective's domain counts too. It is left out at first, as it may be costly.
        builder.subjectTo(problem.objective().atMost(Double.POSITIVE_INFINITY));
        least = solve(builder, options.nodeLimit());
      }
      Result shown = least;
      if (least.status() == Status.OPTIMAL) {
        builder.subjectTo(total.atMost(least.objective().orElseThrow())).startAt(least.solution());
        builder.objective(Sense.MINIMIZE, shares());
        Result shifted = solve(builder, Math.min(options.nodeLimit(), Elastic.nodesAfter(least)));
        shown =
            shifted.objective().isPresent() && elastic.hasObjectiveAt(shifted) ? shifted : least;
      }
      return at(shown, least.status(), Math.max(0, least.bound()));
    }

    private Expression shares() {
      Sum.Builder shares = Sum.builder();
      slacks.forEach(
          (row, slack) -> {
            double side = Double.isFinite(row.lower()) ? row.lower() : row.upper();
            shares.add(1 / Math.max(1, Math.abs(side)), slack);
          });
      return shares.build();
    }

    private Result solve(Problem.Builder builder, long nodeLimit) {
      Options.Builder own =
          Options.builder()
              .threads(options.threads())
              .gap(options.gap())
              .absoluteGap(options.absoluteGap())
              .nodeLimit(nodeLimit);
      options
          .timeLimit()
          .map(limit -> limit.minus(spent))
          .ifPresent(left -> own.timeLimit(left.isNegative() ? Duration.ZERO : left));
      Result result = solver.solve(builder.build(), own.build(), listener);
      spent = spent.plus(result.elapsed());
      return result;
    }

    private Relaxation at(Result result, Status status, double bound) {
      List<Shortfall> shortfalls = new ArrayList<>();
      Map<Variable, Double> point = new LinkedHashMap<>();
      if (result.objective().isPresent()) {
        problem.variables().forEach(variable -> point.put(variable, result.value(variable)));
        slacks.forEach(
            (row, slack) ->
                Shortfall.of(row, result)
                    .filter(miss -> result.value(slack) > 0)
                    .ifPresent(shortfalls::add));
      }
      shortfalls.sort(Comparator.comparingDouble(Shortfall::amount).reversed());
      shortfalls
          .subList(Math.min(1, shortfalls.size()), shortfalls.size())
          .removeIf(miss -> miss.amount() <= NOISE * Math.abs(miss.side()));
      return new Relaxation(status, bound, shortfalls, point);
    }
  }
}
