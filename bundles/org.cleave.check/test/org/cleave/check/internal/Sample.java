package org.cleave.check.internal;

import static org.cleave.check.internal.Texts.nl;

import java.util.List;

/**
 * A small model with a valid proof, written as a solver would prove one of its steps.
 *
 * @param falseClaim one that a point of the model disproves
 */
record Sample(String name, String model, String claim, String falseClaim, String steps) {
  String proof() {
    return Texts.proof(claim, steps.strip());
  }

  @Override
  public String toString() {
    return name;
  }

  static List<Sample> all() {
    return List.of(
        freeColumns(),
        mixedIntegerRounding(),
        objectiveStep(),
        probing(),
        backwardPropagation(),
        eigenvectors(),
        semidefinite(),
        tangentOnAllReals(),
        entropy(),
        chords(),
        parabola(),
        largest(),
        norm());
  }

  /** The exact multipliers are 1/3 and 10/3, which no double holds. */
  private static Sample freeColumns() {
    return new Sample(
        "free columns",
        nl("3,3", 0, "o0 v0 v1", "2 3: o0 o2 n2 v0 v1", "2 0.3: o0 o2 n0.1 v0 o2 n0.2 v1"),
        "bound 1.999999",
        "bound 2.001",
        "close : 1 o 0.3333333333333333 lr0 3.333333333333333 lr1");
  }

  /** From x + z ≥ 1.5 with z whole and x ≥ 0 follows 2x + z ≥ 2. */
  private static Sample mixedIntegerRounding() {
    return new Sample(
        "mixed-integer rounding",
        nl("2 0,0 0 4", 1, "o0 o2 n2 v0 v1", "2 1.5: o0 v0 v1"),
        "bound 1.99",
        "bound 2.001",
        """
        define y0 : 1 x1
        split y0 <= 1
        sum f0 : 2 x0 1 x1 -2 : 2 lr0 1 uy0 1 dy0
        else
        sum f0 : 2 x0 1 x1 -2 : 2 lx0 1 ly0 -1 dy0
        join
        close : 1 o 1 f0
        """);
  }

  private static Sample objectiveStep() {
    return new Sample(
        "whole numbers",
        nl("0 0 3,0 0 3", 2, "o0 v0 v1", "2 3: o0 o2 n2 v0 o2 n2 v1"),
        "bound 1.99",
        "bound 2.001",
        """
        round f0 : 1 x0 1 x1 -2 : 0.5 lr0
        close : 1 o 1 f0
        """);
  }

  private static Sample probing() {
    return new Sample(
        "probing",
        nl("0 0 4,0 0 1", 1, "v0", "2 2: o0 v0 o2 n2 v1", "2 0: o1 v0 o2 n3 v1"),
        "bound 1.99",
        "bound 2.001",
        """
        split x1 >= 1
        narrow x0 : 1 lr1
        else
        narrow x0 : 1 lr0
        join
        close : 1 o
        """);
  }

  private static Sample backwardPropagation() {
    return new Sample(
        "propagation through a product",
        nl("2 0,0 0 2", 0, "v0", "2 3: o2 v0 v1"),
        "bound 1.49",
        "bound 1.501",
        """
        define y0 : 1 x0 x1
        narrow y0 : 1 lr0 1 dy0
        narrow x0 x1 : 1 dy0
        narrow y0
        close : 1 o
        """);
  }

  /** 2xy is ((x + y)² − (x − y)²)/2, here with a rounded eigenvector. */
  private static Sample eigenvectors() {
    return new Sample(
        "eigenvectors and a secant",
        nl("0 -1 1,0 -1 1", 0, "o2 n2 o2 v0 v1"),
        "bound -2.0001",
        "bound -1.999",
        """
        define y0 : 0.7071067811865476 x0 -0.7071067811865475 x1
        expand f0 : 2 x0 x1 1 y0 y0 1e-14 : 0.5 [ 1 x0 1 x1 ]
        close : 1 o 1 f0 1 ly0 uy0
        """);
  }

  /** A Cholesky factor gives −1.5, and a triangle inequality −1. */
  private static Sample semidefinite() {
    return new Sample(
        "squares and triangles",
        nl("0 -1 1,0 -1 1,0 -1 1", 0, "o54 3 o2 v0 v1 o2 v0 v2 o2 v1 v2"),
        "bound -1.0001",
        "bound -0.999",
        """
        sum f0 : 1 x0 x1 1 x0 x2 1 x1 x2 1.5 : 0.5 [ 1 x0 1 x1 1 x2 ] 0.5 lx0 ux0 0.5 lx1 ux1 \
        0.5 lx2 ux2
        close : 1 o 0.5 lx0 lx1 lx2 0.5 ux0 ux1 ux2
        """);
  }

  /** The proof's own logarithm is defined because it is the twin of the model's. */
  private static Sample tangentOnAllReals() {
    return new Sample(
        "a twin, and a tangent without bounds",
        nl("3", 0, "o1 v0 o43 o0 v0 n1"),
        "bound -1e-9",
        "bound 0.001",
        """
        define y0 : 1 x0 1
        define y1 log y0
        curve f0 y0 1 : 1 y0 -1 y1 -0.999999999999
        expand f1 : 1 y1 -1 x0 -1e-9 : 1 o
        close : 1 f0 1 f1 -1 dy0
        """);
  }

  private static Sample entropy() {
    return new Sample(
        "x log x from zero",
        nl("0 0 2", 0, "o2 v0 o43 v0"),
        "bound -0.36788",
        "bound -0.36",
        """
        curve f0 x0 : 1 x0 x1 0.3678795
        close : 1 o 1 f0
        """);
  }

  private static Sample chords() {
    return new Sample(
        "a chord between whole numbers",
        nl("0 -5 5", 1, "o1 o5 v0 n2 o2 n3 v0"),
        "bound -2.001",
        "bound -1.999",
        """
        curve f0 x0 : 1 x0 x0 -3 x0 2
        close : 1 o 1 f0
        """);
  }

  private static Sample parabola() {
    return new Sample(
        "a parabola",
        nl("0 -0.5 0.5,0 -0.5 0.5", 0, "o0 o46 o0 v0 v1 o5 o1 v0 v1 n2"),
        "bound 0.499",
        "bound 0.541",
        """
        curve f0 x2 : 1 x3 0.5 x2 x2 -0.9999999
        expand f1 : -0.0009 : 1 o 1 f0 1.5 [ 1 x0 -1 x1 ] 1 lx0 ux0 1 lx1 ux1
        close : 1 f1
        """);
  }

  private static Sample largest() {
    return new Sample(
        "the larger of two",
        nl("3", 0, "o12 2 v0 o1 n2 v0"),
        "bound 0.999",
        "bound 1.001",
        """
        curve f0 x1 : 1 x2 -1 x1
        curve f1 x1 : 1 x2 1 x1
        close : 1 o 0.25 f0 0.25 f1 0 dx3
        """);
  }

  private static Sample norm() {
    return new Sample(
        "a norm",
        nl("0 -4 4,0 -4 4", 0, "o39 o0 o5 v0 n2 o2 n4 o5 v1 n2", "2 5: o0 o2 n3 v0 o2 n8 v1"),
        "bound 0.999",
        "bound 1.001",
        """
        norm f0 x3 : 0.599999 x0 1.6 x1
        close : 1 o 1 f0 0.2 lr0
        """);
  }
}
