package org.cleave.engine.internal.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.cleave.engine.Catalog;
import org.cleave.engine.Contribution;
import org.cleave.engine.ContributorException;
import org.cleave.engine.Options;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.catalog.Guards;
import org.cleave.engine.internal.checkpoint.Layout;
import org.cleave.engine.internal.core.BuiltInType;
import org.cleave.engine.internal.core.EstimatedPlan;
import org.cleave.engine.internal.core.Preparation;
import org.cleave.engine.internal.integer.IntegerProblem;
import org.cleave.engine.internal.presolve.Presolved;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.reform.internal.lift.Edition;
import org.jspecify.annotations.Nullable;

/** Presolves a problem, and finds the objective type for it. */
final class Chooser {
  private final Catalog catalog;
  private final StopSignal signal;

  Chooser(Catalog catalog, StopSignal signal) {
    this.catalog = catalog;
    this.signal = signal;
  }

  Choice choose(Problem given, String method, Edition edition) {
    return choose(given, method, edition, null);
  }

  /** Chooses as the search with this layout did. */
  Choice chooseAgain(Problem given, String method, Layout layout) {
    return layout.carried().isPresent()
        ? keeping(given, method, new SavedAxes(layout.carried().get(), layout))
        : choose(given, method, layout.edition());
  }

  /** Chooses a plan that has the axes of a saved search among its own. */
  Choice keeping(Problem given, String method, SavedAxes axes) {
    return choose(given, method, Edition.CURRENT, axes);
  }

  private Choice choose(Problem given, String method, Edition edition, @Nullable SavedAxes axes) {
    boolean automatic = method.equals(Options.AUTO);
    List<Contribution<ObjectiveType>> candidates =
        automatic ? catalog.objectiveTypes() : List.of(named(method));
    Problem problem = guarded(given);
    Presolved presolved =
        axes != null
            ? Presolved.keepingAxes(
                problem, lowering -> axes.in(problem, lowering, catalog), signal)
            : automatic || isAutomatic(candidates.get(0))
                ? Presolved.of(problem, edition, signal)
                : Presolved.keepingVariables(problem, edition, signal);
    Map<String, String> declined = new LinkedHashMap<>();
    if (presolved.isInfeasible() || presolved.problem().variables().isEmpty()) {
      return new Choice(
          problem, presolved, null, new SettledPlan(problem, presolved), null, declined);
    }
    Preparation preparation =
        new Preparation(presolved.problem(), presolved.implications(), edition, signal);
    presolved.keptAxes().ifPresent(kept -> preparation.keepAxes(kept.variables()));
    Map<Contribution<ObjectiveType>, Plan> plans =
        plans(candidates, automatic, presolved, preparation, declined);
    if (plans.isEmpty()) {
      throw new UnsupportedProblemException(refusal(method, declined));
    }
    Contribution<ObjectiveType> chosen = best(plans);
    for (Contribution<ObjectiveType> type : plans.keySet()) {
      if (!type.equals(chosen)) {
        declined.put(type.name(), "it applies, but " + chosen.name() + " is expected to be faster");
        signal.release(type);
      }
    }
    Plan plan = Objects.requireNonNull(plans.get(chosen));
    IntegerProblem integers = preparation.hasIntegers() ? new IntegerProblem(preparation) : null;
    try {
      return new Choice(problem, presolved, chosen, plan, integers, declined);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw blame(chosen, e);
    }
  }

  /** Asks the types in the order of their ranking, up to the first plan that yields to no other. */
  private Map<Contribution<ObjectiveType>, Plan> plans(
      List<Contribution<ObjectiveType>> candidates,
      boolean automatic,
      Presolved presolved,
      Preparation preparation,
      Map<String, String> declined) {
    Map<Contribution<ObjectiveType>, Plan> plans = new LinkedHashMap<>();
    for (Contribution<ObjectiveType> type : candidates) {
      signal.check();
      if (automatic && !isAutomatic(type)) {
        continue;
      }
      signal.dependOn(type);
      try {
        requireTakesIntegers(type.get(), presolved.problem());
        Plan plan =
            automatic
                ? type.get().plan(presolved.problem(), preparation)
                : type.get().planWhenNamed(presolved.problem(), preparation);
        presolved.keptAxes().ifPresent(kept -> kept.requireAmongAxesOf(plan));
        plans.put(type, plan);
        if (!(plan instanceof EstimatedPlan estimated && estimated.yields())) {
          break;
        }
      } catch (UnsupportedProblemException refusal) {
        declined.put(type.name(), String.valueOf(refusal.getMessage()));
        signal.release(type);
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
        throw blame(type, e);
      }
    }
    return plans;
  }

  /** Returns the type whose plan has no estimate, or else the first of those with the least. */
  private static Contribution<ObjectiveType> best(Map<Contribution<ObjectiveType>, Plan> plans) {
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
    return best;
  }

  /** Lists the methods that may take over from one that was chosen automatically. */
  List<Contribution<ObjectiveType>> successorsOf(Choice chosen) {
    if (!chosen.isBuiltIn() || chosen.integers() != null) {
      return List.of();
    }
    return catalog.objectiveTypes().stream()
        .dropWhile(type -> !type.name().equals(chosen.method()))
        .skip(1)
        .filter(type -> isAutomatic(type) && type.get() instanceof BuiltInType)
        .toList();
  }

  private static void requireTakesIntegers(ObjectiveType type, Problem problem) {
    for (Variable variable : problem.variables()) {
      if (variable.isInteger() && !type.takesIntegers()) {
        throw new UnsupportedProblemException(
            "it takes no integer variables, and " + variable.name() + " is one");
      }
    }
  }

  /** Names a type for what it threw, unless that already says what happened. */
  static RuntimeException blame(Contribution<ObjectiveType> type, Throwable thrown) {
    if (thrown instanceof StopSignal.Halt
        || thrown instanceof ContributorException
        || thrown instanceof UnsupportedProblemException) {
      return (RuntimeException) thrown;
    }
    return new ContributorException(
        "the objective type " + type.name(), type.provider(), "failed: " + thrown, thrown);
  }

  private Problem guarded(Problem problem) {
    Guards guards = new Guards(catalog, signal::fail);
    Problem guarded = guards.around(problem);
    for (Contribution<MathFunction> origin : guards.origins()) {
      signal.dependOn(origin);
    }
    signal.stopIfWithdrawn();
    return guarded;
  }

  private Contribution<ObjectiveType> named(String method) {
    StringJoiner known = new StringJoiner(", ").add(Options.AUTO);
    for (Contribution<ObjectiveType> type : catalog.objectiveTypes()) {
      if (type.name().equals(method)) {
        return type;
      }
      known.add(type.name());
    }
    throw new UnsupportedProblemException(
        "there is no method named " + method + "; choose one of " + known);
  }

  private static boolean isAutomatic(Contribution<ObjectiveType> type) {
    try {
      return type.get().isAutomatic();
    } catch (RuntimeException | LinkageError e) {
      throw blame(type, e);
    }
  }

  private static String refusal(String method, Map<String, String> declined) {
    if (!method.equals(Options.AUTO)) {
      return "the method " + method + " does not apply: " + declined.get(method);
    } else if (declined.isEmpty()) {
      return "no objective type is installed; add the bundle org.cleave.general";
    }
    StringBuilder text = new StringBuilder("no method applies to this problem");
    declined.forEach((name, why) -> text.append("\n  ").append(name).append(": ").append(why));
    return text.toString();
  }
}
