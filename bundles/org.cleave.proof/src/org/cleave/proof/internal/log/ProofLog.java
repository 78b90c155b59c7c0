package org.cleave.proof.internal.log;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cleave.check.internal.Column;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Model;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Polynomial;
import org.cleave.check.internal.Refusal;
import org.cleave.check.internal.Session;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.range.Box;

/**
 * Writes a proof through a running checker. A step that the checker refuses is not written, and the
 * box that the writer sees is the checker's own. So the writer may propose anything, in plain
 * floating point: a poor step costs time, and never spoils the file.
 */
public final class ProofLog {

  /** One side of a split. The facts that were derived within it end with it. */
  static final class Scope {
    private final int firstFact;
    private boolean isOpen = true;

    private Scope(int firstFact) {
      this.firstFact = firstFact;
    }

    boolean isOpen() {
      return isOpen;
    }
  }

  private final Session checker;
  private final Line line;
  private final OutputStream out;
  private final Work work;
  private final Deque<Scope> scopes = new ArrayDeque<>(List.of(new Scope(0)));

  /** The splits that began on a closed side, which are left out of the proof. */
  private int skippedSplits;

  private int nextFact;
  private String lastRefusal = "";

  /** Reads a text .nl model, and throws the checker's {@link Refusal} if a part has no rule. */
  public ProofLog(InputStream model, OutputStream out, Work work) {
    this.out = out;
    this.work = work;
    line = new Line(this);
    checker = new Session(model, line.reader());
  }

  public Model model() {
    return checker.model();
  }

  /** Starts the proof with {@code infeasible}, or with {@code bound} and a number. */
  public void claim(String claim) {
    line.start("cleave-proof 1\n" + claim).finish();
    checker.readClaim();
    write();
  }

  public void end() {
    line.start("end").finish();
    write();
  }

  /** Starts a step. There is one line, so no other step may start before it is submitted. */
  public Line step(String rule) {
    return line.start(rule);
  }

  /** Returns whether the checker accepts the line. A closed side needs no further step. */
  boolean submit() {
    return !isClosed() && check();
  }

  private boolean check() {
    work.add(40L * line.finish());
    try {
      checker.checkStep();
    } catch (Refusal refusal) {
      lastRefusal = String.valueOf(refusal.getMessage());
      return false;
    }
    write();
    return true;
  }

  /** Submits a step that the proof cannot do without. */
  void require() {
    if (!check()) {
      throw new Unproved(lastRefusal);
    }
  }

  private void write() {
    try {
      line.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Enters the side of a split below a level, or the one above it. */
  public void split(int column, boolean below, double level) {
    if (isClosed()) {
      skippedSplits++;
      return;
    }
    step("split").column(column).word(below ? "<=" : ">=").number(level).require();
    scopes.push(new Scope(nextFact));
  }

  /** Goes on to the second side of the latest split. */
  public void otherwise() {
    if (skippedSplits == 0) {
      leave("else");
      scopes.push(new Scope(nextFact));
    }
  }

  public void join() {
    if (skippedSplits == 0) {
      leave("join");
    } else {
      skippedSplits--;
    }
  }

  private void leave(String rule) {
    step(rule).require();
    Scope left = scopes.pop();
    left.isOpen = false;
    nextFact = left.firstFact;
  }

  Scope scope() {
    return scopes.element();
  }

  /** Returns a number that no fact has, until the present side ends. */
  public int newFact() {
    return nextFact++;
  }

  /** Defines a column as a polynomial, and returns it. The side must be open. */
  public int define(Combination<Monomial> form) {
    int column = columnCount();
    step("define").column(column).word(":").polynomial(form).require();
    return column;
  }

  public boolean isClosed() {
    return checker.isClosed();
  }

  public int columnCount() {
    return checker.columnCount();
  }

  public Column column(int column) {
    return checker.column(column);
  }

  public String name(int column) {
    return model().name(column);
  }

  public double lower(int column) {
    return checker.range(column).lo();
  }

  public double upper(int column) {
    return checker.range(column).hi();
  }

  public boolean isBounded(int column) {
    return Double.isFinite(upper(column) - lower(column));
  }

  /** Returns the greatest size of a finite end of a column's range. */
  public double finiteSize(int column) {
    return Math.max(
        Double.isFinite(lower(column)) ? Math.abs(lower(column)) : 0,
        Double.isFinite(upper(column)) ? Math.abs(upper(column)) : 0);
  }

  /** Returns a value that a polynomial does not pass on the box. */
  public double greatest(Combination<Monomial> polynomial) {
    return checker.range(Polynomial.of(polynomial)).hi();
  }

  /** Returns a polynomial in variables and calls alone. */
  public Polynomial expanded(Polynomial polynomial) {
    return checker.expanded(polynomial);
  }

  /** Narrows a column of a box to what is proved. */
  public void copyRange(int column, Box box) {
    if (isClosed()) {
      box.markEmpty();
    } else {
      box.narrow(column, lower(column), upper(column));
    }
  }
}
