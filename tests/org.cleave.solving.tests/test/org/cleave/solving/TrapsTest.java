package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models of the kinds on which solvers go wrong, each with an answer worked out on paper. */
class TrapsTest {
  private static final int NODE_LIMIT = 20_000;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      an optimum far from any invented box | -1e18 | var a; var b in [0,2]; minimize f: a^2 - 1e9*a*b;
      products that vanish on whole faces | 0 | var a{1..3} in [0,9]; var b{1..3} in [0,7]; minimize f: sum{i in 1..3} i*a[i]*b[i]; s.t. r: sum{i in 1..3} (a[i] + b[i]) >= 2;
      the same with rows for factors | 0 | var a{1..3} in [0,9]; var b{1..3} in [0,7]; var c in [0,1]; minimize f: sum{i in 1..3} a[i]*(b[i] - c - 2); s.t. r{i in 1..3}: c + 2 <= b[i];
      a factor that its row lets be negative | -9 | var a in [0,9]; var b in [0,7]; var c in [0,1]; minimize f: a*(b - c - 2); s.t. r: c + 1 <= b;
      a factor that its row keeps negative | -27 | var a in [0,9]; var b in [0,7]; var c in [0,1]; minimize f: a*(b - c - 2); s.t. r: c + 2 >= b;
      a cusp inside the range | 0 | var a in [-3,27]; minimize f: 7*abs(a)^0.2;
      growth bounds a free variable | -625 | var a; minimize f: a^4 - 50*a^2;
      growth bounds two free variables | -2 | var a; var b; minimize f: a^4 + b^4 - 4*a*b;
      only convex rows give bounds | 49 | var a; var b; maximize f: (a+2)^2; s.t. r: (a-3)^2 + b^2 <= 4;
      only a domain gives a bound | 3 | var a <= 9; var t; maximize f: t; s.t. r: t <= sqrt(a);
      a domain is the only row | 2 | var a; minimize f: a + sqrt(a - 2);
      a domain under a factor fixed at zero | -5 | var a; var z in [0,0]; minimize f: z*sqrt(5 - a) - a;
      a domain under an exponent fixed at zero | -4 | var a; var z in [0,0]; minimize f: sqrt(5 - a)^z - a;
      a domain in the row of an objective variable | -5 | var a; var t; var z; minimize f: t; s.t. p: t = z*sqrt(5 - a) - a; s.t. q: 2*z = 0;
      a domain in terms that cancel | -5 | var a; var t; var d = sqrt(5 - a); minimize f: t; s.t. p: t = d - (a + d);
      a domain under a fixed exponent | 0 | var a; var p in [1,1]; minimize f: (2 - a)^p;
      noise in the reduced cost of a half-open range | -3.018115942 | var a <= 2; var b; minimize f: 2*b + 3*a; s.t. p: 3*(b - 1.5*b) + 0.3*(a + 0.5*(b - 3)) <= 2; s.t. q: 1e-6*sqrt((a + 0.1*b)^(-0.5)) + 0.3*abs(a) >= -1.5;
      a nonconvex domain | 0.5625 | var a in [-3,3]; minimize f: (a - 0.25)^2 + sqrt(a^2 - 1);
      a vertical tangent at the optimum | 6 | var a >= 0; var b >= 0; minimize f: 5*sqrt(a) + 3*sqrt(b); s.t. r: a + b = 4;
      an entropy near zero | -0.006737946999085 | var a in [0,1]; minimize f: a*log(a) + 4*a;
      an entropy whose infimum is not attained | 0 | var a in [0,1]; minimize f: -a*log(a) + a;
      an entropy of a falling form | -0.367879441171442 | var a in [0,4]; var b in [0,1]; minimize f: (b - 3*a)*log(b - 3*a);
      a saturating quotient of a free variable | 0.25 | var a >= 1; minimize f: a/(a + 3);
      a set of one point | -9 | var a; var b; minimize f: -a^2; s.t. l: a^2 + b^2 <= 9; s.t. r: (a-5)^2 + b^2 <= 4;
      rows that meet only up to rounding | 0.3 | var a; var b; var c; minimize f: c; s.t. p: 10*a = 1; s.t. q: 10*b = 2; s.t. r: a + b = c; s.t. s: 10*c = 3;
      a bound from a row whose numbers nearly cancel | 2.21 | var a; minimize f: a; s.t. p: -0.3*(7 - 1e-3*a) >= -2.099337; s.t. q: 0.45*a <= 0.9945;
      a value from a row whose numbers nearly cancel | -1 | var a in [-2,-1]; var b; minimize f: a; s.t. p: -0.3*(b - 0.5) + 1500 = 1500.078; s.t. q: 2*a - 7.5*b = -3.8;
      a product with a row whose numbers nearly cancel | 0.4701063709417263 | var a in [-1.99,0.01]; var b <= 0.47; minimize f: sqrt(a^2 + b^2); s.t. p: a - 0.3*b <= -0.131; s.t. q: 2*(a - 2290) = -4579.98;
      a value from a row on the edge of a domain | 0 | var a in [0,3]; minimize f: acos(a); s.t. r: 4*(2 - 0.3*a) = 6.8;
      many distances under a row that meets a bound | -36 | var a in [3,5]; var b in [0,1]; minimize f: -sum{i in 1..8} sqrt((a - 3)^2 + (b - i)^2); s.t. r: 0.1*a <= 0.3;
      coefficients that cancel but for rounding | 1 | var a in [1,2]; minimize f: a^3; s.t. r: 1.2*a - 0.3*a - 0.9*a = 0;
      constants that cancel but for rounding | -3.96 | var a in [-3.96,0]; var b in [0,1]; minimize f: a; s.t. r: -0.5*(0.3 - 1e-6*a) + 0.1*(1.5 - b) + 0.1*b = -1.98e-6;
      a corner over a reciprocal | 0.4 | var a in [1,4]; var b in [1,4]; minimize f: abs(1 - 3/a) + abs(1 - 3/b); s.t. r: a + b = 5;
      terms of very different size | -2.5e11 | var a in [0,1000]; var b in [0,1000]; minimize f: a^4 - a^2*b^2;
      a pole inside the box | 2 | var a in [-5,7]; minimize f: a^2 + 1/a^2;
      a narrow well | -1 | var a in [-1000,1000]; minimize f: -exp(-1e6*(a - 321.5)^2);
      many waves | -0.999 | var a in [1,500]; minimize f: sin(a)^3 + 0.001;
      an objective through an equation | -4 | var t; var a in [-1,2]; minimize f: t; s.t. r: t = -a^2;
      an objective variable with a bound | -3 | var t >= -3; var a in [-1,2]; minimize f: t; s.t. r: t >= -a^2;
      a keep-out zone | 1 | var a; var b; minimize f: (a-1)^2 + b^2; s.t. r: a^2 + b^2 >= 4;
      two curves that cross | 1 | var a; var b; maximize f: a; s.t. p: b = a^5; s.t. q: b = a^2;
      complementarity | 1 | var a >= 0; var b >= 0; minimize f: (a-1)^2 + (b-2)^2; s.t. r: a*b = 0;
      a variable exponent | 0.692200627555346 | var a in [0.01,3]; minimize f: a^a;
      a search for any point | 0 | var a; var b; s.t. p: a^2 + b^2 = 25; s.t. q: a*b = 12;
      """)
  void provesTheOptimum(String kind, double optimum, String model) {
    Texts.assertProves(optimum, Texts.read(model), Texts.solve(model, NODE_LIMIT));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a quadratic given entry by entry | -3 | var a; var b; minimize f: a^2 + a*b + b^2 - 3*a;
      a norm | 5 | var a; var b; minimize f: sqrt(a^2 + b^2); s.t. r: 3*a + 4*b = 25;
      log-sum-exp | 0.693147180559945 | var a; var b; minimize f: log(exp(a) + exp(b)); s.t. r: a + b = 0;
      a quadratic over a linear form | 6 | var a; var b >= 0.1; minimize f: (a^2 + 9)/b + b;
      a geometric mean | 2 | var a >= 0; var b >= 0; maximize f: sqrt(a*b); s.t. r: a + b <= 4;
      a maximum of convex parts | 1 | var a; var b; minimize f: max((a-1)^2, (a+1)^2) + abs(b - a);
      exponentials in rows | 1 | var a; var t; minimize f: t; s.t. p: exp(a) <= t; s.t. q: exp(-a) <= t;
      """)
  void endsAConvexModelAtTheRoot(String kind, double optimum, String model) {
    Result result = Texts.solve(model, NODE_LIMIT);
    Texts.assertProves(optimum, Texts.read(model), result);
    assertEquals(1, result.nodes());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      crossed bounds | INFEASIBLE | var a >= 3, <= 2; minimize f: -a^2;
      a row that fixes the objective outside its bounds | INFEASIBLE | var a in [0,4]; minimize f: a; s.t. r: 2*a = 500;
      short by a hair | INFEASIBLE | var a in [0,7]; var b in [0,7]; minimize f: -a*b; s.t. r: 9000*a + 9000*b >= 126001;
      a ray but no point | INFEASIBLE | var t; var a >= 0; var b >= 0; maximize f: t; s.t. p: a - b >= 2; s.t. q: a - b <= 1;
      an empty domain | INFEASIBLE | var a in [-2,-1]; minimize f: log(a);
      curves that do not cross | INFEASIBLE | var a; var b; s.t. p: a^2 + b^2 = 1; s.t. q: a*b = 0.6;
      a linear ray | UNBOUNDED | var a >= 0; var b >= 0; maximize f: a + b; s.t. r: 0.3*a - 0.7*b = 1;
      a stationary saddle | UNBOUNDED | var a; var b; minimize f: a^2 - 2*b^2 + a*b;
      a product beside a circle | UNBOUNDED | var a; var b; var c; minimize f: a*c; s.t. r: a^2 + b^2 = 3;
      a saddle on a plane | UNBOUNDED | var a; var b; var c; minimize f: a*b; s.t. r: 0.3*a + 0.7*b + 0.1*c = 1.1;
      a slow fall towards infinity | UNBOUNDED | var a >= 1; minimize f: -log(a);
      an odd power | UNBOUNDED | var a; var b in [0,1]; minimize f: a^3 + b;
      """)
  void concludesWithoutAnOptimum(String kind, Status status, String model) {
    assertEquals(status, Texts.solve(model, NODE_LIMIT).status());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a sign from a curved row | -9 | var a; var b >= 0; minimize f: 3*(a - 0.1*b)^2*a + 1.8*b + 4.5*a - 9; s.t. r: (a - 1)*a <= 0;
      a sign that a domain needs too | 1.75 | var a >= 0; var b <= 2; minimize f: 0.5*b*a + 0.25*abs(7 - 3*b); s.t. p: 1.5*((b - 7)*b)^0.5 + 1e6*sqrt(a)^2 >= -1.5; s.t. q: 2*b*(7 - 0.5*b) >= 0;
      a domain under a numerator fixed at zero | -0.0333333 | var a; var z in [0,0]; minimize f: (z/sqrt(1 - 3*a))^2 - 0.1*a;
      a domain under a factor that starts at zero | -5 | var a; var b in [0,1]; minimize f: b*sqrt(5 - a) - a;
      slopes that cancel on paper | 0 | var a; var b; var c; minimize f: 0.1*a + 0.2*b - 0.3*c + exp(a); s.t. p: a = c; s.t. q: b = c;
      a row of one point | 0 | var a; var b; minimize f: a*b; s.t. r: a^4 = 0;
      """)
  void findsNoRayThatLeavesADomainOrStartsJustOutsideARow(
      String kind, double optimum, String model) {
    Result result = Texts.solve(model, 500);
    assertNotEquals(Status.UNBOUNDED, result.status());
    assertTrue(result.bound() <= optimum);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a logarithm that falls for ever | var a in [0,1]; minimize f: log(a);
      a pole | var a in [-1,1]; minimize f: 1/a;
      """)
  void claimsNoBoundWhereThereIsNone(String kind, String model) {
    Result result = Texts.solve(model, NODE_LIMIT);
    assertEquals(Status.UNPROVEN, result.status());
    assertEquals(Double.NEGATIVE_INFINITY, result.bound());
  }
}
