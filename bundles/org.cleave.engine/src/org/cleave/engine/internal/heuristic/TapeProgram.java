package org.cleave.engine.internal.heuristic;

import java.util.List;
import java.util.Optional;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.internal.algebra.Derivatives;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.interior.SparseProgram;
import org.cleave.numerics.internal.local.SmoothProgram;
import org.cleave.numerics.internal.local.SuccessiveLinear;
import org.cleave.reform.internal.range.Box;

/** A problem as the local solver sees it: its own expressions, over the ranges that are known. */
public final class TapeProgram implements SmoothProgram {

  private static final long STEP_WORK = 5;

  private final Tape tape;
  private final Tape.Evaluator evaluator;
  private final List<Constraint> rows;
  private final int variableCount;
  private final Box box;
  private final Work work;

  TapeProgram(Problem problem, Box box, Work work) {
    this(Tape.of(problem), problem.variables().size(), problem.constraints(), box, work);
  }

  /** Takes a tape whose outputs are the objective and then the rows' bodies. */
  public TapeProgram(Tape tape, int variableCount, List<Constraint> rows, Box box, Work work) {
    this.work = work;
    this.box = box;
    this.tape = tape;
    evaluator = tape.evaluator();
    this.rows = rows;
    this.variableCount = variableCount;
  }

  @Override
  public int variableCount() {
    return variableCount;
  }

  @Override
  public int rowCount() {
    return rows.size();
  }

  @Override
  public double lower(int variable) {
    return box.lower(variable);
  }

  @Override
  public double upper(int variable) {
    return box.upper(variable);
  }

  @Override
  public double lowerSide(int row) {
    return rows.get(row).lower();
  }

  @Override
  public double upperSide(int row) {
    return rows.get(row).upper();
  }

  @Override
  public void evaluate(double[] point, double[] values) {
    work.add(STEP_WORK * tape.size());
    evaluator.at(point);
    for (int i = 0; i < values.length; i++) {
      values[i] = evaluator.value(i);
    }
  }

  @Override
  public void gradient(int function, double[] gradient) {
    // The gradient of a row passes over the steps of the others, which costs far less.
    work.add(function == 0 ? STEP_WORK * tape.size() : tape.size());
    evaluator.gradient(function, gradient);
  }

  @Override
  public void gradient(double[] weights, double[] gradient) {
    work.add(STEP_WORK * tape.size());
    evaluator.gradient(weights, gradient);
  }

  @Override
  public Optional<SparseProgram> withSecondDerivatives() {
    Derivatives derivatives = tape.derivatives();
    return derivatives.isSmooth()
        ? Optional.of(new DerivativeProgram(derivatives, this))
        : Optional.empty();
  }

  /** Returns whether the functions' values miss no row by more than a share of their size. */
  boolean isWithin(double share, double[] values) {
    for (int i = 0; i < rowCount(); i++) {
      double value = values[i + 1];
      if (!(miss(i, value) <= share * Math.max(1, Math.abs(value)))) {
        return false;
      }
    }
    return true;
  }

  /** Returns a method of first order for this program, which corners do not hinder. */
  SuccessiveLinear bySuccessiveLinear() {
    Derivatives derivatives = tape.derivatives();
    return new SuccessiveLinear(
        new DerivativeProgram(derivatives, this), derivatives.nonlinearVariables(), work);
  }

  @Override
  public Work work() {
    return work;
  }
}
