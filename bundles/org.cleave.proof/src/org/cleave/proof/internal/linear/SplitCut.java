package org.cleave.proof.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Rational;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.log.LazyFact;
import org.cleave.proof.internal.log.Line;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.log.Reason;
import org.cleave.reform.internal.range.Box;

/**
 * A mixed-integer rounding cut with its proof. A sum of rows reads Σ α·t = β in slacks t ≥ 0 of
 * rows and bounds. With whole π near α, d = α − π and f the fraction of β, Σ π·t ≤ ⌊β⌋ gives Σ d·t
 * ≥ f, and the other side gives Σ −d·t ≥ 1 − f. So Σ max(d/f, −d/(1 − f))·t ≥ 1 on both.
 */
final class SplitCut extends LazyFact {
  private static final double LEAST_FRACTION = 0.01;
  private static final double LEAST_EFFICACY = 1e-4;
  private static final double NOISE = 1e-11;
  private static final double MARGIN = 1e-10;

  /** A coefficient below this share of the largest is moved into the side. */
  private static final double LEAST_COEFFICIENT = 1e-6;

  private static final int MOST_ENTRIES = 200;

  /** A row of the sum, with its multipliers on the two sides of the split. */
  private record Use(Reason reason, double below, double above) {}

  private final ProofLog log;
  private final List<Use> uses = new ArrayList<>();
  private final Combination<Monomial> form = new Combination<>();
  private Row row = new Row(new int[0], new double[0], 0, 0);
  private double fraction;
  private double level;
  private double norm;
  private double efficacy;

  private SplitCut(ProofLog log) {
    super(log);
    this.log = log;
  }

  /** Returns the cut from a sum of the program's rows, if the solution violates it. */
  static Optional<SplitCut> of(ProofLog log, ProvedProgram relaxation, Box box, Row multipliers) {
    SplitCut cut = new SplitCut(log);
    return cut.derive(relaxation, box, multipliers) ? Optional.of(cut) : Optional.empty();
  }

  Row row() {
    return row;
  }

  double norm() {
    return norm;
  }

  double efficacy() {
    return efficacy;
  }

  private boolean derive(ProvedProgram relaxation, Box box, Row multipliers) {
    double[] point = relaxation.point;
    double[] sum = new double[point.length];
    List<Integer> entries = new ArrayList<>();
    double beta = 0;
    for (int k = 0; k < multipliers.size(); k++) {
      Row source = relaxation.program.row(multipliers.column(k));
      if (Math.abs(multipliers.value(k)) > NOISE && Double.isFinite(source.lower())) {
        entries.add(k);
        source.addTo(sum, multipliers.value(k));
        beta += multipliers.value(k) * source.lower();
      }
    }
    double[] ends = new double[point.length];
    for (int j = 0; j < sum.length; j++) {
      ends[j] = point[j] - box.lower(j) <= box.upper(j) - point[j] ? box.lower(j) : box.upper(j);
      if (Double.isInfinite(ends[j]) && Math.abs(sum[j]) > NOISE) {
        return false;
      }
      beta -= Double.isFinite(ends[j]) ? sum[j] * ends[j] : 0;
    }
    level = Math.floor(beta);
    fraction = beta - level;
    if (!(Math.min(fraction, 1 - fraction) > LEAST_FRACTION && Math.abs(beta) < 1e8)) {
      return false;
    }
    double[] cut = new double[point.length];
    double side = 1;
    for (int k : entries) {
      Row source = relaxation.program.row(multipliers.column(k));
      double d = -multipliers.value(k);
      double weight = source.lower() == source.upper() ? 0 : weightOf(d);
      uses.add(
          new Use(
              relaxation.reasonOf(multipliers.column(k)),
              weight - d / fraction,
              weight + d / (1 - fraction)));
      source.addTo(cut, weight);
      side += weight * source.lower();
    }
    for (int j = 0; j < sum.length; j++) {
      if (sum[j] != 0 && Double.isFinite(ends[j])) {
        double weight = round(j, sum[j], ends[j], box);
        cut[j] += weight;
        side += weight * ends[j];
      }
    }
    return form.size() > 0 && finish(cut, side, sum, box, point);
  }

  /** Adds a column's share to the form that is split, and returns its coefficient in the cut. */
  private double round(int column, double coefficient, double end, Box box) {
    int sign = end == box.lower(column) ? 1 : -1;
    double alpha = sign * coefficient;
    double whole =
        !log.column(column).whole() || box.isFixed(column)
            ? 0
            : alpha - Math.floor(alpha) <= fraction ? Math.floor(alpha) : Math.ceil(alpha);
    if (whole != 0) {
      form.add(Rational.of(sign * whole), Monomial.of(column));
      level += sign * whole * end;
    }
    return sign * weightOf(alpha - whole);
  }

  private double weightOf(double d) {
    return Math.max(d / fraction, -d / (1 - fraction));
  }

  /** Drops small entries, and leans those of open columns so that rounding errors are harmless. */
  private boolean finish(double[] cut, double exactSide, double[] sum, Box box, double[] point) {
    double largest = Arrays.stream(cut).map(Math::abs).max().orElse(0);
    double side = exactSide;
    double size = Math.abs(side) + 1;
    for (int j = 0; j < cut.length; j++) {
      if (cut[j] == 0 && sum[j] == 0) {
        continue;
      }
      size += (Math.abs(cut[j]) + Math.abs(sum[j])) * log.finiteSize(j);
      double far = cut[j] > 0 ? box.upper(j) : box.lower(j);
      if (Double.isInfinite(box.width(j))) {
        int sign = Double.isFinite(box.lower(j)) ? 1 : Double.isFinite(box.upper(j)) ? -1 : 0;
        double lean = sign * MARGIN * largest;
        cut[j] += lean;
        side += sign == 0 ? 0 : lean * (sign > 0 ? box.lower(j) : box.upper(j));
      } else if (box.isFixed(j) || Math.abs(cut[j]) < LEAST_COEFFICIENT * largest) {
        side -= cut[j] * far;
        cut[j] = 0;
      }
    }
    if (!Double.isFinite(side + size)) {
      return false;
    }
    row = Row.dense(cut, side - MARGIN * size / 100, Double.POSITIVE_INFINITY);
    norm = Math.sqrt(Vectors.dot(cut, cut, cut.length));
    efficacy = (row.lower() - row.dot(point)) / norm;
    return efficacy > LEAST_EFFICACY
        && row.size() > 0
        && row.size() <= MOST_ENTRIES + cut.length / 10;
  }

  @Override
  protected boolean derive(int fact) {
    if (!uses.stream().allMatch(use -> use.reason().establish()) || log.isClosed()) {
      return false;
    }
    int column = log.define(form);
    log.split(column, true, level);
    boolean below = deriveOnSide(fact, column, true);
    log.otherwise();
    boolean both = below && deriveOnSide(fact, column, false);
    log.join();
    return both;
  }

  private boolean deriveOnSide(int fact, int column, boolean below) {
    double weight = 1 / (below ? fraction : 1 - fraction);
    Line line = log.step("sum").fact(fact).word(":").polynomial(row, row.lower()).word(":");
    line.number(weight)
        .factor(below ? "u" : "l", column)
        .number(below ? weight : -weight)
        .factor("d", column);
    for (Use use : uses) {
      double multiplier = below ? use.below() : use.above();
      if (multiplier != 0) {
        use.reason().addTerms(line, multiplier);
      }
    }
    return log.isClosed() || line.submit();
  }
}
