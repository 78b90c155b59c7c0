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

  CutSelection(Box box, double[] point, double[] units) {
    this.box = box;
    this.point = point;
    this.units = units;
  }

  /** Names the part whose cuts are offered next. */
  void setOrigin(Part part) {
    origin = part;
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
    if (size > mostEntries() || !Double.isFinite(cut.side())) {
      return false;
    }
    int[] sorted = Arrays.copyOf(columns, size);
    Arrays.sort(sorted);
    double[] values = new double[size];
    for (int k = 0; k < size; k++) {
      values[k] = -cut.value(sorted[k]);
      if (!Double.isFinite(values[k])) {
        return false;
      }
    }
    return offer(new Row(sorted, values, -cut.side(), Double.POSITIVE_INFINITY));
  }

  double mostEntries() {
    return FREE_ENTRIES + DENSE_SHARE * box.size();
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
    double violation = row.lower() - row.dot(point);
    if (!(violation > 0)) {
      return false;
    }
    double squares = 0;
    for (int k = 0; k < row.size(); k++) {
      double entry = row.value(k) * units[row.column(k)];
      squares += entry * entry;
    }
    double norm = Math.sqrt(squares);
    double depth = violation / norm;
    return depth > LEAST_DEPTH
        && norm > 0
        && candidates.add(
            new Candidate(
                row.id() == Row.NO_ID ? row.identified(Row.NO_ID, origin.code()) : row,
                depth,
                norm));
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
      boolean isNew = true;
      for (int o = 0; o < chosen.size() && isNew; o++) {
        isNew = chosen.get(o).row.dot(scaled) < MOST_COSINE * chosen.get(o).norm;
      }
      if (isNew) {
        chosen.add(cut);
      }
      for (int k = 0; k < cut.row.size(); k++) {
        scaled[cut.row.column(k)] = 0;
      }
    }
    return chosen.stream().map(Candidate::row).toList();
  }
}
