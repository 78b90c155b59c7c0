package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.cleave.engine.Result;
import org.junit.jupiter.api.Test;

/** Models of products, on which the general method needs more than McCormick's planes. */
class BilinearModelsTest {
  /** Each pool can pass on one source alone, which fills every outlet with its own grade. */
  @Test
  void aLargePoolingModelEndsAtTheRoot() {
    assertEndsAtTheRoot(
        6 * 2,
        """
        set I := 1..6; set P := 1..6; set J := 1..6;
        var share{I,P} in [0,1]; var out{P,J} in [0,2]; var flow{I,P,J} in [0,2];
        maximize sold: sum{i in I, p in P, j in J} flow[i,p,j];
        s.t. mix{i in I, p in P, j in J}: flow[i,p,j] = share[i,p]*out[p,j];
        s.t. whole{p in P}: sum{i in I} share[i,p] = 1;
        s.t. demand{j in J}: sum{i in I, p in P} flow[i,p,j] <= 2;
        s.t. grade{j in J}: sum{i in I, p in P} (i - j)^2*flow[i,p,j] <= 0;
        """);
  }

  /** The row times z ≥ 0 gives x·z + y·z ≤ z. */
  @Test
  void aRowTimesABoundLimitsASumOfProducts() {
    assertEndsAtTheRoot(
        1,
        "var x in [0,1]; var y in [0,1]; var z in [0,2]; var t; maximize f: t;"
            + " s.t. r: x + y <= 1; s.t. s: t <= x*z + y*z - z + 1; s.t. u: t*z <= 5;");
  }

  private static void assertEndsAtTheRoot(double optimum, String model) {
    Result result = Texts.solve(model, 100);
    Texts.assertProves(optimum, Texts.read(model), result);
    assertEquals(1, result.nodes());
  }
}
