package org.cleave.dc.internal.secant;

import java.util.Arrays;
import java.util.List;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.AxisTerm;
import org.cleave.dc.internal.secant.term.ConcaveTerm;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.part.Part;

/**
 * Narrows a box by solving its relaxation again with a reward for going towards one end of one
 * axis. That is the Lagrangian form of optimizing the range under the cutoff: it needs no extra
 * row, the term itself counts in place of its secant, and a solve that stops early still narrows.
 */
final class TiltedProbes implements Propagator {
  /** The reward over the room to the end, as a multiple of the gap between bound and cutoff. */
  private static final double REWARD = 2.5;

  /** An end is probed if this share of the axis lies between it and the solution. */
  private static final double ROOM = 0.4;

  /** A probe stops once a step moves the end by less than the room over this. */
  private static final double STALL_LIMIT = 30;

  /**
   * Probing pays above a large subtree: where the gap is so many times what one axis can add to it.
   * A quadratic program's probes take far more steps than a linear one's.
   */
  private static final double LINEAR_DEPTH = 2;

  private static final double QUADRATIC_DEPTH = 5;

  private final SecantRelaxator secants;
  private final Node node;
  private final AxisRanges ranges;
  private final List<AxisTerm> terms;
  private final double depth;
  private final double[] solution;

  TiltedProbes(LiftedProblem problem, SecantRelaxator secants, Node node) {
    this.secants = secants;
    this.node = node;
    ranges = secants.ranges;
    terms = problem.terms();
    depth = problem.isLinear() ? LINEAR_DEPTH : QUADRATIC_DEPTH;
    solution = new double[terms.size()];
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
    double most = 0;
    for (int k = 0; k < solution.length; k++) {
      most = Math.max(most, terms.get(k).midpointGap(ranges.lower[k], ranges.upper[k]));
    }
    double gap = node.search().target() - node.bound();
    return Double.isFinite(gap) && most > 0 && gap > depth * most;
  }

  @Override
  public boolean narrow() {
    SecantRelaxation relaxation = secants.relaxation();
    double cutoff = node.cutoff();
    Arrays.setAll(solution, relaxation::argument);
    byte[] basis = relaxation.saveBasis();
    for (int axis = 0; axis < solution.length; axis++) {
      for (int side = 0; side < 2; side++) {
        double room = (side == 0 ? ranges.lower : ranges.upper)[axis] - solution[axis];
        if (terms.get(axis) instanceof ConcaveTerm term
            && Math.abs(room) > ROOM * (ranges.upper[axis] - ranges.lower[axis])) {
          double reward = REWARD * (cutoff - node.bound()) / room;
          if (relaxation.solveTilted(
              ranges, term, reward, cutoff - reward * solution[axis], STALL_LIMIT)) {
            ranges.narrow(relaxation, axis, cutoff);
          }
          relaxation.loadBasis(basis);
        }
      }
    }
    node.domain().narrowAxes(ranges.lower, ranges.upper);
    return true;
  }
}
