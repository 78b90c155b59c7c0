package org.cleave.engine.internal.jump;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;
import org.cleave.reform.internal.term.Term;

/**
 * A value for each column, with the rows that those values violate and a weight for each row. It
 * prices and makes moves of one variable, each at the cost of that variable's entries and terms.
 */
final class Assignment {
  /** A row may be missed by this share of its side. */
  private static final double TOLERANCE = 1e-10;

  /** What violating a row costs beside the amount, which counts in mean coefficients. */
  private static final double VIOLATION_COST = 0.5;

  private static final double FIRST_OBJECTIVE_WEIGHT = 0.1;
  private static final long ENTRY_WORK = 4;

  /** The rows, and last the objective. */
  private final Row[] rows;

  private final Row[] columns;
  private final int goal;
  private final List<Term> terms;

  /** The terms that each column bears on, in order. */
  private final Term[][] dependents;

  private final Work work;
  private final double[] values;
  private final double[] activities;
  private final double[] weights;
  private final double[] perUnit;
  private final int[] violated;
  private final int[] placeInViolated;
  private int violatedCount;

  /** What the move that was tried last changes. */
  private final double[] changes;

  private final double[] oldTermValues;
  private final boolean[] isTouched;
  private final int[] touched;
  private int touchedCount;

  /** Takes terms that define columns by earlier ones. */
  Assignment(List<Row> constraints, Row objective, List<Term> terms, int columnCount, Work work) {
    this.terms = terms;
    this.work = work;
    goal = constraints.size();
    rows = constraints.toArray(new Row[goal + 1]);
    rows[goal] = objective;
    columns = Row.transposed(rows, columnCount);
    dependents = dependentsIn(terms, columnCount);
    values = new double[columnCount];
    activities = new double[rows.length];
    weights = new double[rows.length];
    perUnit = new double[rows.length];
    changes = new double[rows.length];
    isTouched = new boolean[rows.length];
    touched = new int[rows.length];
    violated = new int[goal];
    placeInViolated = new int[goal];
    oldTermValues = new double[terms.size()];
    for (int i = 0; i < rows.length; i++) {
      double size = 0;
      for (int k = 0; k < rows[i].size(); k++) {
        size += Math.abs(rows[i].value(k));
      }
      perUnit[i] = size > 0 ? rows[i].size() / size : 1;
    }
  }

  private static Term[][] dependentsIn(List<Term> terms, int columnCount) {
    Map<Integer, List<Term>> users = new HashMap<>();
    int[][] variables = TermVariables.of(terms, columnCount);
    for (Term term : terms) {
      for (int j : variables[term.column()]) {
        users.computeIfAbsent(j, unused -> new ArrayList<>()).add(term);
      }
    }
    Term[][] dependents = new Term[columnCount][];
    Arrays.fill(dependents, new Term[0]);
    users.forEach((j, list) -> dependents[j] = list.toArray(new Term[0]));
    return dependents;
  }

  /** Starts with even weights at a point, and returns false if something has no value there. */
  boolean reset(double[] variables) {
    System.arraycopy(variables, 0, values, 0, variables.length);
    terms.forEach(term -> values[term.column()] = term.value(values));
    Arrays.fill(weights, 1);
    weights[goal] = FIRST_OBJECTIVE_WEIGHT;
    Arrays.fill(placeInViolated, -1);
    violatedCount = 0;
    for (int i = 0; i < rows.length; i++) {
      work.add(ENTRY_WORK * rows[i].size());
      setActivity(i, rows[i].dot(values));
    }
    return Arrays.stream(activities).allMatch(Double::isFinite);
  }

  double value(int column) {
    return values[column];
  }

  double[] firstValues(int count) {
    return Arrays.copyOf(values, count);
  }

  Row row(int index) {
    return rows[index];
  }

  Row objective() {
    return rows[goal];
  }

  double objectiveValue() {
    return activities[goal];
  }

  int violatedCount() {
    return violatedCount;
  }

  /** Returns one of the violated rows. */
  int violatedRow(int place) {
    return violated[place];
  }

  /** Returns the change of a violated row's value that would just meet it. */
  double shortfall(int row) {
    double activity = activities[row];
    return (activity < rows[row].lower() ? rows[row].lower() : rows[row].upper()) - activity;
  }

  /** Raises the weight of each violated row, or else of the objective. */
  void raiseWeights() {
    work.add(violatedCount);
    for (int place = 0; place < violatedCount; place++) {
      weights[violated[place]]++;
    }
    weights[goal] += violatedCount == 0 ? FIRST_OBJECTIVE_WEIGHT : 0;
  }

  /** Returns how much a move lowers the weighted sum of violations and objective, or NaN. */
  double gainOf(int variable, double value) {
    double old = values[variable];
    change(variable, value);
    values[variable] = old;
    Term[] users = dependents[variable];
    for (int t = 0; t < users.length; t++) {
      values[users[t].column()] = oldTermValues[t];
    }
    double gain = 0;
    for (int k = 0; k < touchedCount; k++) {
      int i = touched[k];
      gain += weights[i] * (cost(i, activities[i]) - cost(i, activities[i] + changes[i]));
    }
    return Double.isFinite(gain) ? gain : Double.NaN;
  }

  /** Returns how much a move lowers the violation of the rows that hold the variable itself. */
  double reliefOf(int variable, double value) {
    Row entries = columns[variable];
    work.add(ENTRY_WORK * entries.size());
    double relief = 0;
    for (int k = 0; k < entries.size() && entries.column(k) < goal; k++) {
      int i = entries.column(k);
      double after = activities[i] + (value - values[variable]) * entries.value(k);
      relief += cost(i, activities[i]) - cost(i, after);
    }
    return relief;
  }

  /**
   * Returns a column's value after a shift, which an integer rounds away from zero, within a box.
   */
  double shifted(int column, double shift, Box box) {
    double whole = Math.copySign(Math.max(1, WholeNumbers.above(Math.abs(shift))), shift);
    return box.clamp(column, values[column] + (box.isInteger(column) ? whole : shift));
  }

  void move(int variable, double value) {
    change(variable, value);
    for (int k = 0; k < touchedCount; k++) {
      setActivity(touched[k], activities[touched[k]] + changes[touched[k]]);
    }
  }

  /** Sets a variable and its terms, and gathers the changes of the rows. */
  private void change(int variable, double value) {
    while (touchedCount > 0) {
      isTouched[touched[--touchedCount]] = false;
    }
    long entries = set(variable, value);
    Term[] users = dependents[variable];
    for (int t = 0; t < users.length; t++) {
      oldTermValues[t] = values[users[t].column()];
      entries += users[t].argumentCount() + set(users[t].column(), users[t].value(values));
    }
    work.add(ENTRY_WORK * (entries + 2));
  }

  private int set(int column, double value) {
    double step = value - values[column];
    values[column] = value;
    Row entries = columns[column];
    int count = step == 0 ? 0 : entries.size();
    for (int k = 0; k < count; k++) {
      int i = entries.column(k);
      if (!isTouched[i]) {
        isTouched[i] = true;
        touched[touchedCount++] = i;
        changes[i] = 0;
      }
      changes[i] += step * entries.value(k);
    }
    return count;
  }

  private double cost(int row, double activity) {
    if (row == goal) {
      return activity * perUnit[row];
    }
    double miss = Math.max(rows[row].lower() - activity, activity - rows[row].upper());
    return miss <= TOLERANCE * (1 + Math.abs(activity)) ? 0 : VIOLATION_COST + miss * perUnit[row];
  }

  private void setActivity(int row, double activity) {
    activities[row] = activity;
    if (row == goal || (cost(row, activity) > 0) == (placeInViolated[row] >= 0)) {
      return;
    }
    if (placeInViolated[row] < 0) {
      placeInViolated[row] = violatedCount;
      violated[violatedCount++] = row;
    } else {
      int last = violated[--violatedCount];
      violated[placeInViolated[row]] = last;
      placeInViolated[last] = placeInViolated[row];
      placeInViolated[row] = -1;
    }
  }
}
