package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits on wide boxes end in few nodes, and no worse than the parameters that made their data. */
class FitsTest {
  private static final String DATA =
      """
      var a in [0.01, 900]; var b in [-900, 900]; var c in [0.01, 90];
      var k in [0.01, 9]; var w in [0.05, 20];
      param t {i in 1..30} := i / 5;
      param noise {i in 1..30} := sin(7 * i * i) / 20;
      """;

  /** The data come from a = 8, b = −3, c = 2, k = 0.7 and w = 2.5. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a + b * t[i] + c * t[i]^2) / (1 + k * t[i] + w * t[i]^2);",
        "a * exp(-k * t[i]) + b * sin(w * t[i]) + c;",
        "a * exp(-(t[i] - w)^2 / k^2) + b * t[i] + c;",
        "a * exp(-k * t[i]) + b * cos(w * t[i]) + c; s.t. r: k + w <= 3.2; s.t. q: a * k >= 5.6;"
      })
  void closesTheGap(String text) {
    String curve = text.substring(0, text.indexOf(';'));
    String planted =
        curve
            .replaceAll("\\ba\\b", "8")
            .replaceAll("\\bb\\b", "(-3)")
            .replaceAll("\\bc\\b", "2")
            .replaceAll("\\bk\\b", "0.7")
            .replaceAll("\\bw\\b", "2.5");
    String objective =
        "minimize o: sum {i in 1..30} (" + curve + " - (" + planted + ") - noise[i])^2";
    Result result = Texts.solve(DATA + objective + text.substring(curve.length()), 3000);
    double noise = 0;
    for (int i = 1; i <= 30; i++) {
      noise += Math.pow(Math.sin(7.0 * i * i) / 20, 2);
    }
    assertEquals(Status.OPTIMAL, result.status());
    assertTrue(result.bound() <= noise && result.objective().orElseThrow() > noise / 2);
  }
}
