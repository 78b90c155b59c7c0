package org.cleave.engine.internal.search;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.cleave.engine.Contribution;
import org.cleave.engine.Explanation;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.core.BuiltInType;
import org.cleave.engine.internal.integer.IntegerProblem;
import org.cleave.engine.internal.presolve.Presolved;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.jspecify.annotations.Nullable;

/** A presolved problem with the plan that will search it. */
final class Choice implements Explanation {
  private final Problem original;
  private final Presolved presolved;
  private final @Nullable Contribution<ObjectiveType> type;
  private final Plan plan;
  private final @Nullable IntegerProblem integers;
  private final Structure structure;
  private final Map<String, String> declined;

  Choice(
      Problem original,
      Presolved presolved,
      @Nullable Contribution<ObjectiveType> type,
      Plan plan,
      @Nullable IntegerProblem integers,
      Map<String, String> declined) {
    this.original = original;
    this.presolved = presolved;
    this.type = type;
    this.plan = plan;
    this.declined = Collections.unmodifiableMap(new LinkedHashMap<>(declined));
    this.integers = integers;
    Structure relaxed = Objects.requireNonNull(plan.structure());
    structure = integers == null ? relaxed : integers.describe(relaxed);
  }

  /** Returns the same continuous problem under another method. */
  Choice with(Contribution<ObjectiveType> otherType, Plan otherPlan) {
    return new Choice(original, presolved, otherType, otherPlan, null, declined);
  }

  boolean isBuiltIn() {
    return type != null && type.get() instanceof BuiltInType;
  }

  Problem original() {
    return original;
  }

  Presolved presolved() {
    return presolved;
  }

  Plan plan() {
    return plan;
  }

  /** Returns what is known of the integer variables, if presolve left any. */
  @Nullable IntegerProblem integers() {
    return integers;
  }

  /** Returns the factor between minimized values and the user's. */
  int sign() {
    return original.sense() == Sense.MINIMIZE ? 1 : -1;
  }

  /** Returns what to throw for something that the plan or its bounders threw. */
  RuntimeException blame(Throwable thrown) {
    return type == null ? new IllegalStateException(thrown) : Chooser.blame(type, thrown);
  }

  @Override
  public String method() {
    return type == null ? SettledPlan.NAME : type.name();
  }

  @Override
  public Structure structure() {
    return structure;
  }

  @Override
  public int variableCount() {
    return presolved.problem().variables().size();
  }

  @Override
  public int constraintCount() {
    return presolved.problem().constraints().size();
  }

  @Override
  public Map<String, String> declined() {
    return declined;
  }

  @Override
  public double[] coordinates(double[] point) {
    return plan.coordinates(presolved.project(point));
  }
}
