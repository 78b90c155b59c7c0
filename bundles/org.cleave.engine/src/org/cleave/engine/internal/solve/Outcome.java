package org.cleave.engine.internal.solve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cleave.engine.Conflict;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Result;
import org.cleave.engine.Statistics;
import org.cleave.engine.Status;
import org.cleave.engine.internal.conflict.CrossedBounds;
import org.cleave.engine.internal.duals.Duals;
import org.cleave.engine.internal.feasibility.Feasibility;
import org.cleave.engine.internal.point.Found;
import org.cleave.engine.internal.point.Goals;
import org.cleave.engine.internal.point.Point;
import org.cleave.engine.internal.point.Positions;
import org.cleave.engine.internal.pool.BestAssignments.Ranking;
import org.cleave.engine.internal.pool.Scored;
import org.cleave.engine.internal.search.Snapshot;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/** The last snapshot of a search, with its verdict. */
final class Outcome extends Snapshot implements Result {
  /** What a {@link PostSolveAnalysis} has added. */
  record Findings(@Nullable Conflict conflict, @Nullable Duals duals, Ranking others) {
    static final Findings NONE = new Findings(null, null, new Ranking(List.of(), false));
  }

  /** How the search ended, apart from its figures. The cutoff is minimized. */
  private record Ending(
      String method, Status stoppedBy, String why, double cutoff, Effort effort) {}

  /** What the threads had spent when the search ended. The bound is minimized, or NaN. */
  record Effort(List<Statistics.Entry> parts, long work, double rootBound) {}

  private record Account(
      List<Entry> parts, long work, OptionalDouble rootBound, OptionalDouble largestViolation)
      implements Statistics {}

  private static final String NO_ADVICE =
      "a region could not be split any further; try a wider gap or tighter bounds";

  private static final String CONTRADICTION =
      "a feasible point lies under the bound that the method proved, so the bound is void; this is a fault in the method, or in what a function declares";

  private final Problem problem;
  private final Ending ending;
  private final Findings findings;
  private final Positions positions;
  private final Status status;
  private final Map<Variable, Double> solution;

  Outcome(
      Snapshot last,
      Problem problem,
      String method,
      Status stoppedBy,
      String why,
      Goals goals,
      Effort effort) {
    this(last, problem, new Ending(method, stoppedBy, why, goals.cutoff(), effort), Findings.NONE);
  }

  private Outcome(Snapshot last, Problem problem, Ending ending, Findings findings) {
    super(last);
    this.problem = problem;
    this.ending = ending;
    this.findings = findings;
    positions = new Positions(problem);
    boolean cutOff = sign() * last.bound() >= ending.cutoff();
    status = last.verdict(cutOff ? Status.CUTOFF : ending.stoppedBy());
    Map<Variable, Double> values = new LinkedHashMap<>();
    double[] point = last.best().original;
    for (int j = 0; j < point.length; j++) {
      values.put(problem.variables().get(j), point[j]);
    }
    solution = Collections.unmodifiableMap(values);
  }

  /** Returns the outcome with another best point. */
  Outcome at(Point point) {
    return new Outcome(amended(point, elapsed()), problem, ending, findings);
  }

  Outcome with(Findings found, Duration elapsed) {
    return new Outcome(amended(best(), elapsed), problem, ending, found);
  }

  Incumbent incumbent(double[] coordinates) {
    return found(best().original, best().value, coordinates);
  }

  private Incumbent found(double[] point, double value, double[] coordinates) {
    return new Found(positions, sign() * value + 0.0, point, coordinates, nodes(), elapsed(), "");
  }

  boolean hasIntegers() {
    return problem.variables().stream().anyMatch(Variable::isInteger);
  }

  private int sign() {
    return problem.sense() == Sense.MINIMIZE ? 1 : -1;
  }

  @Override
  public Status status() {
    return status;
  }

  @Override
  public String method() {
    return ending.method();
  }

  @Override
  public Map<Variable, Double> solution() {
    return solution;
  }

  @Override
  public double value(Expression expression) {
    return positions.valueAt(point(), expression);
  }

  @Override
  public double[] values(Expression... expressions) {
    return expressions.length == 0 ? new double[0] : positions.valuesAt(point(), expressions);
  }

  private double[] point() {
    if (objective().isEmpty()) {
      throw new NoSuchElementException("there is no point: the status is " + status.label());
    }
    return best().original;
  }

  /** The constraint that a user holds may have had its sides changed. */
  @Override
  public double slack(Constraint constraint) {
    int row = positions.of(constraint);
    Duals duals = findings.duals();
    return duals != null && duals.binds(row)
        ? 0
        : Result.super.slack(problem.constraints().get(row));
  }

  @Override
  public OptionalDouble dual(Constraint constraint) {
    Duals duals = findings.duals();
    return duals == null ? OptionalDouble.empty() : duals.rate(positions.of(constraint));
  }

  @Override
  public OptionalDouble multiplier(Constraint constraint) {
    Duals duals = findings.duals();
    return duals == null ? OptionalDouble.empty() : duals.multiplier(positions.of(constraint));
  }

  @Override
  public OptionalDouble reducedCost(Variable variable) {
    Duals duals = findings.duals();
    return duals == null ? OptionalDouble.empty() : duals.reducedCost(positions.of(variable));
  }

  @Override
  public Optional<Conflict> conflict() {
    return Optional.ofNullable(findings.conflict());
  }

  @Override
  public List<Incumbent> solutions() {
    if (!best().exists()) {
      return List.of();
    }
    List<Incumbent> all = new ArrayList<>(List.of(incumbent(new double[0])));
    for (Scored other : findings.others().points()) {
      all.add(found(other.point(), other.value(), new double[0]));
    }
    return List.copyOf(all);
  }

  @Override
  public boolean areSolutionsBest() {
    return findings.others().isProved();
  }

  @Override
  public Optional<Statistics> statistics() {
    Effort effort = ending.effort();
    return Optional.of(
        new Account(
            effort.parts(),
            effort.work(),
            Double.isNaN(effort.rootBound())
                ? OptionalDouble.empty()
                : OptionalDouble.of(sign() * effort.rootBound() + 0.0),
            best().exists()
                ? OptionalDouble.of(new Feasibility(problem).largestMissAt(best().original))
                : OptionalDouble.empty()));
  }

  @Override
  public String message() {
    if (isContradicted()) {
      return CONTRADICTION;
    }
    return switch (status) {
      case OPTIMAL, UNBOUNDED -> "";
      case INFEASIBLE ->
          conflict().filter(conflict -> !conflict.isLeast()).isPresent()
              ? "the conflict is proved, but may not be least: a solve for it was left undecided"
              : CrossedBounds.describe(problem);
      case CUTOFF -> "no point beats the cutoff; nothing is proved about worse ones";
      case UNPROVEN -> ending.why().isEmpty() ? NO_ADVICE : ending.why();
      default -> ending.why();
    };
  }

  @Override
  public String toString() {
    String point = objective().isEmpty() ? "" : ", objective " + objective().getAsDouble();
    return status.label() + point + ", bound " + bound() + ", " + nodes() + " nodes";
  }
}
