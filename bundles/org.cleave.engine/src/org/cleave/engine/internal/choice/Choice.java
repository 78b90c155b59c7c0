package org.cleave.engine.internal.choice;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cleave.engine.Contribution;
import org.cleave.engine.Explanation;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.integer.IntegerProblem;
import org.cleave.engine.internal.method.BuiltInType;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.internal.node.SharedState;
import org.cleave.engine.internal.presolve.Presolved;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.jspecify.annotations.Nullable;

/** A presolved problem with the plan that will search it. */
public final class Choice implements Explanation {
  private final Problem original;
  private final Presolved presolved;
  private final @Nullable Contribution<ObjectiveType> type;
  private final Plan plan;
  private final @Nullable IntegerProblem integers;
  private final @Nullable Preparation preparation;
  private final Structure structure;
  private @Nullable SharedState shared;
  private final Map<String, String> declined;

  Choice(
      Problem original,
      Presolved presolved,
      @Nullable Contribution<ObjectiveType> type,
      Plan plan,
      @Nullable Preparation preparation,
      Map<String, String> declined) {
    this.original = original;
    this.presolved = presolved;
    this.type = type;
    this.plan = plan;
    this.declined = Collections.unmodifiableMap(new LinkedHashMap<>(declined));
    this.preparation = preparation;
    integers =
        preparation != null && preparation.hasIntegers() ? new IntegerProblem(preparation) : null;
    Structure relaxed = Objects.requireNonNull(plan.structure());
    structure = integers == null ? relaxed : integers.describe(relaxed);
  }

  /** Returns the same problem under another method. */
  public Choice with(Contribution<ObjectiveType> otherType, Plan otherPlan) {
    return new Choice(original, presolved, otherType, otherPlan, preparation, declined);
  }

  public Preparation preparation() {
    return Objects.requireNonNull(preparation);
  }

  /**
   * Returns what the threads share, if the engine's loop bounds the nodes. It may take some solves.
   */
  public synchronized Optional<SharedState> shared() {
    if (shared == null && plan instanceof RelaxatorPlan relaxed) {
      shared =
          new SharedState(
              relaxed,
              type != null && type.get() instanceof BuiltInType builtIn
                  ? builtIn::trialPlan
                  : null);
    }
    return Optional.ofNullable(shared);
  }

  public boolean isBuiltIn() {
    return type != null && type.get() instanceof BuiltInType;
  }

  public Problem original() {
    return original;
  }

  public Presolved presolved() {
    return presolved;
  }

  public Plan plan() {
    return plan;
  }

  /** Returns what is known of the integer variables, if presolve left any. */
  public @Nullable IntegerProblem integers() {
    return integers;
  }

  /** Returns the factor between minimized values and the user's. */
  public int sign() {
    return original.sense() == Sense.MINIMIZE ? 1 : -1;
  }

  /** Returns what to throw for something that the plan or its bounders threw. */
  public RuntimeException blame(Throwable thrown) {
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
