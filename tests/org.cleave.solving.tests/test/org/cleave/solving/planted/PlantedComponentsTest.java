package org.cleave.solving.planted;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.StringJoiner;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.junit.jupiter.api.Test;

/** Planted models side by side have the sum of their optima, or no point if one has none. */
class PlantedComponentsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 25);
  private static final int MODELS = 12;
  private static final double READING = 1e-5;

  @Test
  void noBoundPassesTheSumAndNoPointBeatsIt() throws ModelException {
    int split = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      StringBuilder text = new StringBuilder();
      StringJoiner objective = new StringJoiner(" + ", "minimize f: ", ";");
      double optimum = 0;
      for (int k = 0; k < MODELS; k++) {
        PlantedModel model = new PlantedModel((long) MODELS * seed + k, 0);
        if (model.infeasible && seed % 4 != 0) {
          continue;
        }
        optimum += model.infeasible ? Double.POSITIVE_INFINITY : model.optimum;
        objective.add("f" + k);
        text.append(
            model
                .text()
                .replaceAll("\\b(y\\d+|r\\d+|fixed|beyond)\\b", "$1_" + k)
                .replace("minimize f:", "var f" + k + " ="));
      }
      String whole = text.append(objective).toString();
      Result result =
          Solver.create()
              .solve(
                  ModelReader.create().read("planted.mod", whole),
                  Options.builder().threads(1).nodeLimit(100).build());
      assertTrue(result.bound() <= optimum + READING, result + "\n" + whole);
      assertTrue(result.objective().orElse(optimum) >= optimum - READING, result + "\n" + whole);
      split +=
          result.statistics().orElseThrow().parts().stream()
                  .anyMatch(part -> part.name().equals("components"))
              ? 1
              : 0;
    }
    assertTrue(split > SEEDS / 10, split + " were split");
  }
}
