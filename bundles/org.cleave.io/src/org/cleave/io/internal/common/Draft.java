package org.cleave.io.internal.common;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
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
    private boolean semicontinuous;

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

    public double lower() {
      return lower;
    }

    public double upper() {
      return upper;
    }

    public boolean hasLower() {
      return lowerGiven;
    }

    public boolean hasUpper() {
      return upperGiven;
    }

    public boolean hasBounds() {
      return lowerGiven || upperGiven || semicontinuous;
    }

    public void makeInteger() {
      integer = true;
    }

    /** Bounds within 0 and 1 stay, as writers fix a binary variable by them. */
    public void makeBinary() {
      binary = true;
    }

    /** Lets it be 0, as well as within its bounds. */
    public void makeSemicontinuous() {
      semicontinuous = true;
    }

    private Variable toVariable() {
      double from = semicontinuous ? Math.min(lower, 0) : lower;
      double to = semicontinuous ? Math.max(upper, 0) : upper;
      if (binary) {
        return Variable.integer(name, Math.max(from, 0), Math.min(to, 1));
      }
      return integer ? Variable.integer(name, from, to) : Variable.of(name, from, to);
    }
  }

  /** Ties a row to a value of a binary variable: that value implies it, or follows from it. */
  public record Indicator(
      Column column, boolean value, boolean implies, boolean follows, int offset) {}

  /** A special ordered set, whose members have weights. */
  public record OrderedSet(String name, int type, Map<Column, Double> members) {}

  private record Row(
      String name, double lower, Polynomial body, double upper, @Nullable Indicator indicator) {}

  private final Source source;
  private final Reading reading;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<OrderedSet> sets = new ArrayList<>();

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

  public void addRow(
      String name,
      double lower,
      Polynomial body,
      double upper,
      @Nullable Indicator indicator,
      int offset) {
    requireRoom(rows.size(), "constraints", offset);
    rows.add(new Row(name, widened(lower), body, widened(upper), indicator));
  }

  /** Returns a new set, which has no members yet. */
  public OrderedSet addSet(String name, int type, int offset) {
    requireRoom(rows.size() + sets.size(), "constraints", offset);
    OrderedSet set = new OrderedSet(name, type, new LinkedHashMap<>());
    sets.add(set);
    return set;
  }

  public void addMember(OrderedSet set, Column column, double weight, int offset) {
    if (set.members().put(column, weight) != null) {
      throw source.fault(offset, Source.quote(column.name) + " is in this set twice");
    }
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
    List<Expression> values = new ArrayList<>(variables);
    List<Variable> declared = new ArrayList<>(variables);
    Column unit = columns.get(Portability.unitColumn(source));
    if (unit != null && unit.lower == 1 && unit.upper == 1) {
      values.set(unit.index, Constant.of(1));
      declared.remove(unit.index);
    }
    try {
      Expression goal = objective.over(values, reading);
      Problem.Builder problem = maximizes ? Problem.maximize(goal) : Problem.minimize(goal);
      for (Row row : rows) {
        Constraint plain = row.body().over(values, reading).between(row.lower(), row.upper());
        Indicator indicator = row.indicator();
        problem.subjectTo(
            (indicator == null ? plain : tied(plain, indicator, variables)).named(row.name()));
      }
      addDisjunctions(problem, variables);
      reading.poll();
      return problem.variables(declared).build();
    } catch (IllegalArgumentException e) {
      throw new Fault(source.name(), "its coefficients overflow: " + e.getMessage());
    }
  }

  private Constraint tied(Constraint row, Indicator indicator, List<Variable> variables) {
    Variable variable = variables.get(indicator.column().index);
    if (!variable.isInteger() || variable.lower() < 0 || variable.upper() > 1) {
      throw source.fault(
          indicator.offset(), "the indicator " + variable.name() + " must be a binary variable");
    }
    Constraint test = variable.equalTo(indicator.value() ? 1 : 0);
    if (indicator.implies() && indicator.follows()) {
      return test.implies(row).and(row.implies(test));
    }
    return indicator.implies() ? test.implies(row) : row.implies(test);
  }

  private void addDisjunctions(Problem.Builder problem, List<Variable> variables) {
    for (Column column : columns.values()) {
      if (column.semicontinuous && (column.lower > 0 || column.upper < 0)) {
        Variable x = variables.get(column.index);
        problem.subjectTo(
            x.equalTo(0).or(x.between(column.lower, column.upper)).named(column.name + ".domain"));
      }
    }
    for (OrderedSet set : sets) {
      WeightedSet weighted = new WeightedSet();
      set.members().forEach((column, weight) -> weighted.add(variables.get(column.index), weight));
      problem.subjectTo(weighted.toConstraint(set.type()).named(set.name()));
    }
  }
}
