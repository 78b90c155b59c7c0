package org.cleave.proof.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.internal.part.WorkBudget;
import org.cleave.reform.internal.range.Box;

/** Narrows the columns that are split, or that lack a bound, by minimizing and maximizing them. */
final class ProvedProbes implements Propagator {
  private static final double FREE_WORK = 5e7;

  /** The share of the other work that probes may take, at most and while they gain nothing. */
  private static final double MOST_SHARE = 6;

  private static final double LEAST_SHARE = 0.1;

  /** A probe succeeds if it leaves at most this share of a range. The latest has this weight. */
  private static final double SUCCESS_WIDTH = 0.8;

  private static final double MEMORY = 0.02;

  private final Node node;
  private final Box box;
  private final ProvedProgram relaxation;
  private final Violations violations;
  private final WorkBudget budget;
  private final double[] direction;
  private double success = 0.5;

  ProvedProbes(Node node, ProvedProgram relaxation, Violations violations) {
    this.node = node;
    this.relaxation = relaxation;
    this.violations = violations;
    box = node.domain().box();
    budget = new WorkBudget(node.work());
    direction = new double[relaxation.point.length];
  }

  @Override
  public Part part() {
    return Part.RANGE_PROBING;
  }

  @Override
  public boolean followsSolve() {
    return true;
  }

  @Override
  public boolean isDue() {
    return left() > 0 && (node.depth() == 0 || node.preparation().isWhole(node.point()));
  }

  private double left() {
    return budget.left(FREE_WORK, LEAST_SHARE + MOST_SHARE * success * success);
  }

  @Override
  public boolean narrow() {
    double end = node.work().total() + left() + FREE_WORK;
    budget.open();
    List<Integer> columns = violations.probeOrder(node.depth() == 0);
    boolean[] reached = new boolean[2 * direction.length];
    noteReached(columns, reached);
    int mark = box.trail().size();
    if (node.depth() == 0) {
      boundOpenEnds();
    }
    for (int k = 0; k < 2 * columns.size() && !box.isEmpty() && node.work().total() < end; k++) {
      int j = columns.get(k / 2);
      if (!reached[2 * j + k % 2]) {
        probe(j, k % 2 == 0);
        noteReached(columns, reached);
      }
    }
    budget.close();

    return box.trail().size() > mark;
  }

  private void noteReached(List<Integer> columns, boolean[] reached) {
    for (int j : columns) {
      reached[2 * j] |= relaxation.reaches(j, true, box);
      reached[2 * j + 1] |= relaxation.reaches(j, false, box);
    }
  }

  private void probe(int j, boolean lower) {
    double width = box.width(j);
    relaxation.probeEnd(j, lower, box);
    success += MEMORY * ((box.isEmpty() || box.width(j) < SUCCESS_WIDTH * width ? 1 : 0) - success);
  }

  /** One solve bounds all columns that lack one end, and spares each later sum an exact repair. */
  private void boundOpenEnds() {
    List<Integer> open = new ArrayList<>();
    for (int j = 0; j < direction.length; j++) {
      direction[j] =
          (Double.isFinite(box.upper(j)) ? 1 : 0) - (Double.isFinite(box.lower(j)) ? 1 : 0);
      if (direction[j] != 0) {
        open.add(j);
      }
    }
    if (!open.isEmpty()) {
      relaxation.probe(direction, () -> open, box);
    }
  }
}
