package org.cleave.solving.planted;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;

/**
 * Solves {@link ExactModel}s by every method that takes them, and collects the wrong answers. Each
 * is solved plainly, then under a cutoff with a checkpoint, and then from that without the cutoff.
 */
final class ExactTrials {
  private static final int NODE_LIMIT = 400;

  /** The objective's terms are small, and only their rounding is allowed for. */
  private static final double ROUNDING = 1e-7;

  final List<String> faults = new ArrayList<>();

  /** The models that each method took, and those that it settled both plainly and resumed. */
  final Map<String, Trials.Score> scores = new TreeMap<>();

  private final Solver solver = Solver.create();
  private final Path checkpoint;

  ExactTrials(Path scratch) {
    checkpoint = scratch.resolve("search");
    scores.put(Options.AUTO, new Trials.Score(0, 0));
    solver
        .catalog()
        .objectiveTypes()
        .forEach(type -> scores.put(type.name(), new Trials.Score(0, 0)));
  }

  void run(ExactModel.Kind kind, long seed) throws IOException {
    ExactModel model = new ExactModel(kind, seed);
    double best = model.best();
    for (String method : scores.keySet()) {
      String fault;
      Files.deleteIfExists(checkpoint);
      try {
        fault = new Trial(model, best, method).run(new SplittableRandom(seed));
      } catch (UnsupportedProblemException declined) {
        fault = method.equals(Options.AUTO) ? "declined: " + declined.getMessage() : "";
      } catch (ModelException | RuntimeException crash) {
        fault = crash.toString();
      }
      if (!fault.isEmpty()) {
        String truth =
            Double.isFinite(best)
                ? (model.isComplete() ? "optimum " : "a point of value ") + model.sign() * best
                : model.isComplete() ? "infeasible" : "no point is known";
        faults.add(
            "# %s %d, --method %s: %s; %s\n%s"
                .formatted(kind, seed, method, fault, truth, model.text()));
      }
    }
  }

  /** One method on one model, whose least value on the grid is known. */
  private final class Trial {
    private final ExactModel model;
    private final double best;
    private final String method;

    Trial(ExactModel model, double best, String method) {
      this.model = model;
      this.best = best;
      this.method = method;
    }

    String run(SplittableRandom random) throws ModelException {
      Problem problem = ModelReader.create().read("exact.mod", model.text());
      Result plain = solver.solve(problem, options().build());
      if (!faultOf(plain).isEmpty()) {
        return faultOf(plain);
      }
      double known = Double.isFinite(best) ? best : 0;
      double cutoff = model.sign() * (known - random.nextDouble(-0.1, 0.7) * (1 + Math.abs(known)));
      long nodes = random.nextBoolean() ? NODE_LIMIT : random.nextInt(1, 8);
      Result cut =
          solver.solve(
              problem, options().cutoff(cutoff).nodeLimit(nodes).checkpoint(checkpoint).build());
      String first = "--cutoff " + cutoff + " --node-limit " + nodes;
      if (!faultOf(cut).isEmpty()) {
        return "under " + first + ", " + faultOf(cut);
      }
      Result resumed =
          solver.solve(problem, options().resume(checkpoint).checkpoint(checkpoint).build());
      boolean settled = plain.status().isConclusive() && resumed.status().isConclusive();
      scores.put(method, scores.get(method).plus(settled));
      return faultOf(resumed).isEmpty() ? "" : "resumed after " + first + ", " + faultOf(resumed);
    }

    private Options.Builder options() {
      return Options.builder()
          .method(method)
          .threads(1)
          .nodeLimit(NODE_LIMIT)
          .timeLimit(Duration.ofSeconds(2));
    }

    private String faultOf(Result result) {
      boolean wrong =
          model.sign() * result.bound() > best + ROUNDING
              || result.status() == Status.UNBOUNDED
              || result.message().contains("under the bound")
              || (model.isComplete() && result.objective().isPresent() && !hasTruePoint(result));
      return wrong ? result + " at " + result.solution().values() : "";
    }

    private boolean hasTruePoint(Result result) {
      double[] point = result.solution().values().stream().mapToDouble(x -> x).toArray();
      double claimed = model.sign() * result.objective().orElseThrow();
      return Math.abs(model.valueNear(point) - claimed) <= ROUNDING;
    }
  }

  /** Runs so many models of each kind from a first seed, with a folder for its checkpoint. */
  public static void main(String[] arguments) throws IOException {
    ExactTrials trials = new ExactTrials(Path.of(arguments[2]));
    long first = Long.parseLong(arguments[1]);
    long end = first + Long.parseLong(arguments[0]);
    int shown = 0;
    for (long seed = first; seed < end; seed++) {
      for (ExactModel.Kind kind : ExactModel.Kind.values()) {
        trials.run(kind, seed);
      }
      trials.faults.subList(shown, trials.faults.size()).forEach(System.out::println);
      shown = trials.faults.size();
    }
    Trials.print(trials.scores);
    System.out.printf("exact models up to seed %d: %d wrong%n", end - 1, shown);
    System.exit(shown == 0 ? 0 : 1);
  }
}
