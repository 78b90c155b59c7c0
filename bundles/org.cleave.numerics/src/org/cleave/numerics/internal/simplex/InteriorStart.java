package org.cleave.numerics.internal.simplex;

import java.util.Arrays;
import java.util.Objects;
import org.cleave.numerics.internal.interior.InteriorPoint;
import org.cleave.numerics.internal.interior.LinearFunctions;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.jspecify.annotations.Nullable;

/**
 * Gives a large cold solve a basis from the interior-point method and a {@link Crossover}, if the
 * simplex proves slow.
 *
 * <p>Nothing tells in advance which method wins, but the interior one's cost is known from its
 * ordering. So the simplex goes first, and yields once it has spent that cost. The solve then takes
 * about twice the time of the faster method at most.
 */
final class InteriorStart {
  private static final int LEAST_ROWS = 500;
  private static final int MOST_STEPS = 80;
  private static final int EXPECTED_STEPS = 40;

  /** These costs are in units of work. The first is that of compiling the method. */
  private static final double SETUP_WORK = 2e8;

  private static final double STEP_WORK_PER_ENTRY = 100;
  private static final double WORK_PER_MULTIPLICATION = 0.7;
  private static final double PIVOT_WORK_PER_NONZERO = 20;
  private static final double PIVOT_WORK_PER_FACTOR_ENTRY = 8;

  /** A basis whose cost is further than this share from the interior point's is ill-conditioned. */
  private static final double MOST_DRIFT = 1e-3;

  private final Tableau tableau;
  private final SparseBasis basis;
  private @Nullable InteriorPoint method;
  private double expectedWork;
  private double simplexWork;

  /** Counts the simplex as having done some work already. */
  InteriorStart(Tableau tableau, SparseBasis basis, double workDone) {
    simplexWork = workDone;
    this.tableau = tableau;
    this.basis = basis;
    long entries = tableau.count;
    for (int i = 0; i < tableau.program.rowCount(); i++) {
      entries += tableau.program.row(i).size();
    }
    expectedWork = SETUP_WORK + EXPECTED_STEPS * STEP_WORK_PER_ENTRY * entries;
  }

  static boolean suits(LinearProgram program) {
    return program.rowCount() >= LEAST_ROWS;
  }

  /** Counts the simplex's last pivot, and returns whether it has had its share. */
  boolean countPivot() {
    Tableau t = tableau;
    simplexWork +=
        PIVOT_WORK_PER_NONZERO * (t.step.size + t.slopes.size)
            + PIVOT_WORK_PER_FACTOR_ENTRY * basis.solveEntries(t.step.size);
    if (method == null && isDue()) {
      method = InteriorPoint.ofConvexQuadratic(new LinearFunctions(t.program), t.work);
      expectedWork += EXPECTED_STEPS * WORK_PER_MULTIPLICATION * method.workPerStep();
    }
    return isDue();
  }

  boolean isDue() {
    return simplexWork > expectedWork;
  }

  /** Brings the tableau to a nearly optimal basis, or else leaves it at the one that it has. */
  void run(PrimalSimplex primal) {
    Tableau t = tableau;
    InteriorPoint interior = Objects.requireNonNull(method);
    double[] point = new double[t.columnCount];
    double[] multipliers = new double[t.program.rowCount()];

    t.restoreBounds();
    t.restoreCosts();
    byte[] before = t.place.clone();
    if (interior.solve(point, MOST_STEPS)) {
      interior.values(point);
      interior.multipliers(multipliers);
      new Crossover(t, primal).run(point, multipliers);
      t.restoreBounds();
      t.rebuild();

      if (Math.abs(t.objective() - interior.objective())
          <= MOST_DRIFT * (Math.abs(interior.objective()) + t.costUnit)) {
        Arrays.fill(t.edgeWeight, 1);
        return;
      }
    }
    System.arraycopy(before, 0, t.place, 0, t.count);
    t.rebuild();
  }
}
