package org.cleave.engine.internal.presolve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cleave.engine.internal.logic.Lowering;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.reduction.Reduced;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.internal.algebra.PreciseValues;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.reform.internal.range.Implication;
import org.jspecify.annotations.Nullable;

/** A minimized problem that stands for the user's, and the way back from its points. */
public final class Presolved {
  private static final int MAX_ROUNDS = 8;

  private final Problem problem;
  private final boolean infeasible;
  private final double floor;

  /** The user's variables as functions of the problem's. */
  private final Tape way;

  private final int originalCount;

  private final Lowering lowering;
  private final List<Implication> implications;

  /** The position of each of the problem's variables among the user's, and those for logic. */
  private final int[] sources;

  private final @Nullable KeptAxes keptAxes;

  /** The problem before its linear rows were reduced, which is this one if they were not. */
  private final Presolved unreduced;

  private final @Nullable Reduced reduced;

  private Presolved(
      Problem original, Lowering lowering, Draft draft, Problem simplified, double floor) {
    this.lowering = lowering;
    keptAxes = draft.savedAxes == null ? null : KeptAxes.of(draft.savedAxes, draft, simplified);
    problem = keptAxes == null ? simplified : keptAxes.problem();
    this.floor = floor;
    originalCount = original.variables().size();
    way = Tape.of(problem.variables(), draft.images.subList(0, originalCount));
    sources = draft.sources();
    implications = lowering.implications().stream().map(rule -> rule.renumbered(sources)).toList();
    infeasible = draft.hasCrossedBounds();
    unreduced = this;
    reduced = null;
  }

  private Presolved(Presolved unreduced, Reduced reduced) {
    this.unreduced = unreduced;
    this.reduced = reduced;
    lowering = unreduced.lowering;
    keptAxes = null;
    problem = reduced.problem();
    floor = unreduced.floor;
    originalCount = unreduced.originalCount;
    way = unreduced.way;
    sources = Arrays.stream(reduced.sources()).map(j -> unreduced.sources[j]).toArray();
    implications = reduced.implications();
    infeasible = false;
  }

  /** Simplifies a problem as far as it can. */
  public static Presolved of(Problem original, Budget budget) {
    return of(original, true, budget);
  }

  /** The same, and if so asked with each alldiff taken pair by pair. */
  public static Presolved of(Problem original, boolean knowsAllDifferent, Budget budget) {
    Lowering lowering = Lowering.of(original, knowsAllDifferent, budget);
    return simplified(original, lowering, new Draft(lowering), budget);
  }

  /**
   * Simplifies a problem for a saved search, whose axes become variables. That search may have kept
   * just one of several optima, so every pass that runs here must keep them all.
   */
  public static Presolved keepingAxes(
      Problem original, Function<Lowering, List<Expression>> axes, Budget budget) {
    Lowering lowering = Lowering.of(original, false, budget);
    Draft draft = new Draft(lowering);
    draft.savedAxes = axes.apply(lowering);
    return simplified(original, lowering, draft, budget);
  }

  private static Presolved simplified(
      Problem original, Lowering lowering, Draft draft, Budget budget) {
    boolean changed = true;
    if (draft.hasCrossedBounds()) {
      draft.roundBounds();
    }
    for (int round = 0; changed && round < MAX_ROUNDS && !draft.hasCrossedBounds(); round++) {
      budget.check();
      changed = SimpleRows.toBounds(draft, budget);
      budget.check();
      changed |= !draft.hasCrossedBounds() && ObjectiveVariables.eliminate(draft, budget);
    }
    Problem problem = draft.toProblem();
    return new Presolved(original, lowering, draft, problem, ObjectiveFloor.of(problem, budget));
  }

  /** Leaves the variables as they are, for a method that should see the problem as written. */
  public static Presolved keepingVariables(Problem original, Budget budget) {
    budget.check();
    Lowering lowering = Lowering.of(original, false, budget);
    Draft draft = new Draft(lowering);
    draft.roundBounds();
    return new Presolved(original, lowering, draft, draft.toProblem(), Double.NEGATIVE_INFINITY);
  }

  /**
   * Returns the problem with its linear rows reduced too, if it is linear or has integers, and the
   * parts that its preparation allows find anything. Other problems spend their time on their
   * nonlinear terms.
   */
  public Optional<Presolved> reduced(Preparation preparation) {
    if (infeasible || !(preparation.hasIntegers() || isLinear())) {
      return Optional.empty();
    }
    return Reduced.of(preparation).map(smaller -> new Presolved(this, smaller));
  }

  private boolean isLinear() {
    for (Expression expression : problem.expressions()) {
      if (!Terms.of(expression).isAffine()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the problem before its linear rows were reduced. Points are polished there, where all
   * rows show.
   */
  public Presolved unreduced() {
    return unreduced;
  }

  /** Returns the point of {@link #unreduced()} for one of {@link #problem()}. */
  public double[] toUnreduced(double[] point) {
    return reduced == null ? point : reduced.restore(point);
  }

  /** Returns the point of {@link #problem()} for one of {@link #unreduced()}. */
  public double[] fromUnreduced(double[] point) {
    return reduced == null ? point : reduced.project(point);
  }

  /** Returns the problem to search. A variable that is kept has the name that it had. */
  public Problem problem() {
    return problem;
  }

  /** Returns what must hold in {@link #problem()} besides its rows. */
  public List<Implication> implications() {
    return implications;
  }

  /** Returns whether the user's problem has logic, which {@link #problem()} states otherwise. */
  public boolean standsForLogic() {
    return lowering.hasRewritten();
  }

  /** Returns the user's point for a point of {@link #problem()}. Any thread may call it. */
  public double[] restore(double[] point) {
    Tape.Evaluator values = way.evaluator().at(toUnreduced(point));
    PreciseValues precise = values.precisely();
    double[] restored = new double[originalCount];
    for (int j = 0; j < originalCount; j++) {
      double value = precise.beyond(j, 0);
      restored[j] = Double.isFinite(value) ? value : values.value(j);
    }
    return restored;
  }

  /** Returns the point of {@link #problem()} for one of the user's. */
  public double[] project(double[] point) {
    double[] projected = new double[sources.length];
    double[] lowered = lowering.project(point);
    Arrays.setAll(projected, j -> lowered[sources[j]]);
    return keptAxes == null ? projected : keptAxes.completed(projected);
  }

  public Lowering lowering() {
    return lowering;
  }

  /** Returns the axes of the saved search that this was made for, if it was. */
  public Optional<KeptAxes> keptAxes() {
    return Optional.ofNullable(keptAxes);
  }

  /** Returns a lower bound of the objective that needs no search, or −∞. */
  public double floor() {
    return floor;
  }

  /** Returns whether the problem is proved to have no feasible point. */
  public boolean isInfeasible() {
    return infeasible;
  }
}
