package org.cleave.cluster.internal;

import java.util.Map;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;

/** A small model for each kind of search. */
final class Models {
  private static final Map<String, String> TEXTS =
      Map.of(
          "rotated",
          """
          set N := 1..14;
          var x {N} >= -1, <= 2;
          minimize f: sum {j in N} (0.3 * x[j]^2 + cos(3 * j) * x[j])
            - sum {k in 1..9} (sum {j in N} sin(j * k + k^2) * x[j])^2 / 4;
          subject to some {i in 1..12}: sum {j in N} cos(i * j + j^2) * x[j] <= 1;
          """,
          "depots",
          """
          set P := 1..30;
          var x {1..2, 1..2} >= -1, <= 1;
          minimize f: sum {p in P} min {c in 1..2} sqrt((x[c, 1] - sin(p^2))^2 + (x[c, 2] - cos(3 * p))^2);
          """,
          "loads",
          """
          var x {1..5} >= 0, <= 1;
          minimize f: sum {j in 1..5} ((40 + j) * x[j] - 50 * x[j]^2) - 9 * x[1] * x[2];
          subject to room: 19 * x[1] + 13 * x[2] + 11 * x[3] + 7 * x[4] + 5 * x[5] <= 41;
          """,
          "cliques",
          """
          set N := 0..14;
          var x {N} >= 0, <= 1;
          maximize f: sum {i in N} x[i] * (x[(i + 1) mod 15] + x[(i + 2) mod 15] + x[(i + 6) mod 15]);
          subject to whole: sum {j in N} x[j] = 1;
          """,
          "waves",
          """
          set N := 1..5;
          var x {N} >= -3, <= 3;
          minimize f: sum {i in N, j in N: i < j} sin(x[i] * x[j] + i + 2 * j) + sum {j in N} x[j]^2 / 20;
          """,
          "mixed",
          """
          set N := 1..16;
          var n {N} integer >= 0, <= 4;
          var x {1..2} >= -2, <= 3;
          maximize f: sum {j in N} (7 + sin(j^2)) * n[j] + sin(3 * x[1] + x[2]) * x[2] - x[1]^2;
          subject to load {i in 1..5}: sum {j in N} (5 + 3 * cos(i * j^2 + i)) * n[j] + x[1] <= 61.5;
          """,
          "schedule",
          """
          set N := 1..7;
          param length {j in N} := 2 + (j * j) mod 5;
          var start {N} >= 0, <= 60;
          minimize f: sum {j in N} (3 + 2 * sin(j)) * start[j];
          subject to apart {i in N, j in N: i < j}:
            start[i] + length[i] <= start[j] or start[j] + length[j] <= start[i];
          """);

  private Models() {}

  static Problem named(String name) throws ModelException {
    return ModelReader.create().read(name + ".mod", TEXTS.get(name));
  }
}
