package org.cleave.report.internal.sheet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Options;
import org.cleave.engine.Status;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.report.internal.Runs;
import org.cleave.report.internal.infeasible.Relaxation;
import org.cleave.report.internal.infeasible.Shortfall;
import org.cleave.report.internal.run.Diagnosis;
import org.cleave.report.internal.run.Recording;
import org.cleave.report.internal.run.Run;
import org.junit.jupiter.api.Test;

/** The tables of an answer, their queries, and their text for a spreadsheet. */
class SheetTest {
  private record Point(List<Double> list) implements Incumbent {
    @Override
    public double[] point() {
      return list.stream().mapToDouble(value -> value).toArray();
    }

    @Override
    public double objective() {
      return 0;
    }

    @Override
    public double[] coordinates() {
      return new double[0];
    }

    @Override
    public Duration elapsed() {
      return Duration.ZERO;
    }

    @Override
    public long nodes() {
      return 0;
    }
  }

  /** Returns a run whose point is the variables' fixed values. */
  private static Run at(Variable... variables) {
    Problem problem = Problem.minimize(Constant.of(0)).variables(List.of(variables)).build();
    Recording recording = new Recording("model.mod", problem);
    recording.improved(new Point(Stream.of(variables).map(Variable::lower).toList()));
    return recording.snapshot();
  }

  private static Variable fixed(String name, double value) {
    return Variable.of(name, value, value);
  }

  private static List<String> lines(Sheet sheet) {
    return Stream.concat(
            Stream.of(
                sheet.columns().stream().map(Sheet.Column::title).collect(Collectors.joining("|"))),
            sheet.rows().stream().map(row -> String.join("|", row.texts())))
        .toList();
  }

  private static List<Object> names(SheetQuery query, Sheet sheet) {
    return query.apply(sheet).rows().stream().map(row -> row.cells().get(0)).toList();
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
                "\uFEFFvariable,value,lower,upper\r\n" + cell + ",-0.1,-0.1,-0.1\r\n",
                Spreadsheet.csv(Sheets.variables(at(fixed(name, -0.1))))));
  }

  @Test
  void integersAreWholeAndSaidToBe() {
    Sheet sheet =
        Sheets.variables(at(Variable.integer("n", 123456789, 123456789), fixed("x", 0.5)));
    assertEquals("Variable|Value|Lower|Upper|Kind", lines(sheet).get(0));
    assertEquals("n|123456789|1.2345679e8|1.2345679e8|integer", lines(sheet).get(1));
    assertEquals("x|0.5|0.5|0.5|", lines(sheet).get(2));
  }

  @Test
  void rowsAreFilteredAndSortedByNumberWithinNames() {
    Sheet sheet = Sheets.variables(at(fixed("X[10]", 1), fixed("y", 4), fixed("x[2]", 0)));
    assertEquals(List.of("x[2]", "X[10]"), names(new SheetQuery(" x[", false, 0, false), sheet));
    assertEquals(
        List.of("X[10]", "y"), names(new SheetQuery("", true, SheetQuery.UNSORTED, false), sheet));
    assertEquals(List.of("y", "X[10]", "x[2]"), names(new SheetQuery("", false, 1, true), sheet));
  }

  @Test
  void twoSubscriptsMakeATableWithGapsWhereThereIsNoVariable() {
    Run run =
        at(
            fixed("s['a,b',1]", 1),
            fixed("s['a,b',2]", 2),
            fixed("s['=o''x',2]", 3),
            fixed("t[1]", 4),
            fixed("u[1,2,3]", 5));
    Map<String, Sheet> tables = Crosstabs.of(run.solution());
    assertEquals(Set.of("s"), tables.keySet());
    assertEquals(List.of("s|1|2", "a,b|1|2", "=o'x|–|3"), lines(tables.get("s")));
    assertEquals(
        List.of("s\t1\t2", "a,b\t1.0\t2.0", "'=o'x\t\t3.0"),
        Spreadsheet.clipboard(tables.get("s")).lines().toList());
  }

  @Test
  void aWideTableIsTurned() {
    int width = Crosstabs.MAX_COLUMNS + 1;
    Run run =
        at(
            IntStream.range(0, width)
                .mapToObj(j -> fixed("x(a," + j + ")", j))
                .toArray(Variable[]::new));
    assertEquals(
        List.of("x|a", "0|0", "1|1"), lines(Crosstabs.of(run.solution()).get("x")).subList(0, 3));
  }

  @Test
  void runsAreComparedByName() {
    Sheet sheet =
        Sheets.comparison(
            "new",
            at(fixed("x", 3), fixed("y", 1)),
            "old",
            at(fixed("z", 5), fixed("y", 1), fixed("x", 1)));
    assertEquals(
        List.of("Variable|new|old|Difference", "x|3|1|2", "y|1|1|0", "z|–|5|–"), lines(sheet));
    assertEquals(List.of("x", "z"), names(new SheetQuery("", true, 3, true), sheet));
  }

  @Test
  void constraintsHaveValuesSlacksAndDuals() {
    Variable x = Variable.of("x", 0, 4);
    Problem problem =
        Problem.minimize(x.times(3))
            .subjectTo(x.atLeast(1).named("low"), x.atMost(3).named("high"))
            .build();
    Run run = Runs.solve(problem, Options.builder().duals(true));
    assertEquals(
        List.of("Constraint|Value|Lower|Upper|Slack|Dual", "low|1|1|∞|0|3", "high|1|-∞|3|2|0"),
        lines(Sheets.constraints(run)));
    assertEquals(List.of("low: value 1, slack 0, dual 3"), Values.of(run, "low"));
    assertTrue(
        Runs.page(run).contains("<td>low</td><td>1</td><td>1</td><td>∞</td><td>0</td><td>3</td>"));
  }

  @Test
  void aConflictListsItsMembers() {
    Variable x = Variable.of("x", 5, 4);
    Problem problem = Problem.minimize(x).subjectTo(x.atMost(9).named("high")).build();
    Run run = Runs.solve(problem, Options.builder().conflict(true));
    assertEquals(
        List.of("Member|Formula", "x.lb|x >= 5", "x.ub|x <= 4"),
        lines(DiagnosisSheets.conflict(run.diagnosis().conflict().orElseThrow())));
    assertTrue(Runs.page(run).contains("<td>x.lb</td><td class=\"words\">x &gt;= 5</td>"));
  }

  @Test
  void aReportHasTheRelaxation() {
    Variable x = Variable.of("x", 0, 4);
    Constraint low = x.atLeast(7).named("low");
    // Bisection knows no rows, so it would never end.
    Run run =
        Runs.solve(Problem.minimize(x).subjectTo(low).build(), Options.builder().nodeLimit(1));
    Relaxation least =
        new Relaxation(Status.OPTIMAL, 3, List.of(new Shortfall(low, 4)), Map.of(x, 4.0));
    assertTrue(
        Runs.page(run.with(new Diagnosis(Optional.empty(), Optional.of(least))))
            .contains("<td>low</td><td>3</td><td>7</td><td>4</td>"));
  }
}
