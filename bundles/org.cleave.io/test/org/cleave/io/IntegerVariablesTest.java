package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;

/** Each format's ways to say that a variable is integer. */
class IntegerVariablesTest {
  private static List<String> variables(String extension, String text) throws ModelException {
    Problem problem = Models.read(extension, text);
    return Models.listing(problem).lines().limit(problem.variables().size()).toList();
  }

  @Test
  void inAModel() throws ModelException {
    assertEquals(
        List.of("n >= 2 integer", "0 <= b <= 1 integer", "c = 1 integer", "3 <= k <= 5 integer"),
        variables("mod", "var n integer >= 2; var b binary; var c binary, >= 1; var k in 3..5;"));
    Models.assertRefused("mod", "var x; var y integer = x;", "cannot have bounds or be integer");
  }

  @Test
  void inAnLpFile() throws ModelException {
    assertEquals(
        List.of("x >= 0", "0 <= n <= 7 integer", "0 <= b <= 1 integer", "c = 1 integer"),
        variables(
            "lp", "min x + n + b + c\nbounds\n n <= 7\n b free\n c = 1\ngen n\nbin\n b c\nend"));
  }

  @Test
  void inAnMpsFile() throws ModelException {
    String text =
        """
        ROWS
         N cost
        COLUMNS
         M 'MARKER' 'INTORG'
         bare cost 1
         low cost 1
         M 'MARKER' 'INTEND'
         x cost 1
         b cost 1
         n cost 1
        BOUNDS
         LO B low 2
         BV B b
         LI B n -3
         UI B n 4
        ENDATA
        """;
    assertEquals(
        List.of(
            "0 <= bare <= 1 integer",
            "low >= 2 integer",
            "x >= 0",
            "0 <= b <= 1 integer",
            "-3 <= n <= 4 integer"),
        variables("mps", text));
    assertTrue(Models.warnings("mps", text).get(0).contains("5:2: bare is integer and has no"));
  }

  @Test
  void inAnNlFileByPosition() throws ModelException {
    String text =
        "g3 1 1 0\n9 0 1 0 0\n0 0\n0 0\n4 6 2\n0 0 0 1\n1 1 1 1 1\n0 0\n0 0\n0 0 0 0 0\nO0 0\nn0\nb\n"
            + "2 0\n".repeat(9);
    assertEquals(
        List.of(
            "v0 >= 0",
            "v1 >= 0 integer",
            "v2 >= 0",
            "v3 >= 0 integer",
            "v4 >= 0",
            "v5 >= 0 integer",
            "v6 >= 0",
            "0 <= v7 <= 1 integer",
            "v8 >= 0 integer"),
        variables("nl", text));
    Models.assertRefused("nl", text.replace("1 1 1 1 1", "0 0 3 0 0"), "more discrete variables");
  }
}
