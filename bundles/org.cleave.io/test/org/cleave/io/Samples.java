package org.cleave.io;

import java.util.Map;

/** A file of each format that uses much of it. */
final class Samples {
  static final String MOD =
      """
      # Shipping from Malmö, with economies of scale.
      set FROM; set TO ordered;
      set LINKS within FROM cross TO;
      param supply{FROM} >= 0; param demand{TO} default 1;
      param rate{LINKS} > 0;
      param periods integer := 2;
      var ship{(i, j) in LINKS} >= 0, <= supply[i], := 1;
      var sent{i in FROM} = sum{(i, j) in LINKS} ship[i, j];
      minimize cost: sum{(i, j) in LINKS} rate[i, j] * sqrt(ship[i, j])
        - (if periods > 1 then 0.5 else 0) * max{i in FROM} sent[i]^2;
      subject to limit{i in FROM}: sent[i] <= supply[i];
      s.t. need{j in TO: ord(j) <= periods}: 0.5 <= sum{(i, j) in LINKS} ship[i, j] / demand[j] <= 2;
      data;
      param: FROM: supply := Malmö 3 'Le Havre' 4.5;
      set TO := a b;
      set LINKS := (Malmö, *) a b ('Le Havre', b);
      param rate: a b := Malmö 1 2 'Le Havre' . 3;
      let demand['b'] := 2;
      """;

  static final String LP =
      """
      \\ Two crèmes.
      Maximize
       gain: 3 crème - 2 y + [ crème ^ 2 - 4 crème * y ] / 2 + 7
      Subject To
       cap: crème + 2.5 y + z <= 14
       disc: - z + [ y^2 ] >= -3
       crème - y = 0.5
      Bounds
       -1 <= y <= 4
       z free
       crème <= 9
      End
      """;

  static final String MPS =
      """
      * Two crèmes.
      NAME sample
      OBJSENSE
          MAX
      ROWS
       N gain
       L cap
       G disc
       E c3
      COLUMNS
          crème gain 3 cap 1
          crème c3 1
          y gain -2 cap 2.5
          y c3 -1
          z cap 1 disc -1
      RHS
          rhs gain -7 cap 14
          rhs disc -3 c3 0.5
      BOUNDS
       LO b y -1
       UP b y 4
       FR b z
       UP b crème 9
      QUADOBJ
          crème crème 1
          crème y -2
      QCMATRIX disc
          y y 1
      ENDATA
      """;

  static final String NL_HEADER =
      """
      g3 1 1 0 # problem café
       2 1 1 0 0
       1 1
       0 0
       2 2 2
       0 0 0 1
       0 0 0 0 0
       2 2
       0 0
       1 0 0 0 0
      """;

  static final String NL =
      NL_HEADER
          + """
          S4 1 scale
          0 2.5
          V2 1 0
          1 3
          o44 # exp
          v0
          C0
          o2
          v2
          v2
          O0 1
          o1
          o16
          v2
          o0
          o5
          v0
          n2
          n-1.5
          d1
          0 1
          x1
          1 0.25
          r
          1 40
          b
          0 -1 2
          3
          k1
          1
          J0 2
          0 0
          1 1
          G0 2
          0 4
          1 0
          """;

  private Samples() {}

  static String of(String extension) {
    return Map.of("mod", MOD, "lp", LP, "mps", MPS, "nl", NL).get(extension);
  }
}
