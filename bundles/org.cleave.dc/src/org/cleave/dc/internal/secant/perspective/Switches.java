package org.cleave.dc.internal.secant.perspective;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Implication;

/**
 * The continuous variables whose range depends on one binary, as in x ≤ u·z, with the range for
 * each of its values. Those ranges say all that the rows of just these two variables say.
 */
public final class Switches {
  static final int NONE = -1;

  /** A range that a row gives is widened by this share, for the rounding of its numbers. */
  private static final double WIDENING = 4 * Rounding.EPSILON;

  private static final double POINT = 1e-9;

  /** Fewer switches make a small tree whatever the bound. */
  private static final int FEWEST = 4;

  /** More rows make each Newton step dear, and call for cutting planes. */
  static final int MOST_LINKS = 150;

  private final List<Variable> variables;
  private final int[] binaries;
  private final double[][] lower;
  private final double[][] upper;

  /** Reads the linear rows and the implications. */
  public Switches(Preparation preparation) {
    variables = preparation.problem().variables();
    binaries = new int[variables.size()];
    Arrays.fill(binaries, NONE);
    lower = new double[2][binaries.length];
    upper = new double[2][binaries.length];
    for (int value = 0; value < 2; value++) {
      Arrays.setAll(lower[value], j -> variables.get(j).lower());
      Arrays.setAll(upper[value], j -> variables.get(j).upper());
    }
    for (Row row : preparation.rows().linear()) {
      for (int k = 0; k < 2 && row.size() == 2; k++) {
        if (row.value(k) != 0 && pair(row.column(k), row.column(1 - k))) {
          read(row, row.column(k), row.value(k), row.value(1 - k));
        }
      }
    }
    for (Implication rule : preparation.implications()) {
      if (pair(rule.column(), rule.binary())) {
        narrow(rule.column(), rule.value(), rule.lower(), rule.upper());
      }
    }
  }

  /** A variable belongs to the first binary that it meets. */
  private boolean pair(int column, int binary) {
    Variable candidate = variables.get(binary);
    if (binaries[column] == NONE
        && !variables.get(column).isInteger()
        && candidate.isInteger()
        && candidate.lower() == 0
        && candidate.upper() == 1) {
      binaries[column] = binary;
    }
    return binaries[column] == binary;
  }

  private void read(Row row, int column, double weight, double binaryWeight) {
    for (int value = 0; value < 2; value++) {
      double shift = value * binaryWeight;
      double from = row.lower() - shift - WIDENING * (Math.abs(row.lower()) + Math.abs(shift));
      double to = row.upper() - shift + WIDENING * (Math.abs(row.upper()) + Math.abs(shift));
      narrow(column, value, (weight > 0 ? from : to) / weight, (weight > 0 ? to : from) / weight);
    }
  }

  private void narrow(int column, int value, double from, double to) {
    lower[value][column] = Math.max(lower[value][column], from);
    upper[value][column] = Math.min(upper[value][column], to);
  }

  /** Returns a column's binary, or {@link #NONE}. */
  int binaryOf(int column) {
    return column < binaries.length ? binaries[column] : NONE;
  }

  double lower(int column, int value) {
    return lower[value][column];
  }

  double upper(int column, int value) {
    return upper[value][column];
  }

  /**
   * Returns whether one value of a column's binary leaves it about a point. No proof rests on it.
   */
  boolean turnsOff(int column) {
    return binaryOf(column) != NONE
        && Math.min(upper[0][column] - lower[0][column], upper[1][column] - lower[1][column])
            <= POINT;
  }

  /** Returns whether the ranges stand for a row. */
  boolean covers(Row row) {
    return row.size() == 2
        && row.value(0) != 0
        && row.value(1) != 0
        && (binaryOf(row.column(0)) == row.column(1) || binaryOf(row.column(1)) == row.column(0));
  }

  /** Returns whether most integers turn a variable off, and few other rows link them. */
  public boolean dominate(Preparation preparation) {
    long switches =
        IntStream.range(0, binaries.length)
            .filter(this::turnsOff)
            .map(this::binaryOf)
            .distinct()
            .count();
    long links = preparation.rows().linear().stream().filter(row -> !covers(row)).count();
    return preparation.allows(Part.PERSPECTIVES)
        && preparation.rows().nonlinear().isEmpty()
        && switches >= FEWEST
        && 2 * switches >= preparation.integers().length
        && links <= MOST_LINKS;
  }
}
