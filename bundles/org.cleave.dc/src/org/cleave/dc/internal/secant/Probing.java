package org.cleave.dc.internal.secant;

import java.util.List;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.ConcaveTerm;
import org.cleave.dc.internal.secant.term.Term;

/**
 * Narrows a box by solving its relaxation again with a reward for going towards one end of one
 * axis. That is the Lagrangian form of optimizing the range under the cutoff: it needs no extra
 * row, the term itself counts in place of its secant, and a solve that stops early still narrows.
 */
final class Probing {
  /** The reward over the room to the end, as a multiple of the gap between bound and cutoff. */
  private static final double REWARD = 2.5;

  /** An end is probed if this share of the axis lies between it and the solution. */
  private static final double ROOM = 0.4;

  /** A probe stops once a step moves the end by less than the room over this. */
  private static final double PATIENCE = 30;

  /**
   * Probing pays above a large subtree: where the gap is so many times what one axis can add to it.
   * A quadratic program's probes take far more steps than a linear one's, and a large program's
   * cost as much as the nodes that they save.
   */
  private static final double LINEAR_DEPTH = 2;

  private static final double QUADRATIC_DEPTH = 5;

  private final SecantRelaxation relaxation;
  private final List<Term> terms;
  private final double depth;
  private final double[] solution;

  Probing(LiftedProblem problem, SecantRelaxation relaxation) {
    this.relaxation = relaxation;
    terms = problem.terms();
    depth =
        problem.isLarge()
            ? Double.POSITIVE_INFINITY
            : problem.isLinear() ? LINEAR_DEPTH : QUADRATIC_DEPTH;
    solution = new double[terms.size()];
  }

  boolean pays(Node node, double target) {
    double most = 0;
    for (int k = 0; k < solution.length; k++) {
      most = Math.max(most, terms.get(k).midpointGap(node.lower[k], node.upper[k]));
    }
    double gap = target - node.bound();
    return Double.isFinite(gap) && most > 0 && gap > depth * most;
  }

  /** Probes each concave axis of a node whose relaxation was just solved. */
  void narrow(Node node, double cutoff) {
    for (int axis = 0; axis < solution.length; axis++) {
      solution[axis] = relaxation.argument(axis);
    }
    byte[] basis = relaxation.saveBasis();
    for (int axis = 0; axis < solution.length; axis++) {
      for (int side = 0; side < 2; side++) {
        double room = (side == 0 ? node.lower : node.upper)[axis] - solution[axis];
        if (terms.get(axis) instanceof ConcaveTerm term
            && Math.abs(room) > ROOM * (node.upper[axis] - node.lower[axis])) {
          double reward = REWARD * (cutoff - node.bound()) / room;
          if (relaxation.solveTilted(
              node, term, reward, cutoff - reward * solution[axis], PATIENCE)) {
            node.narrow(relaxation, axis, cutoff);
          }
          relaxation.loadBasis(basis);
        }
      }
    }
  }
}
