package org.cleave.proof.internal.lift;

import org.cleave.model.Interval;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.log.Reason;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;
import org.cleave.reform.internal.term.Term;

/** A nonlinear term, with the rules that prove its cuts and its ranges. */
public abstract class Link {
  /** A split lies this share beyond an end, so that its far side closes despite rounding. */
  private static final double MARGIN = 1e-9;

  private static final double LEAST_SIZE = 1e-3;

  final ProofLog log;
  private final Term term;

  Link(ProofLog log, Term term) {
    this.log = log;
    this.term = term;
  }

  public final Term term() {
    return term;
  }

  /** Returns the term's value at a point, less that of its column. */
  public double miss(double[] point) {
    return term.value(point) - point[term.column()];
  }

  public boolean isConvex(int side, Box box) {
    return term.isConvex(side, box);
  }

  /** Notes what it takes to keep the argument within the term's domain. */
  void needDomain(Box box, NeededSides sides) {
    int argument = term.argument(0);
    Interval domain = term.domain();
    if (Double.isFinite(domain.lower()) && box.lower(argument) <= domain.lower()) {
      sides.need(argument, -1);
    }
    if (Double.isFinite(domain.upper()) && box.upper(argument) >= domain.upper()) {
      sides.need(argument, 1);
    }
  }

  /** Notes the sides of the arguments on which a side of the term rests. */
  void needArguments(int side, Box box, NeededSides sides) {
    for (int k = 0; k < term.argumentCount(); k++) {
      Interval slope = term.slope(k, box);
      boolean hasPole = !term.range(box).isBounded() && box.lower(term.argument(k)) < 0;
      if (hasPole || slope.isEmpty() || slope.upper() > 0) {
        sides.need(term.argument(k), side);
      }
      if (hasPole || slope.isEmpty() || slope.lower() < 0) {
        sides.need(term.argument(k), -side);
      }
    }
  }

  /** Adds the cuts of a side, as {@link Term#separate} does. */
  public void separate(int side, double[] point, Box box, Cuts cuts) {
    term.separate(side, point, box, cuts);
  }

  /** Returns the reason of a cut that was made at a point. It holds in any smaller box. */
  public abstract Reason reasonOf(Row cut, double[] point);

  /** Proves about this range for the term's column. */
  public void narrowColumn(Interval range) {
    log.step("narrow").column(term.column()).submit();
  }

  /** Proves about this range for an argument. Each end is a split whose far side closes. */
  public void narrowArgument(int column, Interval range) {
    if (range.lower() > log.lower(column)) {
      cutOff(column, true, range.lower());
    }
    if (range.upper() < log.upper(column)) {
      cutOff(column, false, range.upper());
    }
  }

  private void cutOff(int column, boolean below, double end) {
    double margin = MARGIN * (Math.abs(end) + LEAST_SIZE);
    double level = below ? end - margin : end + margin;
    if (!log.isClosed() && (below ? level > log.lower(column) : level < log.upper(column))) {
      log.split(column, below, level);
      refute();
      log.otherwise();
      log.join();
    }
  }

  /** Closes a side on which the term's value lies outside its column's range. */
  public void refute() {
    log.step("narrow").column(term.column()).submit();
  }
}
