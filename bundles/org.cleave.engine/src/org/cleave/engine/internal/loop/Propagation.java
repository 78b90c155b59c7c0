package org.cleave.engine.internal.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Search;

/**
 * Runs a node's propagators before and after its solves, and says when the ranges have shrunk
 * enough for another pass.
 */
final class Propagation {
  /**
   * Where a pass costs little beside the subtree, taking this share off any range earns another.
   */
  private static final double WORTHWHILE_SHRINK = 0.3;

  private final Node node;
  private final Domain domain;
  private final Relaxator relaxator;
  private final List<Propagator> before = new ArrayList<>();
  private final List<Propagator> after = new ArrayList<>();

  /** The widths of the axes when the solve began, or of all columns if there is no axis. */
  private final double[] widths;

  Propagation(Node node, Relaxator relaxator) {
    this.node = node;
    this.relaxator = relaxator;
    domain = node.domain();
    for (Propagator propagator : relaxator.propagators()) {
      if (node.preparation().allows(propagator.part())) {
        (propagator.followsSolve() ? after : before).add(propagator);
      }
    }
    widths =
        new double
            [domain.axisCount() > 0 || domain.terms().isEmpty()
                ? domain.axisCount()
                : domain.box().size()];
  }

  /** A cutoff at the target would cap the final bound there, where a convex root can prove more. */
  double cutoffOfPass(boolean isFirstOfRoot) {
    Search search = node.search();
    if (!domain.hasColumns()) {
      return Double.POSITIVE_INFINITY;
    }
    return isFirstOfRoot
        ? search.bestValue() + search.tolerance(search.bestValue())
        : search.cutoff();
  }

  /** Starts a pass, and returns whether the node stays open. */
  boolean beforeSolve() {
    node.beginPass(
        cutoffOfPass(node.depth() == 0 && node.pass() == 0 && !node.preparation().hasIntegers()));
    propagateGraph();
    int mark = domain.mark();
    for (int p = 0; p < before.size() && !node.isClosed(); p++) {
      run(before.get(p));
    }
    if (domain.mark() > mark) {
      propagateGraph();
    }
    Arrays.setAll(widths, this::width);
    return !node.isClosed();
  }

  private void propagateGraph() {
    if (domain.propagates() && !domain.box().isEmpty()) {
      int mark = domain.mark();
      Part caller = node.work().enter(Part.GRAPH_PROPAGATION);
      domain.propagate(node.rangeCutoff());
      node.work().leave(caller, domain.mark() - mark);
    }
  }

  /**
   * Narrows by the solution, and returns whether another pass is due. Only if one may follow are
   * probes made.
   */
  boolean afterSolve(boolean mayRepeat) {
    if (node.preparation().allows(Part.REDUCED_COSTS)) {
      int mark = domain.mark();
      Part caller = node.work().enter(Part.REDUCED_COSTS);
      domain.because(Part.REDUCED_COSTS);
      relaxator.narrow();
      node.work().leave(caller, domain.mark() - mark);
    }
    if (!mayRepeat || node.isClosed()) {
      return false;
    }
    boolean again =
        relaxator
            .passes()
            .isRepeated(k -> width(k) < widths[k] ? width(k) / widths[k] : 1, widths.length);
    for (int p = 0; p < after.size() && !again && !node.isClosed(); p++) {
      again = run(after.get(p));
    }
    return again || ((node.depth() == 0 || node.preparation().hasIntegers()) && hasShrunk());
  }

  /** Probes the binaries of the root, and returns whether it stays open. */
  boolean probeBinaries() {
    if (!node.preparation().allows(Part.BINARY_PROBING)) {
      return true;
    }
    int mark = domain.mark();
    Part caller = node.work().enter(Part.BINARY_PROBING);
    boolean open = node.probing().run(node.search().cutoff());
    node.work().leave(caller, domain.mark() - mark);
    return open;
  }

  private boolean run(Propagator propagator) {
    if (!propagator.isDue()) {
      return false;
    }
    int mark = domain.mark();
    Part caller = node.work().enter(propagator.part());
    domain.because(propagator.part());
    boolean again = propagator.narrow();
    node.work().leave(caller, domain.mark() - mark);
    return again;
  }

  private double width(int k) {
    return domain.axisCount() > 0 ? domain.width(k) : domain.box().width(k);
  }

  private boolean hasShrunk() {
    for (int k = 0; k < widths.length; k++) {
      if (width(k) < (1 - WORTHWHILE_SHRINK) * widths[k]) {
        return true;
      }
    }
    return false;
  }
}
