package org.cleave.proof.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.proof.internal.lift.ProvedLifting;
import org.cleave.proof.internal.lift.ProvedRow;
import org.cleave.proof.internal.log.Line;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.log.Reason;
import org.cleave.reform.internal.range.Box;

/**
 * A node's linear program, in which each row has a reason. Its multipliers become the terms of a
 * step, so they can close the node or narrow its columns.
 */
final class ProvedProgram {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The simplex goes this share past the cutoff, which the margins of the cuts then use up. */
  private static final double OVERSHOOT = 1e-9;

  /** A unit is the width of a range, but within these multiples of the size of its numbers. */
  private static final double LEAST_UNIT = 1e-5;

  private static final double MOST_UNIT = 100;
  private static final double LEAST_SIZE = 1e-4;

  /** Multipliers below this share of the largest are left out at the first try. */
  private static final double NOISE = 1e-13;

  final LinearProgram program;
  final Simplex simplex;
  final double[] point;
  final double[] units;

  /** The claim denies any cost above this. */
  final double limit;

  private final ProofLog log;
  private final Map<Row, Reason> reasons = new WeakHashMap<>();
  private final ProvedRow cutoff;
  private final double[] costs;
  private final boolean isLinear;
  private int firstCut;
  private LpStatus status = LpStatus.STALLED;

  ProvedProgram(ProofLog log, ProvedLifting lifting, Work work) {
    this.log = log;
    int size = lifting.columnCount();
    program = new LinearProgram(size);
    simplex = new Simplex(program, work);
    point = new double[size];
    units = new double[size];
    costs = new double[size];
    isLinear = lifting.links().isEmpty();
    cutoff = lifting.cutoff();
    cutoff.row().addTo(costs, -1);
    limit = -cutoff.row().lower();
    program.setCosts(costs);
    add(new ProvedRow(freed(cutoff.row()), cutoff.reason()));
    reasons.put(cutoff.row(), cutoff.reason());
    lifting.rows().forEach(this::add);
    firstCut = program.rowCount();
  }

  private static Row freed(Row row) {
    return new Row(
        IntStream.range(0, row.size()).map(row::column).toArray(),
        IntStream.range(0, row.size()).mapToDouble(row::value).toArray(),
        -INFINITY,
        INFINITY);
  }

  void add(ProvedRow row) {
    reasons.put(row.row(), row.reason());
    program.addRow(row.row());
  }

  Reason reasonOf(int row) {
    return Objects.requireNonNull(reasons.get(program.row(row)));
  }

  int firstCut() {
    return firstCut;
  }

  void load(List<Row> cuts, byte[] basis) {
    program.truncateRows(firstCut);
    cuts.forEach(program::addRow);
    simplex.loadBasis(basis);
  }

  List<Row> cuts() {
    return IntStream.range(firstCut, program.rowCount()).mapToObj(program::row).toList();
  }

  /** Returns what brings back the present cuts and basis. */
  Runnable mark() {
    List<Row> cuts = cuts();
    byte[] basis = simplex.saveBasis();
    return () -> load(cuts, basis);
  }

  void dropSlackCuts() {
    simplex.dropSlackRows(firstCut);
  }

  void setBounds(Box box) {
    for (int j = 0; j < point.length; j++) {
      program.setBounds(j, box.lower(j), box.upper(j));
    }
  }

  void setBox(Box box) {
    setBounds(box);
    for (int j = 0; j < point.length; j++) {
      double size = box.leastMagnitude(j);
      units[j] =
          Math.max(
              LEAST_UNIT * Math.max(size, LEAST_SIZE),
              Math.min(box.width(j), MOST_UNIT * Math.max(1, size)));
    }
    if (!isLinear) {
      simplex.setUnits(units);
    }
  }

  LpStatus status() {
    return status;
  }

  /** Returns the cost of the last solution. */
  double value() {
    return -cutoff.row().dot(point);
  }

  /** Solves, and closes the side if the multipliers allow it. */
  void solve() {
    for (double stop : new double[] {stop(), INFINITY, INFINITY}) {
      status = simplex.solve(stop);
      simplex.values(point);
      if (!reachesLimit()) {
        return;
      }
      double[] multipliers = certificate();
      if (establish(multipliers) && (close(multipliers) || stop == INFINITY)) {
        return;
      }
    }
  }

  /** Solves in few pivots, and returns whether the multipliers promise to close the side. */
  boolean estimate(long pivots) {
    status = simplex.solveWithin(stop(), pivots);
    simplex.values(point);
    return reachesLimit() && simplex.safeBound() > limit;
  }

  private double stop() {
    return limit + OVERSHOOT * (Math.abs(limit) + 1);
  }

  private boolean reachesLimit() {
    return status == LpStatus.INFEASIBLE
        || status == LpStatus.CUTOFF
        || (status == LpStatus.OPTIMAL && value() > limit);
  }

  /** Returns the multipliers of the last solve, or its ray. Row 0 is the cutoff. */
  double[] certificate() {
    double[] multipliers = multipliers();
    multipliers[0] = status == LpStatus.INFEASIBLE ? 0 : 1;
    return multipliers;
  }

  private double[] multipliers() {
    simplex.safeBound();
    double[] multipliers = new double[program.rowCount()];
    for (int i = 0; i < multipliers.length; i++) {
      double y = simplex.proof().multiplier(i);
      multipliers[i] =
          Double.isFinite(y > 0 ? program.row(i).lower() : program.row(i).upper()) ? y : 0;
    }
    return multipliers;
  }

  /** Proves the rows that have a multiplier. One that the checker refuses leaves the program. */
  boolean establish(double[] multipliers) {
    boolean all = true;
    for (int i = firstCut; i < multipliers.length; i++) {
      Reason reason = reasonOf(i);
      if (multipliers[i] != 0 && !reason.establish()) {
        Row idle = freed(program.row(i));
        reasons.put(idle, reason);
        program.setRow(i, idle);
        multipliers[i] = 0;
        all = false;
      }
    }
    return all || log.isClosed();
  }

  boolean close(double[] multipliers) {
    return log.isClosed()
        || submit(log.step("close"), multipliers, 0)
        || submit(log.step("close"), multipliers, NOISE);
  }

  /** Narrows columns by what the rows imply with these multipliers. */
  void narrow(List<Integer> columns, double[] multipliers, Box box) {
    if (!columns.isEmpty() && establish(multipliers)) {
      Line line = log.step("narrow");
      columns.forEach(line::column);
      submit(line, multipliers, 0);
      columns.forEach(j -> log.copyRange(j, box));
    }
  }

  private boolean submit(Line line, double[] multipliers, double noise) {
    double least =
        noise == 0 ? 0 : noise * Arrays.stream(multipliers).map(Math::abs).max().orElse(0);
    line.word(":");
    for (int i = 0; i < multipliers.length; i++) {
      if (Math.abs(multipliers[i]) > least) {
        reasonOf(i).addTerms(line, multipliers[i]);
      }
    }
    return line.submit();
  }

  /** Minimizes a column, or maximizes it, and narrows it if that pays. */
  void probeEnd(int column, boolean lower, Box box) {
    double[] direction = new double[point.length];
    direction[column] = lower ? 1 : -1;
    probe(direction, () -> reaches(column, lower, box) ? List.of() : List.of(column), box);
  }

  /** Returns whether the last solution is so near an end of a range that a probe cannot pay. */
  boolean reaches(int column, boolean lower, Box box) {
    return status == LpStatus.OPTIMAL
        && !(lower
            ? ProvedPropagation.raises(box, column, point[column])
            : ProvedPropagation.lowers(box, column, point[column]));
  }

  /** Minimizes other costs under the cutoff, and narrows the columns whose least value pays. */
  void probe(double[] direction, Supplier<List<Integer>> worthwhile, Box box) {
    Row idle = program.row(0);
    program.setRow(0, cutoff.row());
    program.setCosts(direction);
    setBounds(box);
    status = simplex.solve();
    simplex.values(point);
    if (status == LpStatus.INFEASIBLE) {
      double[] ray = multipliers();
      if (establish(ray) && close(ray)) {
        box.markEmpty();
      }
    } else if (status == LpStatus.OPTIMAL) {
      List<Integer> columns = worthwhile.get();
      if (!columns.isEmpty()) {
        narrow(columns, multipliers(), box);
      }
    }
    program.setRow(0, idle);
    program.setCosts(costs);
  }
}
