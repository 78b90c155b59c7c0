package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.cleave.engine.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Textbook models with free variables, poles and overflow. The optima are worked out on paper;
 * those of the fits come from a fine scan of the nonlinear parameter.
 */
class InfiniteRangesTest {
  private static final int NODE_LIMIT = 20_000;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a tail that vanishes | -0.25 | var a; minimize f: a/(4 + a^2);
      a tail that levels off | 2.118033988749895 | var a; maximize f: (2*a^2 + a)/(a^2 + 1);
      a power against an exponential | 1.3442508459323264 | var a >= 0; maximize f: a^3*exp(-a);
      a slow decay | 36787.944117144234 | var a >= 0; maximize f: a*exp(-a/1e5);
      a logarithm against a power | 0.36787944117144233 | var a >= 0; maximize f: log(a)/a;
      a root of itself | 1.444667861009766 | var a >= 0; maximize f: a^(1/a);
      a bell on a slope | 0.42888194248035344 | var a; maximize f: a*exp(-a^2);
      two decays | 0.25 | var t >= 0; maximize f: exp(-t) - exp(-2*t);
      an exponential against a cubic | -10.2161006654 | var a; minimize f: exp(a) - a^3;
      a logistic demand | 1 | var p >= 0; maximize f: p/(1 + exp(p - 2));
      a damped wave | -0.06701973970827335 | var t >= 0; minimize f: exp(-t)*cos(t);
      a hole in a wave | -0.21723362821122166 | var a; minimize f: sin(a)/a;
      a radiation law | 21.201435660549926 | var a >= 0; maximize f: a^5/(exp(a) - 1);
      a cube times a logarithm | -0.12262648039048078 | var a >= 0; minimize f: a^3*log(a);
      a root times a logarithm | -0.7357588823428847 | var a in [0,5]; minimize f: sqrt(a)*log(a);
      a logarithm at the far end | -0.18393972058572117 | var a in [0,3]; minimize f: (3 - a)^2*log(3 - a);
      two poles of one sign | -1 | var r >= 0; minimize f: 1/r^12 - 2/r^6;
      a pole against a logarithm | 1 | var a >= 0; minimize f: 1/a + log(a);
      a matched load | 2.0833333333333335 | var r >= 0; maximize f: 25*r/(r + 3)^2;
      many tails | -3.0 | var a{1..6}; minimize f: sum{i in 1..6} i*a[i]/(i^2 + a[i]^2);
      a viewing angle | 0.6435011087932844 | var d >= 0; maximize f: atan(4/d) - atan(1/d);
      a lifeguard | 7 | var a; minimize f: 5*sqrt(a^2 + 1) + 3*(1 - a);
      """)
  void boundsACurveByItsLeadingTerms(String kind, double optimum, String model) {
    assertProves(optimum, model);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a tin of given volume | 553.5810445932087 | var r >= 0; var h >= 0; minimize f: 6.283185307179586*(r^2 + r*h); s.t. v: 3.141592653589793*r^2*h = 1000;
      an open box | 48 | var a >= 0; var b >= 0; var c >= 0; minimize f: a*b + 2*a*c + 2*b*c; s.t. v: a*b*c = 32;
      the largest box | 8 | var a >= 0; var b >= 0; var c >= 0; maximize f: a*b*c; s.t. s: a*b + b*c + a*c <= 12;
      the largest box of a given surface | 8 | var a >= 0; var b >= 0; var c >= 0; maximize f: a*b*c; s.t. s: 2*(a*b + b*c + a*c) = 24;
      the largest tin | 2 | var r >= 0; var h >= 0; maximize f: r^2*h; s.t. s: r^2 + r*h <= 3;
      a gravel box | 100 | var a >= 0; var b >= 0; var c >= 0; minimize f: 40/(a*b*c) + 40*b*c + 20*a*c + 10*a*b;
      a product and two reciprocals | 6 | var a >= 0; var b >= 0; minimize f: a*b + 2/a + 4/b;
      a cone | 3.04714594401 | var r >= 0; var h >= 0; minimize f: r*sqrt(r^2 + h^2); s.t. v: r^2*h >= 3.3;
      a poster | 54 | var a >= 0; var b >= 0; minimize f: (a + 2)*(b + 3); s.t. r: a*b = 24;
      a firm's profit | 4 | var k >= 0; var l >= 0; maximize f: 6*k^(1/3)*l^(1/3) - k - 2*l;
      the nearest point of a surface | 3 | var a; var b; var c; minimize f: a^2 + b^2 + c^2; s.t. r: a*b*c = 1;
      a product that a row limits | 6 | var a >= 0; var b in [0,2]; var c >= 0; maximize f: a*b*c; s.t. r: c*a <= 3;
      resistors in parallel | 1.2 | var a in [0,2]; var b in [0,3]; maximize f: a*b/(a + b);
      a ratio of equal degrees | 0.5 | var a; var b; maximize f: a*b/(a^2 + b^2);
      a ratio that vanishes far out | 0.7071067811865476 | var a; var b; maximize f: (a + b)/(1 + a^2 + b^2);
      a saddle under a bell | 0.18393972058572117 | var a; var b; maximize f: a*b*exp(-a^2 - b^2);
      a product under decays | 0.1353352832366127 | var a >= 0; var b >= 0; maximize f: a*b*exp(-a - b);
      a kink against squares | -2.5 | var a; var b; minimize f: a^2 + b^2 - abs(a + 3*b);
      a maximum against squares | -1 | var a; var b; minimize f: a^2 + b^2 - max(a, 2*b);
      a norm against squares | -1 | var a; var b; minimize f: a^2 + 2*b^2 - 2*sqrt(a^2 + b^2);
      a cubic against quartics | -1 | var a; var b; var c; minimize f: a^4 + b^4 + c^4 - 4*a*b*c;
      six humps | -1.0316284534898774 | var a; var b; minimize f: 4*a^2 - 2.1*a^4 + a^6/3 + a*b - 4*b^2 + 4*b^4;
      a curved valley | 0 | var a; var b; minimize f: 100*(b - a^2)^2 + (1 - a)^2;
      a folium | -1 | var a >= 0; var b >= 0; minimize f: a^3 + b^3 - 3*a*b;
      """)
  void findsRangesByOrdersOfMagnitude(String kind, double optimum, String model) {
    assertProves(optimum, model);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      two waves | -5 | var a; minimize f: 3*sin(a) + 4*cos(a);
      a wave and its overtone | 2.598076211353316 | var a; maximize f: 2*sin(a) + sin(2*a);
      decimal frequencies | -1.5396007178390021 | var a; minimize f: sin(0.1*a) + sin(0.3*a);
      waves in two angles | 2.598076211353316 | var a; var b; maximize f: sin(a) + sin(b) + sin(a + b);
      a wave on a half line | 0.5 | var a >= 100; maximize f: sin(a)*cos(a);
      a wave that a row places | -1 | var a; minimize f: sin(a); s.t. r: a^2 >= 400;
      """)
  void searchesOnePeriod(String kind, double optimum, String model) {
    assertProves(optimum, model);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a far catenary | 2 | var a; minimize f: exp(a - 2000) + exp(2000 - a);
      a far valley in two variables | 2 | var a; var b; minimize f: cosh(a + 900) + cosh(b - a);
      a far bell | 1 | var a; maximize f: exp(-(a - 5000)^2);
      a divisor that overflows | 900 | var a in [900,950]; minimize f: a + 3/(2 + cosh(a));
      """)
  void findsAPointWhereOthersOverflow(String kind, double optimum, String model) {
    assertProves(optimum, model);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a decay fit | 0.0117537711006 | set D := {(1,7.9),(2,5.2),(3,3.9),(5,2.6),(8,2.1)}; var a; var k; var c; minimize f: sum{(t,y) in D} (a*exp(-k*t) + c - y)^2;
      a long decay fit | 0.805963089677 | set D := {(0,90),(10,62),(20,45),(30,36),(45,27),(60,24),(90,21)}; var a; var k; var c; minimize f: sum{(t,y) in D} (y - c - a*exp(-k*t))^2;
      a growth fit | 0.0988268168047 | set D := {(1,2.1),(2,3.9),(3,8.3),(4,15.8)}; var a; var k; minimize f: sum{(t,y) in D} (a*exp(k*t) - y)^2;
      a power law fit | 0.132969559416 | set D := {(1,2.1),(2,5.5),(3,10.6),(4,15.8),(5,22.5)}; var a; var b; minimize f: sum{(t,y) in D} (a*t^b - y)^2;
      a power law fit with an offset | 0.122952601656 | set D := {(1,3.1),(2,6.5),(3,11.6),(4,16.8),(5,23.5)}; var a; var b; var c; minimize f: sum{(t,y) in D} (a*t^b + c - y)^2;
      a saturation fit | 0.0119475580439 | set D := {(1,1.1),(2,1.6),(4,2.4),(8,2.9),(16,3.4)}; var v; var k; minimize f: sum{(s,y) in D} (v*s/(k + s) - y)^2;
      a charging fit | 0.033145244549 | set D := {(1,3.8),(2,6.4),(3,7.7),(5,9.2),(7,9.6)}; var a; var k; minimize f: sum{(t,y) in D} (a*(1 - exp(-k*t)) - y)^2;
      a geometric fit | 0.0518661697427 | set D := {(0,1.1),(1,2.1),(2,3.9),(3,8.3)}; var a; var q; minimize f: sum{(t,y) in D} (a*q^t - y)^2;
      a decay fit with a time constant | 0.0363401234483 | set D := {(0,9),(1,5.6),(2,3.2),(4,1.3)}; var a; var tau >= 0; minimize f: sum{(t,y) in D} (a*exp(-t/tau) - y)^2;
      """)
  void fitsFreeParameters(String kind, double optimum, String model) {
    assertProves(optimum, model);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a parabola above a line | INFEASIBLE | var a; var b; minimize f: a + b; s.t. p: b >= 2*a^2 + 3; s.t. q: b <= 4*a;
      an exponential above a line | INFEASIBLE | var a; s.t. p: exp(a) <= 2*a;
      a logarithm under a line | INFEASIBLE | var a; var b; s.t. p: b <= log(a); s.t. q: b >= a;
      two parabolas apart | INFEASIBLE | var a; var b; s.t. p: b >= a^2 + 1; s.t. q: a >= b^2 + 1;
      a disc beside a half plane | INFEASIBLE | var a; var b; s.t. p: a^2 + b^2 <= 1; s.t. q: a + b >= 2;
      a saddle between the axes | UNBOUNDED | var a; var b; minimize f: 2*a^2 + b^2 - 3*a*b;
      a narrow saddle | UNBOUNDED | var a; var b; minimize f: a^2 + b^2 - 2.001*a*b + a;
      a saddle in three variables | UNBOUNDED | var a; var b; var c; minimize f: a^2 + b^2 + c^2 - 1.1*(a*b + b*c + a*c);
      a free folium | UNBOUNDED | var a; var b; minimize f: a^3 + b^3 - 3*a*b;
      a quartic saddle | UNBOUNDED | var a; var b; minimize f: a^4 + b^4 - 3*a^2*b^2;
      a slope under a wave | UNBOUNDED | var a; minimize f: a + 3*sin(a);
      a root that grows for ever | UNBOUNDED | var a >= 0; maximize f: sqrt(a);
      a root beside slopes that cancel | UNBOUNDED | var a; var b >= 0; minimize f: 2*a - 2*b - sqrt(b); s.t. r: a >= b;
      returns to scale | UNBOUNDED | var k >= 0; var l >= 0; maximize f: 3*k^0.6*l^0.6 - k - 2*l;
      """)
  void concludesWithoutAnOptimum(String kind, Status status, String model) {
    assertEquals(status, Texts.solve(model, NODE_LIMIT).status());
  }

  private static void assertProves(double optimum, String model) {
    Texts.assertProves(optimum, Texts.read(model), Texts.solve(model, NODE_LIMIT));
  }
}
