package org.cleave.report.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Map;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.report.internal.Runs;
import org.cleave.report.internal.run.Solution;
import org.cleave.report.internal.text.SolutionQuery.Order;
import org.junit.jupiter.api.Test;

/** Numbers, tables and spreadsheets. */
class TextTest {
  @Test
  void numbersAreShortAndKeepTheirSize() {
    assertEquals("-17", Numbers.value(-17.000000001));
    assertEquals("0", Numbers.value(-0.0));
    assertEquals("1.5e-7", Numbers.value(1.5e-7));
    assertEquals("1.2345679e10", Numbers.value(12_345_678_901.0));
    assertEquals("0.0099%", Numbers.gap(9.9e-5));
    assertEquals(Numbers.ABSENT, Numbers.value(Double.NaN));
    assertEquals("1:01:05", Numbers.time(3665));
  }

  @Test
  void namesStayTextInASpreadsheet() {
    Map<String, String> cells =
        Map.of(
            "=1+1", "'=1+1",
            "@SUM(A1)", "'@SUM(A1)",
            "-x", "'-x",
            "1e5", "'1e5",
            "SEPT2", "'SEPT2",
            "True", "'True",
            "ship[2,3]", "\"ship[2,3]\"",
            "a;=b", "\"a;=b\"",
            "x[\"a\nb\"]", "\"x[\"\"a\nb\"\"]\"",
            "größe", "größe");
    cells.forEach(
        (name, cell) ->
            assertEquals(
                "\uFEFFvariable,value,lower,upper\r\n" + cell + ",-0.1,0.0,\r\n",
                Spreadsheet.csv(List.of(new Solution.Entry(Variable.nonNegative(name), -0.1)))));
  }

  @Test
  void theClipboardGetsTabs() {
    String text =
        Spreadsheet.clipboard(List.of(new Solution.Entry(Variable.of("x[1,2]", 0, 1), 1)));
    assertEquals("x[1,2]\t1.0\t0.0\t1.0", text.lines().toList().get(1));
  }

  @Test
  void rowsAreFilteredAndSortedByNumberWithinNames() {
    List<Variable> all =
        List.of(Variable.of("X[10]", 0, 1), Variable.of("y", 0, 4), Variable.of("x[2]", 0, 1));
    Problem problem = Problem.minimize(Functions.max(all)).variables(all).build();
    Solution solution = Runs.solve(problem, 2, 1, 1).solution();
    assertEquals(List.of("X[10]", "y", "x[2]"), names(SolutionQuery.ALL, solution));
    assertEquals(
        List.of("x[2]", "X[10]"),
        names(new SolutionQuery(" x[", false, Order.NAME, false), solution));
    assertFalse(names(new SolutionQuery("", true, Order.MODEL, false), solution).contains("x[2]"));
    assertEquals("y", names(new SolutionQuery("", false, Order.UPPER, true), solution).get(0));
  }

  private static List<String> names(SolutionQuery query, Solution solution) {
    return query.select(solution).stream().map(row -> row.variable().name()).toList();
  }
}
