package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Convex models whose variables lack bounds get a bound from multipliers that are refined. */
class OpenRangesTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void provesALongChainOfExponentials(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Variable> x = new ArrayList<>();
    Sum.Builder cost = Sum.builder();
    for (int j = 0; j < 300; j++) {
      boolean free = random.nextInt(3) == 0;
      x.add(
          Variable.of(
              "x" + j,
              free ? Double.NEGATIVE_INFINITY : 0,
              random.nextBoolean() ? 4 : Double.POSITIVE_INFINITY));
      cost.add(random.nextDouble(-3, 3), x.get(j))
          .add(free ? 0.1 : 0, Functions.exp(x.get(j).times(-0.5)));
      if (j > 0) {
        cost.add(
            Functions.exp(
                x.get(j).minus(x.get(j - 1).times(0.5)).plus(random.nextInt(-2, 3)).times(0.5)));
      }
    }
    Problem.Builder model = Problem.minimize(cost.build());
    for (int i = 0; i < 90; i++) {
      Expression body = x.get(random.nextInt(150)).minus(x.get(150 + random.nextInt(150)));
      model.subjectTo(i % 3 == 0 ? body.equalTo(0) : body.atLeast(-1));
    }
    Result result =
        Texts.SOLVER.solve(model.build(), Options.builder().threads(1).nodeLimit(1).build());
    assertEquals(Status.OPTIMAL, result.status(), result.message());
  }
}
