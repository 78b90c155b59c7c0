package org.cleave.io.internal.common;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/** The quadratic problem that an LP or MPS file states, while its bounds are still to come. */
public final class Draft {
  /** As in CPLEX, a bound or a right side of this size or more is infinite. */
  public static final double INFINITE = 1e20;

  /** A variable. */
  public static final class Column {
    public final String name;
    public final int index;
    private double lower;
    private double upper = Double.POSITIVE_INFINITY;
    private boolean lowerGiven;
    private boolean upperGiven;
    private int upperOffset;
    private boolean integer;
    private boolean binary;

    Column(String name, int index) {
      this.name = name;
      this.index = index;
    }

    public void setLower(double bound) {
      lower = widened(bound);
      lowerGiven = true;
    }

    public void setUpper(double bound, int offset) {
      upper = widened(bound);
      upperGiven = true;
      upperOffset = offset;
    }

    public boolean hasBounds() {
      return lowerGiven || upperGiven;
    }

    public void makeInteger() {
      integer = true;
    }

    /** Bounds within 0 and 1 stay, as writers fix a binary variable by them. */
    public void makeBinary() {
      binary = true;
    }

    private Variable toVariable() {
      if (binary) {
        return Variable.integer(name, Math.max(lower, 0), Math.min(upper, 1));
      }
      return integer ? Variable.integer(name, lower, upper) : Variable.of(name, lower, upper);
    }
  }

  private record Row(String name, double lower, Polynomial body, double upper) {}

  private final Source source;
  private final Reading reading;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final List<Row> rows = new ArrayList<>();

  public Draft(Source source, Reading reading) {
    this.source = source;
    this.reading = reading;
  }

  public static double widened(double limit) {
    return Math.abs(limit) >= INFINITE ? limit * Double.POSITIVE_INFINITY : limit;
  }

  public @Nullable Column find(String name) {
    return columns.get(name);
  }

  /** Returns the column of a name, which is new if the name is. */
  public Column column(String name, int offset) {
    Column column = columns.get(name);
    if (column == null) {
      requireRoom(columns.size(), "variables", offset);
      column = new Column(name, columns.size());
      columns.put(name, column);
    }
    return column;
  }

  public int columnCount() {
    return columns.size();
  }

  public void addRow(String name, double lower, Polynomial body, double upper, int offset) {
    requireRoom(rows.size(), "constraints", offset);
    rows.add(new Row(name, widened(lower), body, widened(upper)));
  }

  private void requireRoom(int count, String what, int offset) {
    if (count == Limits.ENTITIES) {
      throw source.fault(offset, Limits.exceeded(what, Limits.ENTITIES));
    }
  }

  /**
   * Warns of a negative upper bound with no lower one, on which readers disagree. CPLEX drops the
   * lower bound of 0 in an MPS file, and keeps it in an LP file.
   */
  public void settleNegativeUpperBounds(boolean dropsLower) {
    for (Column column : columns.values()) {
      if (column.upper < 0 && !column.lowerGiven) {
        column.lower = dropsLower ? Double.NEGATIVE_INFINITY : 0;
        String outcome = dropsLower ? "is taken as -infinity" : "stays 0, which no point can meet";
        reading.warnOnce(
            "negative upper bound",
            source,
            column.upperOffset,
            column.name
                + " has a negative upper bound and no lower one; as in CPLEX, that "
                + outcome);
      }
    }
  }

  public Problem toProblem(boolean maximizes, Polynomial objective) {
    List<Variable> variables = new ArrayList<>(columns.size());
    for (Column column : columns.values()) {
      reading.tick();
      variables.add(column.toVariable());
    }
    try {
      Expression goal = objective.over(variables, reading);
      Problem.Builder problem = maximizes ? Problem.maximize(goal) : Problem.minimize(goal);
      for (Row row : rows) {
        problem.subjectTo(
            row.body()
                .over(variables, reading)
                .between(row.lower(), row.upper())
                .named(row.name()));
      }
      reading.poll();
      return problem.variables(variables).build();
    } catch (IllegalArgumentException e) {
      throw new Fault(source.name(), "its coefficients overflow: " + e.getMessage());
    }
  }
}
