package org.cleave.proof.internal.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Interval;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.lift.Link;
import org.cleave.proof.internal.lift.ProvedLifting;
import org.cleave.proof.internal.lift.ProvedRow;
import org.cleave.proof.internal.log.Line;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;

/**
 * Carries ranges through rows and terms. It predicts each change in floating point, and writes a
 * step only for one that is worth it; the range that the checker then derives is the one that
 * counts.
 */
final class ProvedPropagation implements Propagator {
  /** A range must lose this share of its width for a step to be written. */
  private static final double WORTHWHILE = 0.05;

  /** A bound beyond this would only make the rounding errors of a sum count. */
  private static final double HUGE = 1e12;

  /** In a range wider than this, a change is measured against the size of the new end. */
  private static final double WIDE = 1e3;

  private static final double ROUNDING = 1e-14;
  private static final int FREE_VISITS = 200;
  private static final double LEAST_WIDTH = 1e-9;
  private static final int VISITS_PER_ITEM = 12;

  private final ProofLog log;
  private final Box box;
  private final Work work;
  private final List<ProvedRow> rows;
  private final List<Link> links;

  /** For each column, the rows and then the links that hold it, numbered in one series. */
  private final List<List<Integer>> users = new ArrayList<>();

  private final double[] seenLower;
  private final double[] seenUpper;
  private final Deque<Integer> queue = new ArrayDeque<>();
  private final boolean[] queued;

  ProvedPropagation(ProofLog log, ProvedLifting lifting, Box box, Work work) {
    this.log = log;
    this.box = box;
    this.work = work;
    rows = new ArrayList<>(lifting.rows());
    rows.add(lifting.cutoff());
    links = lifting.links();
    seenLower = new double[lifting.columnCount()];
    seenUpper = new double[lifting.columnCount()];
    queued = new boolean[rows.size() + links.size()];
    for (int j = 0; j < seenLower.length; j++) {
      users.add(new ArrayList<>());
    }
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i).row();
      for (int k = 0; k < row.size(); k++) {
        users.get(row.column(k)).add(i);
      }
    }
    for (int t = 0; t < links.size(); t++) {
      Term term = links.get(t).term();
      users.get(term.column()).add(rows.size() + t);
      for (int k = 0; k < term.argumentCount(); k++) {
        users.get(term.argument(k)).add(rows.size() + t);
      }
    }
    for (int item = 0; item < queued.length; item++) {
      enqueue(item);
    }
  }

  @Override
  public Part part() {
    return Part.GRAPH_PROPAGATION;
  }

  @Override
  public boolean narrow() {
    for (int j = 0; j < seenLower.length; j++) {
      if (box.lower(j) > seenLower[j] || box.upper(j) < seenUpper[j]) {
        users.get(j).forEach(this::enqueue);
      }
    }
    for (long visits = 0; !queue.isEmpty(); visits++) {
      int item = queue.remove();
      if (!box.isEmpty() && visits < (long) VISITS_PER_ITEM * queued.length + FREE_VISITS) {
        if (item < rows.size()) {
          visit(rows.get(item));
        } else {
          visit(links.get(item - rows.size()));
        }
      }
      queued[item] = false;
    }
    Arrays.setAll(seenLower, box::lower);
    Arrays.setAll(seenUpper, box::upper);
    return false;
  }

  private void enqueue(int item) {
    if (!queued[item]) {
      queued[item] = true;
      queue.add(item);
    }
  }

  private void visit(ProvedRow row) {
    work.add(20L * row.row().size());
    visit(row, 1, row.row().lower());
    if (Double.isFinite(row.row().upper())) {
      visit(row, -1, -row.row().upper());
    }
  }

  /** Narrows by sign · row ≥ side. */
  private void visit(ProvedRow proved, int sign, double side) {
    Row row = proved.row();
    double slack = -side;
    double size = Math.abs(side);
    int open = 0;
    for (int k = 0; k < row.size(); k++) {
      double most = greatest(sign * row.value(k), row.column(k));
      open += Double.isFinite(most) ? 0 : 1;
      slack += Double.isFinite(most) ? most : 0;
      size += Double.isFinite(most) ? Math.abs(most) : 0;
    }
    if (open == 0 && slack < -ROUNDING * size) {
      Line line = log.step("close :");
      proved.reason().addTerms(line, sign);
      if (line.submit()) {
        box.markEmpty();
      }
      return;
    }
    List<Integer> columns = new ArrayList<>();
    for (int k = 0; k < row.size() && open <= 1; k++) {
      double a = sign * row.value(k);
      double most = greatest(a, row.column(k));
      if (open == 0 || !Double.isFinite(most)) {
        double end = ((open == 0 ? most : 0) - slack - ROUNDING * size) / a;
        if (a > 0 ? raises(box, row.column(k), end) : lowers(box, row.column(k), end)) {
          columns.add(row.column(k));
        }
      }
    }
    if (!columns.isEmpty()) {
      Line line = log.step("narrow");
      columns.forEach(line::column);
      proved.reason().addTerms(line.word(":"), sign);
      line.submit();
      columns.forEach(this::adopt);
    }
  }

  private double greatest(double coefficient, int column) {
    return coefficient * (coefficient > 0 ? box.upper(column) : box.lower(column));
  }

  private void visit(Link link) {
    work.add(300);
    Term term = link.term();
    Interval range = term.range(box);
    if (range.intersect(box.range(term.column())).isEmpty()) {
      link.refute();
    } else if (isWorthwhile(term.column(), range)) {
      link.narrowColumn(worthwhileEnds(term.column(), range));
    }
    adopt(term.column());
    if (box.isEmpty()) {
      return;
    }
    int mark = box.trail().size();
    term.narrowArguments(box);
    Interval[] ranges =
        new Interval[box.isEmpty() || box.trail().size() == mark ? 0 : term.argumentCount()];
    Arrays.setAll(ranges, k -> box.range(term.argument(k)));
    box.undo(mark);
    for (int k = 0; k < ranges.length; k++) {
      if (isWorthwhile(term.argument(k), ranges[k])) {
        link.narrowArgument(term.argument(k), worthwhileEnds(term.argument(k), ranges[k]));
        adopt(term.argument(k));
      }
    }
  }

  private boolean isWorthwhile(int column, Interval range) {
    return raises(box, column, range.lower()) || lowers(box, column, range.upper());
  }

  private Interval worthwhileEnds(int column, Interval range) {
    return Interval.of(
        raises(box, column, range.lower()) ? range.lower() : Double.NEGATIVE_INFINITY,
        lowers(box, column, range.upper()) ? range.upper() : Double.POSITIVE_INFINITY);
  }

  private void adopt(int column) {
    double lower = box.lower(column);
    double upper = box.upper(column);
    log.copyRange(column, box);
    if (box.lower(column) > lower || box.upper(column) < upper) {
      users.get(column).forEach(this::enqueue);
    }
  }

  /** Returns whether a new lower end is worth a step. */
  static boolean raises(Box box, int column, double end) {
    return gains(box.isInteger(column), box.lower(column), box.upper(column), end);
  }

  /** Returns whether a new upper end is worth a step. */
  static boolean lowers(Box box, int column, double end) {
    return gains(box.isInteger(column), -box.upper(column), -box.lower(column), -end);
  }

  /** A change of sign always counts, since a quotient or an odd power may hang on it. */
  private static boolean gains(boolean isInteger, double lower, double upper, double end) {
    double width = upper - lower;
    if (!(end > lower && Math.abs(end) < HUGE)) {
      return false;
    } else if (isInteger && width * WORTHWHILE < 1) {
      return end > lower + LEAST_WIDTH;
    } else if ((lower < 0 && end >= 0) || end > upper) {
      return true;
    }
    double scale =
        width < WIDE
            ? width
            : Math.min(width, Math.max(Math.abs(end), Double.isFinite(width) ? width / WIDE : 1));
    return end - lower > WORTHWHILE * scale
        && width > LEAST_WIDTH * Math.max(1 / WIDE, Math.abs(end));
  }
}
