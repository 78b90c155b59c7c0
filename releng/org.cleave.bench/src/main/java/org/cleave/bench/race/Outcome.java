package org.cleave.bench.race;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;

/**
 * One solver's run on one model.
 *
 * @param value the objective at its point, or NaN if it gave none that is feasible
 */
record Outcome(Verdict verdict, double seconds, double value) {
  /** Ten times what solvers usually allow themselves, as is the next. */
  private static final double FEASIBILITY = 1e-5;

  private static final double GAP = 1e-3;

  /** Evaluates the solver's point on the model, and so takes no value on trust. */
  static Outcome of(Problem problem, SolFile answer, double seconds) {
    double value = feasibleValue(problem, answer.point());
    boolean unfounded = answer.verdict() == Verdict.OPTIMAL && Double.isNaN(value);
    return new Outcome(unfounded ? Verdict.FAILED : answer.verdict(), seconds, value);
  }

  static Outcome withoutPoint(Verdict verdict, double seconds) {
    return new Outcome(verdict, seconds, Double.NaN);
  }

  /** Returns this, marked as wrong if the other's point disproves it. */
  Outcome heldAgainst(Outcome other, Sense sense) {
    double lead = sense == Sense.MINIMIZE ? value - other.value : other.value - value;
    boolean disproved =
        (verdict == Verdict.INFEASIBLE && !Double.isNaN(other.value))
            || (verdict == Verdict.OPTIMAL && lead > GAP * Math.max(1, Math.abs(value)));
    return disproved ? new Outcome(Verdict.WRONG, seconds, value) : this;
  }

  private static double feasibleValue(Problem problem, List<Double> values) {
    if (values.size() != problem.variables().size()) {
      return Double.NaN;
    }
    Map<Variable, Double> point = new HashMap<>();
    problem.variables().forEach(x -> point.put(x, values.get(point.size())));
    boolean feasible =
        problem.variables().stream().allMatch(x -> holds(x.lower(), x, x.upper(), point))
            && problem.constraints().stream()
                .allMatch(row -> holds(row.lower(), row.body(), row.upper(), point));
    return feasible ? problem.objective().valueAt(point::get) : Double.NaN;
  }

  private static boolean holds(
      double lower, Expression body, double upper, Map<Variable, Double> point) {
    double value = body.valueAt(point::get);
    return value >= lower - FEASIBILITY * Math.max(1, Math.abs(lower))
        && value <= upper + FEASIBILITY * Math.max(1, Math.abs(upper));
  }
}
