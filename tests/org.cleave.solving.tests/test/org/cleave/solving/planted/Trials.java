package org.cleave.solving.planted;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.cleave.engine.Contribution;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Region;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;
import org.cleave.solving.FixedCutoff;

/**
 * Solves planted models in several spellings by every method, and collects the wrong answers.
 *
 * <p>A solve's best point hides a bound that is too high by less than the gap. So each bounder also
 * runs a short search of its own that accepts no point, whose bound nothing can clip.
 */
final class Trials {
  private static final int SPELLINGS = 3;
  private static final int NODE_LIMIT = 100;
  private static final int BLIND_SPLITS = 6;
  private static final int FEW_VARIABLES = 5;

  /** A shifted square multiplied out has terms of 10⁹, which reading alone moves by 10⁻⁷. */
  private static final double READING = 1e-5;

  /** How often a method took a model, and how often it came to a conclusion. */
  record Score(int solves, int conclusions) {
    Score plus(boolean concluded) {
      return new Score(solves + 1, conclusions + (concluded ? 1 : 0));
    }
  }

  final List<String> faults = new ArrayList<>();
  final Map<String, Score> scores = new TreeMap<>();

  /** The automatic solves that ended unproven, which are no fault but are worth a look. */
  final List<String> stuck = new ArrayList<>();

  private final Solver solver = Solver.create();

  Trials() {
    scores.put(Options.AUTO, new Score(0, 0));
    solver.catalog().objectiveTypes().forEach(type -> scores.put(type.name(), new Score(0, 0)));
  }

  int solves() {
    return scores.values().stream().mapToInt(Score::solves).sum();
  }

  void run(long seed) throws ModelException {
    for (int spelling = 0; spelling < SPELLINGS; spelling++) {
      PlantedModel model = new PlantedModel(seed, spelling == 0 ? 0 : SPELLINGS * seed + spelling);
      Problem problem = ModelReader.create().read("planted.mod", model.text());
      String label = "seed " + seed + ", spelling " + spelling + ", ";
      for (String method : scores.keySet()) {
        if (suits(method, problem)) {
          attempt(label + method, model, () -> solve(method, problem, model, label));
        }
      }
      for (Contribution<ObjectiveType> type : solver.catalog().objectiveTypes()) {
        if (!model.hasIntegers && !model.infeasible && suits(type.name(), problem)) {
          attempt(
              label + type.name() + " blind",
              model,
              () -> faultOfBound(blindBound(type.get(), problem, model), model));
        }
      }
    }
  }

  /** The work of these two doubles with each variable, and they decline only at a dozen. */
  private static boolean suits(String method, Problem problem) {
    return problem.variables().size() <= FEW_VARIABLES
        || !List.of("vertex", "muu-oettli").contains(method);
  }

  private void attempt(String label, PlantedModel model, Supplier<String> trial) {
    String fault;
    try {
      fault = trial.get();
    } catch (UnsupportedProblemException declined) {
      fault = label.endsWith(Options.AUTO) ? "declined: " + declined.getMessage() : "";
    } catch (RuntimeException crash) {
      fault = crash.toString();
    }
    if (!fault.isEmpty()) {
      String truth = model.infeasible ? "infeasible" : "optimum " + model.optimum;
      faults.add("# " + label + ": " + fault + "; " + truth + "\n" + model.text());
    }
  }

  private String solve(String method, Problem problem, PlantedModel model, String label) {
    Options options =
        Options.builder()
            .method(method)
            .threads(1)
            .nodeLimit(NODE_LIMIT)
            .timeLimit(Duration.ofSeconds(2))
            .build();
    Result result = solver.solve(problem, options);
    scores.put(method, scores.get(method).plus(result.status().isConclusive()));
    if (method.equals(Options.AUTO) && result.status() == Status.UNPROVEN) {
      stuck.add(
          "# "
              + label
              + result.method()
              + ": "
              + result
              + "; "
              + result.message()
              + "\n"
              + model.text());
    }
    double least = model.infeasible ? Double.POSITIVE_INFINITY : model.optimum - READING;
    boolean wrong =
        result.objective().orElse(least) < least
            || result.status() == Status.UNBOUNDED
            || result.message().contains("under the bound")
            || (!model.infeasible && !faultOfBound(result.bound(), model).isEmpty());
    return wrong ? result + " " + result.message() : "";
  }

  private static String faultOfBound(double bound, PlantedModel model) {
    return bound <= model.optimum + READING ? "" : "the bound is " + bound;
  }

  private static double blindBound(ObjectiveType type, Problem problem, PlantedModel model) {
    Bounder bounder =
        type.planWhenNamed(problem, () -> {}).newBounder(new FixedCutoff(model.optimum + 1));
    PriorityQueue<Region> open = new PriorityQueue<>(Comparator.comparingDouble(Region::bound));
    open.add(bounder.bound(bounder.root()));
    for (int split = 0; split < BLIND_SPLITS && open.element().bound() < model.optimum; split++) {
      List<Region> parts = bounder.split(open.element());
      if (!parts.isEmpty()) {
        open.remove();
        parts.forEach(part -> open.add(bounder.bound(part)));
      }
    }
    return open.element().bound();
  }

  static void print(Map<String, Score> scores) {
    scores.forEach(
        (method, score) ->
            System.out.printf(
                "%-12s %7d solves, %7d concluded%n", method, score.solves(), score.conclusions()));
  }

  /**
   * Runs until so many solves are done, from a first seed. With a third argument, lists the stuck.
   */
  public static void main(String[] arguments) throws ModelException {
    Trials trials = new Trials();
    long seed = Long.parseLong(arguments[1]);
    for (int shown = 0; trials.solves() < Integer.parseInt(arguments[0]); seed++) {
      trials.run(seed);
      trials.faults.subList(shown, trials.faults.size()).forEach(System.out::println);
      shown = trials.faults.size();
    }
    if (arguments.length > 2) {
      trials.stuck.forEach(System.out::println);
    }
    print(trials.scores);
    System.out.printf(
        "%d solves up to seed %d: %d wrong, %d unproven by auto%n",
        trials.solves(), seed - 1, trials.faults.size(), trials.stuck.size());
    System.exit(trials.faults.isEmpty() ? 0 : 1);
  }
}
