package org.cleave.engine.internal.heuristic;

import java.util.function.Consumer;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Problem;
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

  /**
   * After one method has failed, the other goes on unless it seldom succeeds or has had far more
   * work.
   */
  private static final double LEAST_RATE = 0.2;

  private static final double MOST_LEAD = 4;

  private static final long WORK_PER_SQUARED_SIZE = 100;

  /** What one method has cost and achieved. */
  private static final class Account {
    long work;
    int runs;
    int successes;

    double rate() {
      return (successes + 0.5) / (runs + 1);
    }

    /** Returns its work, counted the more the less often it succeeds. */
    double weightedWork() {
      return work / (rate() * rate());
    }
  }

  private final TapeProgram program;
  private final Meter meter;
  private final boolean mayLinearize;

  private final LocalSolver newton;
  private @Nullable SuccessiveLinear linear;
  private final Account ofNewton = new Account();
  private final Account ofLinear = new Account();
  private final double[] values;

  LocalMethods(TapeProgram program, Node node) {
    this.program = program;
    meter = node.work();
    mayLinearize = program.rowCount() > 0 && node.preparation().allows(Part.SUCCESSIVE_LINEAR);
    // Fixed integers seldom leave an interior, so Newton's methods start a solve behind.
    ofNewton.work = node.preparation().hasIntegers() ? usualWork(node.preparation().problem()) : 0;
    newton = new LocalSolver(program);
    values = new double[program.rowCount() + 1];
  }

  /** Returns about what a local solve costs from a cold start. */
  static long usualWork(Problem problem) {
    long size = (long) problem.variables().size() + problem.constraints().size();
    return WORK_PER_SQUARED_SIZE * size * size;
  }

  /** Moves a point towards a local optimum, and shows it to a receiver wherever a method ends. */
  void descend(double[] x, Consumer<double[]> receiver) {
    boolean linearizes = mayLinearize && ofLinear.weightedWork() < ofNewton.weightedWork();
    double[] start = x.clone();
    boolean succeeds = run(linearizes, x, receiver);
    Account own = linearizes ? ofLinear : ofNewton;
    Account other = linearizes ? ofNewton : ofLinear;
    if (!succeeds
        && mayLinearize
        && !LocalSolver.hasDiverged(x)
        && other.rate() > LEAST_RATE
        && other.weightedWork() <= MOST_LEAD * own.weightedWork()) {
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
    return program.isWithin(share, values);
  }
}
