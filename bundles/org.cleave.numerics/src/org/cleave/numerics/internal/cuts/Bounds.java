package org.cleave.numerics.internal.cuts;

import java.util.List;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;

/** The finite bounds of a program's variables, as they are now. */
final class Bounds {
  final double[] lower;
  final double[] upper;

  Bounds(double[] lower, double[] upper) {
    this.lower = lower.clone();
    this.upper = upper.clone();
  }

  int size() {
    return lower.length;
  }

  double[] units() {
    double[] units = new double[size()];
    for (int j = 0; j < units.length; j++) {
      units[j] = Tolerances.unit(lower[j], upper[j]);
    }
    return units;
  }

  /** Returns the point of the box that is nearest to the first entries of another. */
  double[] clamped(double[] point) {
    double[] inside = new double[size()];
    for (int j = 0; j < inside.length; j++) {
      inside[j] = point[j] > lower[j] ? Math.min(point[j], upper[j]) : lower[j];
    }
    return inside;
  }

  /** Gives a linear program these bounds, and these rows in place of those that it has. */
  void load(LinearProgram program, List<Row> rows) {
    for (int j = 0; j < size(); j++) {
      program.setBounds(j, lower[j], upper[j]);
    }
    program.truncateRows(0);
    for (Row row : rows) {
      program.addRow(row);
    }
  }
}
