package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.cleave.engine.Options;
import org.cleave.engine.Structure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is called convex is convex, and what the method treats as convex is called so. */
class DescriptionTest {
  @Test
  void anInfeasibleNonconvexModelIsNotCalledConvex() {
    Structure found =
        explain("var a in [0,2]; var b in [0,2]; minimize f: -a*b; s.t. r: a*b >= 5;");
    assertFalse(found.reason().contains("convex"), found.reason());
    assertEquals("-a*b", found.concavePart());
    assertEquals(List.of("r"), found.nonconvexRows());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a quadratic given entry by entry | minimize f: a^2 + a*b + b^2 + sin(c);
      a geometric mean | minimize f: -sqrt(a*b) + sin(c);
      a square over a variable | minimize f: a^2/b + sin(c);
      a sign that a row gives | minimize f: d^3 + sin(c); s.t. r: d >= a + b;
      a convex row given entry by entry | minimize f: sin(c); s.t. r: a^2 - a*b + b^2 <= c;
      """)
  void convexTermsAreListedAsConvex(String kind, String model) {
    Structure found = explain("var a in [1,2]; var b in [1,2]; var c in [0,9]; var d; " + model);
    assertEquals("sin(c)", found.concavePart());
    assertEquals(List.of(), found.nonconvexRows());
  }

  private static Structure explain(String model) {
    return Texts.SOLVER
        .explain(Texts.read(model), Options.builder().method("envelope").build())
        .structure();
  }
}
