package org.cleave.general.internal;

import java.util.Arrays;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Interval;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.CurveTerm;
import org.cleave.reform.internal.term.LinearTerm;
import org.cleave.reform.internal.term.Term;

/**
 * Keeps a denominator off its pole. Ranges cannot see that a variance is positive on a simplex, and
 * one linear program cannot either. So the root minimizes it over the relaxation, with rounds of
 * cuts.
 */
final class PoleProbe implements Propagator {
  private static final int MOST_ROUNDS = 100;
  private static final int MOST_PROBES = 10;

  /** A probe ends once it has proved this share of a distance from the pole that is reached. */
  private static final double ENOUGH = 0.9;

  private final Node node;
  private final Box box;
  private final LinearRelaxation relaxation;
  private final int variableCount;
  private int probes;

  PoleProbe(EnvelopePlan plan, Node node, LinearRelaxation relaxation) {
    this.node = node;
    this.relaxation = relaxation;
    box = node.domain().box();
    variableCount = plan.lifting.variableCount();
  }

  @Override
  public Part part() {
    return Part.POLE_PROBING;
  }

  @Override
  public boolean isDue() {
    return node.depth() == 0 && node.pass() == 1 && !relaxation.isSmooth();
  }

  @Override
  public boolean narrow() {
    for (Term term : node.domain().terms()) {
      if (term instanceof CurveTerm curve
          && probes < MOST_PROBES
          && !box.isEmpty()
          && isSumAtPole(curve)) {
        probes++;
        raise(curve.argument(0));
      }
    }
    return false;
  }

  /**
   * Returns whether a curve is infinite at the lower end of its argument, which is a sum of
   * nonlinear terms.
   */
  private boolean isSumAtPole(CurveTerm term) {
    int argument = term.argument(0);
    return Double.isInfinite(box.width(term.column()))
        && argument >= variableCount
        && node.domain().terms().get(argument - variableCount) instanceof LinearTerm sum
        && sum.form().index(sum.form().size() - 1) >= variableCount
        && Double.isFinite(box.lower(argument))
        && !term.curve()
            .range(Interval.of(box.lower(argument), box.lower(argument) + Double.MIN_NORMAL))
            .isBounded();
  }

  private void raise(int column) {
    double pole = box.lower(column);
    double[] point = new double[box.size()];
    relaxation.setBox(box);
    relaxation.limitObjective(node.rangeCutoff());
    relaxation.program.setCost(column, 1);
    for (int round = 0;
        round < MOST_ROUNDS && relaxation.simplex.solve() == LpStatus.OPTIMAL;
        round++) {
      box.narrow(column, relaxation.simplex.safeBound(), Double.POSITIVE_INFINITY);
      relaxation.simplex.values(point);
      double reached = relaxation.liftInto(box, Arrays.copyOf(point, variableCount))[column];
      if (box.isEmpty()
          || box.lower(column) - pole >= ENOUGH * (reached - pole)
          || relaxation.separateAt(point, box, false).isEmpty()) {
        break;
      }
    }
    relaxation.restoreObjective();
  }
}
