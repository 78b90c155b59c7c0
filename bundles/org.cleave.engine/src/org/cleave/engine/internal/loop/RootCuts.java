package org.cleave.engine.internal.loop;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cleave.engine.internal.cuts.CoefficientTightening;
import org.cleave.engine.internal.cuts.IntegerCuts;
import org.cleave.engine.internal.node.CutPool;
import org.cleave.engine.internal.node.CutProgram;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.WarmStart;
import org.cleave.engine.internal.part.Part;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.jspecify.annotations.Nullable;

/**
 * Strengthens the root's relaxation by what the integers imply. The rows that it leaves hold at
 * every feasible point under the cutoff, so they last in the pool for all nodes and threads.
 */
final class RootCuts {
  private static final int MOST_ROUNDS = 60;

  /** The rounds end after so many in a row that each add under this share to their whole gain. */
  private static final int STALL_LIMIT = 3;

  private static final double IDLE_SHARE = 0.005;
  private static final int DROP_PERIOD = 3;

  /** A smaller multiplier is rounding noise. */
  private static final double LEAST_PRICE = 1e-9;

  private final Node node;
  private final Relaxator relaxator;
  private final CutProgram program;
  private final CutPool pool;
  private final CutProgram.@Nullable Estimators estimators;
  private int modelRows = -1;

  RootCuts(Node node, Relaxator relaxator, CutProgram program) {
    this.node = node;
    this.relaxator = relaxator;
    this.program = program;
    pool = node.shared().pool();
    estimators = program.estimators().orElse(null);
  }

  /** Tightens the coefficients of the model's rows, and at first adds the estimators that last. */
  void strengthenRows() {
    relaxator.load(WarmStart.of(new byte[0]));
    List<Row> rows = new ArrayList<>(program.rows());
    List<Row> lasting = estimators == null ? List.of() : estimators.prepareRoot();
    if (modelRows < 0) {
      rows.addAll(lasting);
      modelRows = rows.size();
    }
    if (node.preparation().allows(Part.COEFFICIENT_TIGHTENING)) {
      tightenCoefficients(rows);
    }
    keep(rows);
  }

  private void tightenCoefficients(List<Row> rows) {
    Part caller = node.work().enter(Part.COEFFICIENT_TIGHTENING);
    CoefficientTightening tightening =
        new CoefficientTightening(node.domain().box(), node.probing());
    int changed = 0;
    for (int i = 0;
        i < Math.min(modelRows, node.preparation().graph().lifting().rows().size());
        i++) {
      node.work().step();
      Row tightened = tightening.tightened(rows.get(i));
      if (!tightened.equals(rows.get(i))) {
        rows.set(i, pool.admit(tightened, Part.COEFFICIENT_TIGHTENING));
        changed++;
      }
    }
    node.work().leave(caller, changed);
  }

  /**
   * Adds rounds of cuts to the root that was just solved, and keeps those that hold the bound up in
   * the end.
   */
  void run() {
    Set<Row> known = new LinkedHashSet<>(pool.spare());
    IntegerCuts cuts = new IntegerCuts(node, program);
    program.setRows(program.rows(), modelRows);
    relaxator.enter();
    CutRounds.solve(node, relaxator);
    double start = program.value();

    for (int round = 0, idle = 0;
        round < MOST_ROUNDS && idle < STALL_LIMIT && CutRounds.isFractional(node, program);
        round++) {
      double last = program.value();
      List<Row> found = cuts.separate(modelRows, known, IntegerCuts.Effort.ROOT);
      known.addAll(found);
      if (estimators != null) {
        estimators.favourCuts(1);
      }
      if (round % DROP_PERIOD == DROP_PERIOD - 1) {
        program.dropSlackCuts();
      }
      int added = program.add(found);
      List<Row> estimates = estimators == null ? List.of() : estimators.separate();
      if (added + estimates.size() == 0) {
        break;
      }
      double promise = estimators == null ? 0 : estimators.promiseOf(estimates);
      CutRounds.solve(node, relaxator);
      double gain = Math.max(program.value() - last, promise / 2);
      idle =
          gain > IDLE_SHARE * (program.value() - start) + node.search().tolerance(last) / 10
              ? 0
              : idle + 1;
    }
    pool.setSpare(known);
    program.dropSlackCuts();
    keep(withoutIdleCuts());
  }

  /**
   * In a degenerate program many integer cuts are tight and have no price. They only slow each
   * node.
   */
  private List<Row> withoutIdleCuts() {
    List<Row> rows = program.rows();
    Simplex simplex = program.simplex().orElse(null);
    if (simplex == null || node.isClosed()) {
      return rows;
    }
    return IntStream.range(0, rows.size())
        .filter(
            i ->
                i < modelRows
                    || !Part.of(rows.get(i).origin()).makesIntegerCuts()
                    || Math.abs(simplex.multiplier(i)) > LEAST_PRICE)
        .mapToObj(rows::get)
        .toList();
  }

  private void keep(List<Row> rows) {
    pool.setLasting(rows, modelRows);
    program.setRows(pool.lasting(), rows.size());
  }
}
