package org.cleave.engine.internal.choice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.cleave.engine.Catalog;
import org.cleave.engine.Contribution;
import org.cleave.engine.ContributorException;
import org.cleave.engine.Options;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.catalog.Guards;
import org.cleave.engine.internal.checkpoint.Layout;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.method.BuiltInType;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.presolve.Presolved;
import org.cleave.engine.internal.resume.SavedAxes;
import org.cleave.engine.internal.search.Audit;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.jspecify.annotations.Nullable;

/** Presolves a problem, and finds the objective type for it. */
public final class Chooser {
  private final Catalog catalog;
  private final StopSignal signal;
  private final long seed;

  public Chooser(Catalog catalog, StopSignal signal, long seed) {
    this.seed = seed;
    this.catalog = catalog;
    this.signal = signal;
  }

  public Choice choose(Problem given, String method) {
    return choose(given, method, null, true);
  }

  /**
   * Chooses as the search with this layout did. It may have come from a release that reduced no
   * rows.
   *
   * @param isDescribed tells whether a choice is the layout's
   */
  public Choice chooseAgain(
      Problem given, String method, Layout layout, Predicate<Choice> isDescribed) {
    if (layout.carried().isPresent()) {
      return keeping(given, method, new SavedAxes(layout.carried().get(), layout));
    }
    Choice usual = choose(given, method);
    boolean isReduced =
        usual.presolved().standsForLogic()
            || !usual.presolved().unreduced().equals(usual.presolved());
    return isReduced && !isDescribed.test(usual) ? choose(given, method, null, false) : usual;
  }

  /** Chooses a plan that has the axes of a saved search among its own. */
  public Choice keeping(Problem given, String method, SavedAxes axes) {
    return choose(given, method, axes, false);
  }

  private Choice choose(Problem given, String method, @Nullable SavedAxes axes, boolean mayReduce) {
    boolean automatic = method.equals(Options.AUTO);
    List<Contribution<ObjectiveType>> candidates =
        automatic ? automaticTypes() : List.of(named(method));
    Problem problem = guarded(given);
    Presolved presolved =
        axes != null
            ? Presolved.keepingAxes(
                problem, lowering -> axes.in(problem, lowering, catalog), signal)
            : automatic || isAutomatic(candidates.get(0))
                ? Presolved.of(problem, mayReduce, signal)
                : Presolved.keepingVariables(problem, signal);

    List<Contribution<ObjectiveType>> builtIn = new ArrayList<>();
    for (Contribution<ObjectiveType> type : candidates) {
      if (type.get() instanceof BuiltInType) {
        builtIn.add(type);
      }
    }
    // A contributed type sees the rows unreduced, since the regions that it has saved rest on them.
    Choice plain =
        builtIn.size() < candidates.size() ? plan(problem, presolved, method, candidates) : null;
    if (mayReduce && (plain == null || plain.isBuiltIn())) {
      Optional<Choice> reduced = planReduced(problem, presolved, method, builtIn);
      if (reduced.isPresent()) {
        return reduced.get();
      }
    }
    return plain != null ? plain : plan(problem, presolved, method, candidates);
  }

  private Optional<Choice> planReduced(
      Problem problem,
      Presolved presolved,
      String method,
      List<Contribution<ObjectiveType>> types) {
    Presolved reduced = presolved.reduced(prepare(problem, presolved)).orElse(null);
    try {
      return reduced == null
          ? Optional.empty()
          : Optional.of(plan(problem, reduced, method, types));
    } catch (UnsupportedProblemException declined) {
      return Optional.empty();
    }
  }

  private Preparation prepare(Problem problem, Presolved presolved) {
    Preparation preparation =
        new Preparation(presolved.problem(), presolved.implications(), signal);
    preparation.setSeed(seed);
    preparation.setPriorities(problem.priorities());
    if (Audit.isRequested()) {
      preparation.keepAllOptima();
    }
    presolved.keptAxes().ifPresent(kept -> preparation.keepAxes(kept.variables()));
    return preparation;
  }

  private Choice plan(
      Problem problem,
      Presolved presolved,
      String method,
      List<Contribution<ObjectiveType>> candidates) {
    if (presolved.isInfeasible() || presolved.problem().variables().isEmpty()) {
      return new Choice(
          problem, presolved, null, new SettledPlan(problem, presolved), null, Map.of());
    }
    Preparation preparation = prepare(problem, presolved);
    Offers offers = new Offers(presolved, preparation, signal);
    if (method.equals(Options.AUTO)) {
      offers.askInTurn(candidates);
    } else {
      offers.askNamed(candidates.get(0));
    }
    if (offers.isEmpty()) {
      throw new UnsupportedProblemException(refusal(method, offers.declined()));
    }
    Map.Entry<Contribution<ObjectiveType>, Plan> best = offers.takeBest();

    try {
      return new Choice(
          problem, presolved, best.getKey(), best.getValue(), preparation, offers.declined());
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw blame(best.getKey(), e);
    }
  }

  /**
   * Lists the methods that may take over from one another, once one of them was chosen
   * automatically.
   */
  public List<Contribution<ObjectiveType>> successorsOf(Choice chosen) {
    if (!chosen.isBuiltIn()) {
      return List.of();
    }
    return automaticTypes().stream().filter(type -> type.get() instanceof BuiltInType).toList();
  }

  /** Names a type for what it threw, unless that already says what happened. */
  public static RuntimeException blame(Contribution<ObjectiveType> type, Throwable thrown) {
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

  private List<Contribution<ObjectiveType>> automaticTypes() {
    List<Contribution<ObjectiveType>> types = new ArrayList<>();
    for (Contribution<ObjectiveType> type : catalog.objectiveTypes()) {
      if (isAutomatic(type)) {
        types.add(type);
      }
    }
    return types;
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
