package org.cleave.report.internal.sheet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Result;
import org.cleave.model.Constraint;
import org.cleave.model.Variable;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.run.Solution;
import org.cleave.report.internal.sheet.Sheet.Column;
import org.cleave.report.internal.sheet.Sheet.Row;
import org.cleave.report.internal.text.Figure;

/** The tables of a run's variables and constraints, and of two runs side by side. */
public final class Sheets {
  /** Values this close to zero, or to each other for their size, differ by rounding alone. */
  private static final double NOISE = 1e-9;

  /** Up to here every whole number is a double, and is written with all its digits. */
  private static final double LARGEST_WHOLE = 0x1p53;

  private static final Sheet NO_POINT = Sheet.empty("There is no point to show.");

  private Sheets() {}

  /** Lists the best point. Kinds and reduced costs get a column where there are any. */
  public static Sheet variables(Run run) {
    return variables(
        run.solution().entries(),
        variable ->
            run.result().map(r -> r.reducedCost(variable).orElse(Double.NaN)).orElse(Double.NaN));
  }

  /** Lists one of the other local optima. */
  public static Sheet variables(Run run, Incumbent point) {
    List<Solution.Entry> entries =
        run.solution().entries().stream()
            .map(best -> new Solution.Entry(best.variable(), point.value(best.variable())))
            .toList();
    return variables(entries, variable -> Double.NaN);
  }

  /** Lists the constraints at the point that a solve has ended with. */
  public static Sheet constraints(Run run) {
    return constraints(run, name -> true);
  }

  static Sheet constraints(Run run, Predicate<String> isWanted) {
    if (run.solution().size() == 0 || run.result().isEmpty()) {
      return run.result().isEmpty()
          ? Sheet.empty("They are listed when a solve has ended.")
          : NO_POINT;
    }
    Result result = run.result().get();
    List<Row> rows = new ArrayList<>();
    boolean lacksDual = false;
    for (Constraint row : run.solution().constraints()) {
      if (isWanted.test(row.name())) {
        double value = result.value(row.body());
        double slack = result.slack(row);
        OptionalDouble dual = result.dual(row);
        lacksDual |= dual.isEmpty() && result.multiplier(row).isPresent();
        rows.add(
            new Row(
                List.of(
                    row.name(), value, row.lower(), row.upper(), slack, dual.orElse(Double.NaN)),
                !isNoise(slack, value)));
      }
    }
    String remark =
        lacksDual
            ? "A row has no dual where raising and lowering its side have different prices."
            : "";
    return rows.isEmpty()
        ? Sheet.empty("The model has no constraints.")
        : new Sheet(
                columns("Constraint", "Value", "Lower", "Upper", "Slack", "Dual"),
                rows,
                "slack rows",
                remark)
            .withoutBlankColumns();
  }

  /** Sets the variables of two runs side by side, matched by name. */
  public static Sheet comparison(String title, Run run, String otherTitle, Run other) {
    Map<String, Object> values = valuesByName(run);
    Map<String, Object> others = valuesByName(other);
    Set<String> names = new LinkedHashSet<>(values.keySet());
    names.addAll(others.keySet());
    List<Row> rows = new ArrayList<>();
    for (String name : names) {
      Number value = (Number) values.getOrDefault(name, Double.NaN);
      Number earlier = (Number) others.getOrDefault(name, Double.NaN);
      double difference = value.doubleValue() - earlier.doubleValue();
      boolean isEqual = isNoise(difference, value.doubleValue());
      rows.add(new Row(List.of(name, value, earlier, isEqual ? 0 : difference), isEqual));
    }
    String remark =
        Stream.of(Figure.STATUS, Figure.BEST_VALUE, Figure.NODES, Figure.TIME)
            .map(
                figure ->
                    figure.label() + ": " + figure.of(run) + " against " + figure.of(other) + ".")
            .collect(Collectors.joining(" "));
    return new Sheet(columns("Variable", title, otherTitle, "Difference"), rows, "equal", remark);
  }

  /** Returns an entry's value as a cell. */
  static Object cell(Solution.Entry entry) {
    double value = entry.value();
    boolean isWhole = entry.variable().isInteger() && value == Math.rint(value);
    return isWhole && Math.abs(value) <= LARGEST_WHOLE ? (Object) (long) value : (Object) value;
  }

  static boolean isZero(double value) {
    return isNoise(value, 0);
  }

  private static Sheet variables(List<Solution.Entry> entries, ToDoubleFunction<Variable> costs) {
    List<Row> rows = new ArrayList<>();
    for (Solution.Entry entry : entries) {
      Variable x = entry.variable();
      String kind = !x.isInteger() ? "" : x.lower() == 0 && x.upper() == 1 ? "binary" : "integer";
      rows.add(
          new Row(
              List.of(x.name(), cell(entry), x.lower(), x.upper(), costs.applyAsDouble(x), kind),
              isZero(entry.value())));
    }
    List<Column> columns = columns("Variable", "Value", "Lower", "Upper", "Reduced cost");
    columns.add(Column.text("Kind"));
    return rows.isEmpty() ? NO_POINT : new Sheet(columns, rows, "zeros", "").withoutBlankColumns();
  }

  private static Map<String, Object> valuesByName(Run run) {
    Map<String, Object> values = new LinkedHashMap<>();
    run.solution().entries().forEach(entry -> values.put(entry.variable().name(), cell(entry)));
    return values;
  }

  private static List<Column> columns(String name, String... numbers) {
    List<Column> columns = new ArrayList<>(List.of(Column.text(name)));
    Stream.of(numbers).map(Column::numeric).forEach(columns::add);
    return columns;
  }

  private static boolean isNoise(double difference, double size) {
    return Math.abs(difference) <= NOISE * Math.max(1, Math.abs(size));
  }
}
