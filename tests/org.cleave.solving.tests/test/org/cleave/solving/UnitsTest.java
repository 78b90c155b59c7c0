package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The answer owes nothing to a model's units or origin, and nothing is zero for being small. */
class UnitsTest {
  private static final int NODE_LIMIT = 20_000;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a shaft in metres | 4.4721359549996 | var d in [0.001,0.2]; var polar >= 4e-10; minimize f: 1000*d; s.t. r: polar = d^4;
          a concentration beside a spare | -12 | var e in [-30,0]; var s in [0,5]; minimize f: e; s.t. r: 10^e >= 1e-12 + s;
          a small square | 0.0002 | var t in [0,3]; minimize f: t; s.t. r: t^2 >= 4e-8;
          a slow decay | 20.72326583694641 | var t in [0,50]; minimize f: t; s.t. r: exp(-t) <= 1e-9;
          a flat fifth power | 2 | var a in [0,3]; minimize f: a; s.t. r: (a - 2)^5 >= 0;
          a ring multiplied out | 9 | var a in [7995,8005]; var b in [2995,3005]; minimize f: (a-8000)^2 + (b-3000)^2; s.t. r: a^2 - 16000*a + b^2 - 6000*b >= -72999991;
          a small reduced cost | -20 | var a >= 0; var b >= 0; var c in [0,2e6]; minimize f: 3000*a - 3000*b - 1e-5*c; s.t. p: a >= b; s.t. q: c <= 1e-3*b;
          the same with a row that rounds down | -30 | var a >= 0; var b >= 0; var c in [0,3e5]; minimize f: 900*a - 900*b - 1e-4*c; s.t. p: a >= b; s.t. q: c <= 3e-4*b;
          a ray that leaves a row slowly | -7 | var a >= 0; var b >= 0; var c >= 0; minimize f: -c; s.t. p: 2e6*a - 2e6*b + c <= 7; s.t. q: a >= b; s.t. r: 3e6*c <= b;
          rows that are nearly parallel | 500000 | var a >= 0; var b >= 0; minimize f: b; s.t. p: 500001*a - 500000*b <= -1; s.t. q: 500000*a - 499999*b >= 0;
          a level ray in decimals | 0.3 | var a; var b; var c; minimize f: 0.1*a + 0.2*b - 0.3*c; s.t. p: a - c = 1; s.t. q: b - c = 1;
          a level line under a corner | 1 | var a; var b; minimize f: abs(0.7*a + 0.3*b); s.t. r: 0.7*a + 0.3*b >= 1;
          a product beside a huge square | 0 | var a in [0,8]; var b in [0,8]; var c in [0,99]; minimize f: c; s.t. r: (5e7*a - 5e7*b)^2 - 2*a*b - c <= -72;
          a fixed variable in a tight row | 0.7 | var a in [0.7,9]; var c; minimize f: a; s.t. p: c = 30000.7; s.t. q: a <= c - 30000;
          fixed variables that balance | 0.4 | var a in [0,0.4]; var b in [0,0.5]; var c in [200000.9,200000.9]; var d in [200000,200000]; minimize f: a; s.t. r: a + b = c - d;
          a fixed variable in a scaled sum | 1.6 | var a in [0,1.6]; var c in [9997.5,9997.5]; minimize f: a; s.t. r: 1e6*(0.9*a - 1.6*c + 15994.56) >= 0;
          a fixed variable inside a function | 0.3 | var a in [0.3,1]; var c in [10000.3,10000.3]; minimize f: a; s.t. r: exp(a - c + 10000) <= 1;
          a far shift in two equations | 1 | var a; var b in [0,1]; minimize f: -b + 2; s.t. p: (1e6*a - 10000.1)^3 = 8; s.t. q: exp(1e6*a - 10002.1) = b;
          a rounded bound beside a whole shift | 9999.7 | var a in [9999.7,10001]; minimize f: a; s.t. r: (a - 9999)^3 <= 0.343;
          a rounded value beside a whole shift | 1 | var a; var b in [1,2]; minimize f: b; s.t. p: 1.8*a = 17994.6; s.t. q: (a - 9993)*b = 4;
          a divisor that a power shares | -6 | var a in [-3,-1]; var b in [-3,-1]; minimize f: a + b; s.t. r: (a*b)^2.5/(a*b) >= 8;
          a whole number just out of reach | -2 | var n integer in [0,9]; minimize f: -n; s.t. r: n <= 2.9999999;
          """)
  void provesTheOptimum(String kind, double optimum, String model) {
    Texts.assertProves(optimum, Texts.read(model), Texts.solve(model, NODE_LIMIT));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a risk that stays too high | INFEASIBLE | var t in [0,22]; var p in [0,1e-10]; minimize f: t; s.t. r: p = exp(-t);
          a disc multiplied out | INFEASIBLE | var a in [3002.5,3010]; var b in [2990,3010]; minimize f: a*b; s.t. r: a^2 - 6000*a + b^2 - 6000*b <= -17999996;
          a row of tiny numbers | INFEASIBLE | var a in [0,1]; var z in [0,0]; minimize f: a; s.t. r: z*a >= 1e-13;
          a ray that falls slowly | UNBOUNDED | var a >= 0; var b >= 0; var c >= 0; minimize f: 5e6*a - 5e6*b - c; s.t. p: a >= b; s.t. q: c <= 1e-5*b;
          """)
  void concludesWithoutAnOptimum(String kind, Status status, String model) {
    assertEquals(status, Texts.solve(model, NODE_LIMIT).status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "0.1", "1e6/3", "3.14159265358979"})
  void aLogarithmFallsBesideTermsThatCancel(String weight) {
    String model = "var a; var b >= 1; minimize f: W*a - W*b - log(b); s.t. r: a >= b;";
    assertEquals(Double.NEGATIVE_INFINITY, Texts.solve(model.replace("W", weight), 500).bound());
  }

  @Test
  void aTermBetweenTwoThatCancelCountsInTheBound() {
    assertTrue(Texts.solve("var a in [0,3]; minimize f: 1e17*a - a - 1e17*a;", 500).bound() <= -3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dc", "vertex", "envelope"})
  void aSetOfOnePointFarFromTheOriginIsNotEmpty(String method) {
    String model =
        """
    var a in [1.00027e10, 1.00037e10]; var b in [1.8, 2.8]; var c in [0.0099967, 0.0099977];
    minimize f: -1e-6*a + 10004.7 + min(abs(1.7*b - 9e5*c + 8992.27), 0.5);
    s.t. p: (b + 1.2)/4*((1e6*c - 9992.7)/4)^0.5*(1e-6*a - 9999.7)/4 >= 1;
    s.t. q: ((1e-6*a - 9999.7)/4)^1.5 >= 1;
    """;
    Options options = Options.builder().method(method).threads(1).nodeLimit(200).build();
    Result result = Texts.SOLVER.solve(Texts.read(model), options);
    assertTrue(result.bound() <= 1 + 1e-6, result::toString);
  }
}
