package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.Set;
import org.cleave.engine.Options;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Step;
import org.junit.jupiter.api.Test;

/** What a listener is told of the nodes of a built-in method. */
class StepsTest {
  @Test
  void aSplitNamesItsIntegerAsTheUserDidThoughPresolveRemovedOthers() {
    String model =
        """
        var gone {1..3} >= 1, <= 1; var n integer >= 0, <= 4e7;
        minimize o: n + sum {i in 1..3} gone[i];
        s.t. r: n^2 >= 900000000000001;
        """;
    Set<String> names = new HashSet<>();
    SolveListener listener =
        new SolveListener() {
          @Override
          public boolean wantsSteps() {
            return true;
          }

          @Override
          public void stepped(Step step) {
            step.branchVariable().ifPresent(names::add);
          }
        };

    Texts.SOLVER.solve(Texts.read(model), Options.builder().threads(1).build(), listener);

    assertEquals(Set.of("n"), names);
  }
}
