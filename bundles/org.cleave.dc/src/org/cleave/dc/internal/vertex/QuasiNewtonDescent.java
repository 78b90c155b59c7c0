package org.cleave.dc.internal.vertex;

import java.util.Arrays;
import java.util.BitSet;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.cuts.ConvexProgram;
import org.cleave.numerics.internal.cuts.Oracle;

/**
 * Descends on the whole objective from a relaxed point, by values and subgradients alone, with the
 * integers fixed.
 */
final class QuasiNewtonDescent implements Heuristic {
  private final Oracle objective;
  private final ConvexProgram program;
  private final FeasibleSet set;
  private final Node node;
  private final Search search;
  private final double[] slope;
  private final double[] lower;
  private final double[] upper;

  QuasiNewtonDescent(Oracle objective, FeasibleSet set, Node node) {
    this.objective = objective;
    this.set = set;
    this.node = node;
    search = node.search();
    lower = set.lower();
    upper = set.upper();
    slope = new double[lower.length];
    BitSet all = new BitSet();
    all.set(0, slope.length);
    program = set.newProgram(all, node.work());
  }

  @Override
  public Part part() {
    return Part.QUASI_NEWTON;
  }

  @Override
  public void offerSolution() {
    if (applies()) {
      offer(start());
    }
  }

  @Override
  public boolean applies() {
    return node.hasPoint() && node.preparation().isWhole(node.point());
  }

  @Override
  public void run() {
    descend(start());
  }

  /** Returns the same descent from the centre, which gives the root a cutoff. */
  Heuristic fromCentre() {
    return Heuristic.atStart(() -> descend(set.centre()));
  }

  private void descend(double[] point) {
    set.restrict(program, node.domain());
    for (int j : node.preparation().integers()) {
      program.setBounds(j, Math.rint(point[j]), Math.rint(point[j]));
    }
    double scale = Double.isFinite(search.bestValue()) ? search.bestValue() : 0;
    offer(program.descend(objective, point, DcTolerances.LOCAL_ACCURACY * search.tolerance(scale)));
  }

  private double[] start() {
    double[] point = new double[lower.length];
    Arrays.setAll(point, j -> Math.max(lower[j], Math.min(node.point()[j], upper[j])));
    return point;
  }

  private void offer(double[] point) {
    if (objective.evaluate(point, slope) < search.bestValue()) {
      search.offer(point);
    }
  }
}
