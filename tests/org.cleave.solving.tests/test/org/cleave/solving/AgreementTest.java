package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;

/** The specialized methods against the general one, which shares no relaxation with them. */
class AgreementTest {
  private static final Options AUTO = Options.builder().threads(1).nodeLimit(300).build();

  private final Tally tally = new Tally();

  @Test
  void neitherMethodsPointDisprovesTheOthersBound() {
    long[] seeds = Tally.seeds(1000, 1);
    for (int k = 0; k < seeds.length; k++) {
      // The automatic choice seldom falls on vertex.
      compare(seeds[k], k % 5 == 0 ? "vertex" : Options.AUTO);
    }
    tally.assertAtLeast(100, "dc", "vertex");
  }

  private void compare(long seed, String method) {
    StructuredModel model = new StructuredModel(seed);
    Problem problem = Texts.read(model.text());
    Result chosen;
    try {
      chosen = Texts.SOLVER.solve(problem, AUTO.toBuilder().method(method).build());
    } catch (UnsupportedProblemException declined) {
      assertNotEquals(Options.AUTO, method, model.text());
      return;
    }
    Result general = Texts.SOLVER.solve(problem, AUTO.toBuilder().method("envelope").build());
    double bound = Math.max(chosen.bound(), general.bound());
    double known = RandomModel.valueAt(problem.objective(), problem, model.feasiblePoint());
    for (double value :
        List.of(known, chosen.objective().orElse(known), general.objective().orElse(known))) {
      // A returned point may use the feasibility tolerance, and so beat the exact optimum a little.
      assertFalse(
          bound > value + 2e-4 * (1 + Math.abs(value)),
          () -> chosen + " and " + general + " on " + model.text());
    }
    boolean bothProved = chosen.status() == Status.OPTIMAL && general.status() == Status.OPTIMAL;
    tally.add(chosen.method(), bothProved ? 1 : 0);
  }

  /**
   * A grid search finds the optimum near a = 2.91, c = 0.33, with b and d at their lower bounds.
   */
  @Test
  void cornersBesideConcaveCurvesKeepTheirOptimum() {
    String model =
        """
        var a in [0.6, 4.6]; var b in [-0.1, 0.9]; var c in [-0.5, 3.5]; var d in [-4, 2];
        minimize f: -0.76 - 1.4*a + 0.8*b + 0.8*d - abs(c + 1.5*a) - exp(1.7*c/4) + min(abs(c), 0.5)
          + (0.1*c + 0.7*a)^2 + log(12 - 0.8*b - 0.2*c) + (1.3*c + 0.1*d)^2;
        """;
    Problem problem = Texts.read(model);
    Result result = Texts.SOLVER.solve(problem, AUTO.toBuilder().method("dc").build());
    assertEquals(-6.85779, result.objective().orElseThrow(), 1e-3);
    assertTrue(result.bound() <= -6.857788);
  }
}
