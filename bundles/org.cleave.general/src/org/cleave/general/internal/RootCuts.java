package org.cleave.general.internal;

import java.util.List;
import org.cleave.engine.internal.core.Domain;
import org.cleave.engine.spi.Search;
import org.cleave.general.internal.integer.CoefficientTightening;
import org.cleave.general.internal.integer.IntegerCuts;
import org.cleave.general.internal.integer.IntegerEstimators;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/**
 * Strengthens the root's relaxation by what the integers imply. The rows that it leaves hold at
 * every feasible point under the cutoff, so all nodes and threads keep them.
 */
final class RootCuts {
  /** What the root leaves for all threads. */
  static final class Findings {
    static final Findings NONE = new Findings(List.of(), List.of());

    final List<Row> rows;
    final List<IntegerEstimators.Switch> switches;

    Findings(List<Row> rows, List<IntegerEstimators.Switch> switches) {
      this.rows = List.copyOf(rows);
      this.switches = List.copyOf(switches);
    }
  }

  private static final int MOST_ROUNDS = 60;

  /** The rounds end after so many in a row that each add under this share to their whole gain. */
  private static final int PATIENCE = 3;

  private static final double IDLE_SHARE = 0.01;

  private static final int DROP_PERIOD = 3;

  private final EnvelopePlan plan;
  private final LinearRelaxation relaxation;
  private final Search search;
  private final Branching branching;
  private int modelRows;

  RootCuts(EnvelopePlan plan, LinearRelaxation relaxation, Branching branching, Search search) {
    this.branching = branching;
    this.plan = plan;
    this.relaxation = relaxation;
    this.search = search;
  }

  /** Tightens the coefficients of the model's rows, and at first adds the estimators that last. */
  void strengthenRows(Domain domain, IntegerEstimators estimators) {
    if (modelRows == 0) {
      relaxation.load(estimators.lasting(domain.box()), new byte[0]);
      modelRows = relaxation.program.rowCount();
      relaxation.keep(relaxation.rowsFrom(0), modelRows);
    }
    CoefficientTightening tightening = new CoefficientTightening(domain.box(), domain.probing());
    for (int i = 0; i < plan.lifting.rows().size(); i++) {
      search.check();
      relaxation.program.setRow(i, tightening.tightened(relaxation.program.row(i)));
    }
  }

  /** Adds rounds of cuts, and keeps those that are tight in the end. Returns a proved bound. */
  double cut(Domain domain) {
    Box box = domain.box();
    IntegerCuts cuts =
        new IntegerCuts(relaxation.simplex, plan.preparation.integers(), domain.probing(), search);
    relaxation.keep(relaxation.rowsFrom(0), modelRows);
    relaxation.setBox(box);
    double bound = relaxation.solve(search.target());
    double start = relaxation.value();
    for (int round = 0, idle = 0;
        round < MOST_ROUNDS && idle < PATIENCE && isFractional(bound);
        round++) {
      double last = relaxation.value();
      List<Row> found = cuts.separate(relaxation.rowsFrom(0), modelRows, box, relaxation.point);
      branching.assess(relaxation, box, 1);
      if (round % DROP_PERIOD == DROP_PERIOD - 1) {
        relaxation.dropSlackCuts();
      }
      found.forEach(relaxation.program::addRow);
      int first = relaxation.program.rowCount();
      if (relaxation.separateAt(relaxation.point, box, false) + found.size() == 0) {
        break;
      }
      double promise = branching.promiseOf(relaxation.rowsFrom(first), relaxation.point);
      bound = Math.max(bound, relaxation.solve(search.target()));
      search.reportBound(Math.min(bound, search.cutoff()));
      double gain = Math.max(relaxation.value() - last, promise / 2);
      idle =
          gain > IDLE_SHARE * (relaxation.value() - start) + search.tolerance(last) / 10
              ? 0
              : idle + 1;
    }
    relaxation.dropSlackCuts();
    relaxation.keep(relaxation.rowsFrom(0), relaxation.program.rowCount());
    return Math.min(bound, search.cutoff());
  }

  private boolean isFractional(double bound) {
    return bound < search.target()
        && relaxation.status() == LpStatus.OPTIMAL
        && !plan.preparation.isWhole(relaxation.point);
  }
}
