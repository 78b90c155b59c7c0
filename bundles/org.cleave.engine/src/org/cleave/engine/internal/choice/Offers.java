package org.cleave.engine.internal.choice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.cleave.engine.Contribution;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.method.BuiltInType;
import org.cleave.engine.internal.method.EstimatedPlan;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.presolve.Presolved;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Variable;

/** The plans that the objective types offer for one problem, and the reasons of those with none. */
public final class Offers {
  private final Presolved presolved;
  private final Preparation preparation;
  private final StopSignal signal;
  private final Map<Contribution<ObjectiveType>, Plan> plans = new LinkedHashMap<>();
  private final Map<Contribution<ObjectiveType>, UnsupportedProblemException> refusals =
      new LinkedHashMap<>();

  Offers(Presolved presolved, Preparation preparation, StopSignal signal) {
    this.presolved = presolved;
    this.preparation = preparation;
    this.signal = signal;
  }

  /** Asks the one type that the user has named. */
  void askNamed(Contribution<ObjectiveType> type) {
    ask(type, () -> type.get().planWhenNamed(preparation.problem(), preparation));
  }

  /** Asks types in the order of their ranking, up to the first plan that yields to no other. */
  void askInTurn(List<Contribution<ObjectiveType>> types) {
    for (Contribution<ObjectiveType> type : types) {
      ask(type, () -> type.get().plan(preparation.problem(), preparation));
      Plan plan = plans.get(type);
      if (plan instanceof EstimatedPlan estimated) {
        if (!estimated.yields()) {
          break;
        }
      } else if (plan != null) {
        return;
      }
    }
    for (Contribution<ObjectiveType> type : types) {
      UnsupportedProblemException refusal = refusals.get(type);
      if (refusal != null && type.get() instanceof BuiltInType builtIn) {
        ask(type, () -> builtIn.secondPlan(preparation, refusal));
      }
    }
  }

  private void ask(Contribution<ObjectiveType> type, Supplier<Plan> planning) {
    signal.check();
    signal.dependOn(type);
    try {
      requireTakesIntegers(type.get());
      Plan plan = planning.get();
      presolved.keptAxes().ifPresent(kept -> kept.requireAmongAxesOf(plan));
      plans.put(type, plan);
      refusals.remove(type);
    } catch (UnsupportedProblemException refusal) {
      refusals.put(type, refusal);
      signal.release(type);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw Chooser.blame(type, e);
    }
  }

  private void requireTakesIntegers(ObjectiveType type) {
    for (Variable variable : preparation.problem().variables()) {
      if (variable.isInteger() && !type.takesIntegers()) {
        throw new UnsupportedProblemException(
            "it takes no integer variables, and " + variable.name() + " is one");
      }
    }
  }

  boolean isEmpty() {
    return plans.isEmpty();
  }

  /**
   * Takes the plan that has no estimate, or else the one with the least, and lets the others go.
   */
  Map.Entry<Contribution<ObjectiveType>, Plan> takeBest() {
    Contribution<ObjectiveType> best = plans.keySet().iterator().next();
    double least = Double.POSITIVE_INFINITY;
    for (Map.Entry<Contribution<ObjectiveType>, Plan> entry : plans.entrySet()) {
      double cost =
          entry.getValue() instanceof EstimatedPlan plan
              ? plan.logCost()
              : Double.NEGATIVE_INFINITY;
      if (cost < least) {
        least = cost;
        best = entry.getKey();
      }
    }
    for (Contribution<ObjectiveType> type : plans.keySet()) {
      if (!type.equals(best)) {
        String reason = "it applies, but " + best.name() + " is expected to be faster";
        refusals.put(type, new UnsupportedProblemException(reason));
        signal.release(type);
      }
    }
    return Map.entry(best, Objects.requireNonNull(plans.get(best)));
  }

  /** Returns why each type was not taken, by its name. */
  Map<String, String> declined() {
    Map<String, String> reasons = new LinkedHashMap<>();
    refusals.forEach((type, why) -> reasons.put(type.name(), String.valueOf(why.getMessage())));
    return reasons;
  }
}
