package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.model.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rounding noise must not pass for an optimum, nor an optimum for noise. */
class NoiseTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      squares that cancel | auto | true | -169050.90909 | var a >= -2.875; var b >= -1.00000000175e9; var c in [9.765625e-4,1001.875]; var d >= -9.9999999999925e11; minimize f: 32768*(1.5*b*b - 2.25*b*a + 0.5*d^2 - 0.5*d^2 - 1.25*a^2 + a^2 - 0.75*b*b + (0.5*d - 0.5*d + 1.25*c)); s.t. p: d - 0.75*c <= -0.65625; s.t. q: -3.125 <= a + b <= -2;
      squares that cancel, multiplied out | quadratic | true | -169050.90909 | var a >= -2.875; var b >= -1.00000000175e9; var c in [9.765625e-4,1001.875]; var d >= -9.9999999999925e11; minimize f: 32768*(1.5*b*b - 2.25*b*a + 0.5*d^2 - 0.5*d^2 - 1.25*a^2 + a^2 - 0.75*b*b + (0.5*d - 0.5*d + 1.25*c)); s.t. p: d - 0.75*c <= -0.65625; s.t. q: -3.125 <= a + b <= -2;
      a square multiplied out in a row | vertex | false | 2.25 | var a in [-2.0480000256e11,2.047999999744e13]; var z; minimize f: z; s.t. r: (-1.5*(a/2048) + a/2048 + 1.5)^2 - 2*(-1.5*(a/2048) + a/2048 + 1.5)*(-0.5*(a/2048)) + (-0.5*(a/2048))^2 - z = 0;
      a root whose exponent is rounded | vertex | true | 0.99851710574 | var a in [0,3]; var b in [-1.000000000001625e12,0.625]; var c in [1.125,3.625]; minimize f: 2.5*(abs(0.75*a)^3 + abs(2*b + 1.5)^3)^(1/3) + 0.5*sqrt((0.75*c)^2 + (a + 1)^2 + 1.5625) + b + 0.75*c;
      a function that saturates | auto | true | 0.0043351086 | var x in [0,200]; minimize f: (1 - tanh(x))^0.1 + 0.0001*x;
      a maximum less its own argument | muu-oettli | true | 0 | var a in [-1.000000000000875e12,99999.125]; var b; minimize f: max(a + 2*b + 1.5, a) - (a + 2*b + 1.5); s.t. p: -0.25*a - b = 0; s.t. q: 1.21875 <= -2.25*a <= 2.84375;
      """)
  void theOptimumLiesBetweenTheBoundAndTheValue(
      String kind, String method, boolean needsPoint, double optimum, String model) {
    Problem problem = Texts.read(model);
    Options options = Options.builder().method(method).threads(1).nodeLimit(200).build();
    Result result = Texts.SOLVER.solve(problem, options);
    assertTrue(Double.isFinite(result.bound()), result::toString);
    assertTrue(result.objective().isPresent() || !needsPoint, result::toString);
    double slack = 1e-6 * (1 + Math.abs(optimum));
    assertTrue(result.bound() <= optimum + slack, result::toString);
    assertTrue(result.objective().orElse(optimum) >= optimum - slack, result::toString);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      at a bound | 0.01 | var x in [1,3]; minimize f: (x - 1)^0.1 + 0.01*x;
      between doubles | 0.0325 | var x in [-3,3]; var y in [-3,3]; minimize f: abs(x - 1)^0.1 + abs(y/3 - 0.5)^0.1 + 0.01*(x^2 + y^2);
      of a square | 0.03 | var x in [0,3]; minimize f: (9 - x^2)^0.1 + 0.01*x;
      of functions | 0 | var x in [1,5]; var y in [0,1]; minimize f: log(x)^0.2 + 1000*sqrt(1 - cos(y)) + 1000*(x^1.5 - 1)^0.5;
      of a function's zero | 0 | var x in [0.1,30]; minimize f: abs(0.3 - sinh(x))^0.1;
      of a root | 4 | var x in [0,4]; minimize f: 1e4*sqrt(2 - sqrt(x)) + x;
      """)
  void anOptimumAtTheCuspOfARootIsProved(String where, double optimum, String model) {
    Texts.assertProves(optimum, Texts.read(model), Texts.solve(model, 200));
  }
}
