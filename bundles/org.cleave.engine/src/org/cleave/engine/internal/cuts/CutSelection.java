package org.cleave.engine.internal.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.cleave.engine.internal.part.Part;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/**
 * Gathers the cuts of one round. It makes their coefficients exact and of like size, and picks
 * those that cut deepest and are not nearly parallel to one another.
 */
final class CutSelection {
  /** A cut must lie this far from the point, with each column measured in its unit. */
  static final double LEAST_DEPTH = 1e-4;

  /** An entry that can move its row by less than this share of the largest one is noise. */
  private static final double NOISE = 1e-7;

  private static final double MOST_COSINE = 0.9;

  /**
   * A cut may have this many entries, and this share of the columns. Dense ones slow every node.
   */
  private static final int FREE_ENTRIES = 40;

  private static final double DENSE_SHARE = 0.15;

  private record Candidate(Row row, double depth, double norm) {}

  private final Box box;
  private final double[] point;
  private final double[] units;
  private final List<Candidate> candidates = new ArrayList<>();
  private Part origin = Part.MODEL;

  CutSelection(Box box, double[] point) {
    this.box = box;
    this.point = point;
    units = new double[box.size()];
    Arrays.setAll(
        units, j -> box.isInteger(j) ? 1 : Math.min(box.width(j), Math.max(1, Math.abs(point[j]))));
  }

  /** Names the part whose cuts are offered next. */
  void setOrigin(Part part) {
    origin = part;
  }

  /** Returns the size of a typical move of a column. */
  double unit(int column) {
    return units[column];
  }

  /** Takes a valid inequality on the columns, which it changes. Returns whether it cuts well. */
  boolean offer(RowCombination cut) {
    double largest = 0;
    for (int k = 0; k < cut.size(); k++) {
      int j = cut.index(k);
      largest = box.isFixed(j) ? largest : Math.max(largest, Math.abs(cut.value(j)) * units[j]);
    }
    int[] columns = new int[cut.size()];
    int size = 0;
    for (int k = 0; k < cut.size(); k++) {
      int j = cut.index(k);
      if (!cut.isZero(j)) {
        cut.settle(j, exactCoefficient(cut, j, NOISE * largest), box.lower(j), box.upper(j));
        columns[size] = j;
        size += cut.value(j) == 0 ? 0 : 1;
      }
    }
    if (size > FREE_ENTRIES + DENSE_SHARE * box.size()) {
      return false;
    }
    int[] sorted = Arrays.stream(columns, 0, size).sorted().toArray();
    double[] values = Arrays.stream(sorted).mapToDouble(j -> -cut.value(j)).toArray();
    return Double.isFinite(cut.side())
        && Arrays.stream(values).allMatch(Double::isFinite)
        && offer(new Row(sorted, values, -cut.side(), Double.POSITIVE_INFINITY));
  }

  /** Drops noise where a bound pays for that, and else errs towards the side that has a bound. */
  private double exactCoefficient(RowCombination cut, int j, double noise) {
    boolean small = box.isFixed(j) || Math.abs(cut.value(j)) * units[j] < noise;
    if (small
        && (Double.isFinite(box.width(j))
            || Double.isFinite(cut.costOf(j, 0, box.lower(j), box.upper(j))))) {
      return 0;
    } else if (Double.isFinite(box.width(j))) {
      return cut.value(j);
    }
    int sign = Double.isFinite(box.lower(j)) ? 1 : -1;
    return sign
        * Math.min(cut.least(j, sign), small ? -noise / units[j] : Double.POSITIVE_INFINITY);
  }

  /** Takes a valid row with a lower side, and returns whether it cuts well. */
  boolean offer(Row row) {
    double squares = 0;
    for (int k = 0; k < row.size(); k++) {
      double entry = row.value(k) * units[row.column(k)];
      squares += entry * entry;
    }
    double norm = Math.sqrt(squares);
    double depth = (row.lower() - row.dot(point)) / norm;
    return depth > LEAST_DEPTH
        && norm > 0
        && candidates.add(new Candidate(row.identified(Row.NO_ID, origin.code()), depth, norm));
  }

  /** Returns the best cuts, at most so many. */
  List<Row> best(int count) {
    candidates.sort(
        Comparator.comparingDouble(cut -> -cut.depth / Math.log(FREE_ENTRIES + cut.row.size())));
    List<Candidate> chosen = new ArrayList<>();
    double[] scaled = new double[units.length];
    for (int c = 0; c < candidates.size() && chosen.size() < count; c++) {
      Candidate cut = candidates.get(c);
      for (int k = 0; k < cut.row.size(); k++) {
        int j = cut.row.column(k);
        scaled[j] = cut.row.value(k) * units[j] * units[j] / cut.norm;
      }
      if (chosen.stream().allMatch(other -> other.row.dot(scaled) < MOST_COSINE * other.norm)) {
        chosen.add(cut);
      }
      for (int k = 0; k < cut.row.size(); k++) {
        scaled[cut.row.column(k)] = 0;
      }
    }
    return chosen.stream().map(Candidate::row).toList();
  }
}
