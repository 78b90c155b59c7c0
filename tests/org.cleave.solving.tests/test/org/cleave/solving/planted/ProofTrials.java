package org.cleave.solving.planted;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cleave.check.internal.Verdict;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;
import org.cleave.proof.ProofException;
import org.cleave.proof.Proofs;
import org.cleave.proof.internal.CheckedModel;

/**
 * Has the answers to planted models proved and verified. A verified bound above the planted optimum
 * is the checker's fault. An answer without a proof is none, but a wrong one can be nowhere else.
 */
final class ProofTrials {
  /** Reading alone moves a shifted square that is multiplied out. */
  private static final double READING = 1e-5;

  private static final Options OPTIONS =
      Options.builder().threads(1).nodeLimit(100).timeLimit(Duration.ofSeconds(2)).build();

  final List<String> faults = new ArrayList<>();
  final List<String> unproved = new ArrayList<>();
  int verified;

  private final Solver solver = Solver.create();
  private final Path proof;

  ProofTrials(Path folder) {
    proof = folder.resolve("planted.proof");
  }

  void run(long seed) throws ModelException, IOException {
    PlantedModel model = new PlantedModel(seed, seed % 2 == 0 ? 0 : seed);
    Problem problem = ModelReader.create().read("planted.mod", model.text());
    Result result = solver.solve(problem, OPTIONS);
    if (!result.status().isConclusive()) {
      return;
    }
    try (CheckedModel text = CheckedModel.converted(problem)) {
      Proofs.write(problem, result, OPTIONS, proof);
      Verdict verdict = text.verify("planted", proof);
      if (verdict.isVerified()
          && (model.infeasible
              || verdict.bound().orElse(Double.POSITIVE_INFINITY) <= model.optimum + READING)) {
        verified++;
      } else {
        faults.add("# seed " + seed + ": " + verdict.text() + "\n" + model.text());
      }
    } catch (ProofException e) {
      unproved.add("# seed " + seed + ": " + result + "; " + e.getMessage() + "\n" + model.text());
    } catch (RuntimeException crash) {
      faults.add("# seed " + seed + ": " + crash + "\n" + model.text());
    }
  }

  /**
   * Takes a number of seeds, the first, and a folder. With a fourth argument, lists the unproved.
   */
  public static void main(String[] arguments) throws ModelException, IOException {
    ProofTrials trials = new ProofTrials(Path.of(arguments[2]));
    for (long k = 0; k < Long.parseLong(arguments[0]); k++) {
      trials.run(Long.parseLong(arguments[1]) + k);
    }
    trials.faults.forEach(System.out::println);
    if (arguments.length > 3) {
      trials.unproved.forEach(System.out::println);
    }
    System.out.printf(
        "%d proofs verified, %d wrong, %d answers unproved%n",
        trials.verified, trials.faults.size(), trials.unproved.size());
    System.exit(trials.faults.isEmpty() ? 0 : 1);
  }
}
