package org.cleave.engine.internal.heuristic;

import java.util.function.Consumer;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.numerics.internal.local.LocalSolver;
import org.cleave.numerics.internal.local.SuccessiveLinear;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between Newton's methods, which suit an optimum on curved rows or off all rows, and
 * successive linear programs, which suit one at a vertex. The work goes mostly to the one that
 * comes to rest on the rows more often.
 */
final class LocalMethods {
  private static final int NEWTON_STEPS = 300;

  /** A point that misses no row by more than this share of its value is left to the polisher. */
  private static final double NEAR = 1e-6;

  /** A failure that ends farther off is a worse start for the other method than its own was. */
  private static final double FAR = 1e-2;

  /** After one method has failed, the other goes on unless it succeeds less often than this. */
  private static final double LEAST_RATE = 0.2;

  /** What one method has cost and achieved. */
  private static final class Account {
    long work;
    int runs;
    int successes;

    double rate() {
      return (successes + 0.5) / (runs + 1);
    }

    double debt() {
      return work / (rate() * rate());
    }
  }

  private final TapeProgram program;
  private final Meter meter;
  private final boolean mayLinearize;
  private final boolean linearizesFirst;
  private final LocalSolver newton;
  private @Nullable SuccessiveLinear linear;
  private final Account ofNewton = new Account();
  private final Account ofLinear = new Account();
  private final double[] values;

  LocalMethods(TapeProgram program, Node node) {
    this.program = program;
    meter = node.work();
    mayLinearize = program.rowCount() > 0 && node.preparation().allows(Part.SUCCESSIVE_LINEAR);
    linearizesFirst = node.preparation().hasIntegers();
    newton = new LocalSolver(program);
    values = new double[program.rowCount() + 1];
  }

  /** Moves a point towards a local optimum, and shows it to a receiver wherever a method ends. */
  void descend(double[] x, Consumer<double[]> receiver) {
    boolean linearizes =
        mayLinearize
            && (ofLinear.debt() == ofNewton.debt()
                ? linearizesFirst
                : ofLinear.debt() < ofNewton.debt());
    double[] start = x.clone();
    boolean succeeds = run(linearizes, x, receiver);
    if (!succeeds
        && mayLinearize
        && !LocalSolver.hasDiverged(x)
        && (linearizes ? ofNewton : ofLinear).rate() > LEAST_RATE) {
      if (!isWithin(FAR, x)) {
        System.arraycopy(start, 0, x, 0, x.length);
      }
      run(!linearizes, x, receiver);
    }
  }

  private boolean run(boolean linearizes, double[] x, Consumer<double[]> receiver) {
    long before = meter.total();
    boolean rests = true;
    if (linearizes) {
      linear = linear == null ? program.bySuccessiveLinear() : linear;
      rests = linear.improve(x);
    } else {
      newton.improve(x, NEWTON_STEPS);
    }
    boolean succeeds = rests && isWithin(NEAR, x);
    Account account = linearizes ? ofLinear : ofNewton;
    account.work += meter.total() - before;
    account.runs++;
    account.successes += succeeds ? 1 : 0;
    if (!LocalSolver.hasDiverged(x)) {
      receiver.accept(x);
    }
    return succeeds;
  }

  private boolean isWithin(double share, double[] x) {
    program.evaluate(x, values);
    for (int i = 0; i < program.rowCount(); i++) {
      double value = values[i + 1];
      double miss = Math.max(program.lowerSide(i) - value, value - program.upperSide(i));
      if (!(miss <= share * Math.max(1, Math.abs(value)))) {
        return false;
      }
    }
    return true;
  }
}
