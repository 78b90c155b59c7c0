package org.cleave.engine.internal.heuristic;

import java.util.Arrays;
import org.cleave.engine.internal.node.Node;

/** The heuristics that fix most integers in the root's domain, and solve the rest as a problem. */
final class SubSolves {
  private final Node node;

  private final Neighbourhood nearRelaxed;
  private final Neighbourhood between;
  private final Neighbourhood nearBest;

  SubSolves(Node node, SubSolver solver) {

    this.node = node;
    Links links = new Links(node);
    nearRelaxed = new Neighbourhood(node, links, solver);
    between = new Neighbourhood(node, links, solver);
    nearBest = new Neighbourhood(node, links, solver);
  }

  /** Frees the integers that are fractional at a relaxed point (RENS; Berthold, 2014). */
  void searchNearRelaxed(double[] relaxed, long allowedWork) {
    nearRelaxed.search(Arrays.stream(relaxed).map(Math::rint).toArray(), relaxed, allowedWork);
  }

  /**
   * Frees those in which it differs from the best point (RINS; Danna, Rothberg and Le Pape, 2005).
   */
  void searchBetween(double[] relaxed, long allowedWork) {
    between.search(best(), relaxed, allowedWork);
  }

  /** Frees a few groups of the best point's integers (mutation; Rothberg, 2007). */
  void searchNearBest(long allowedWork) {
    nearBest.search(best(), best(), allowedWork);
  }

  private double[] best() {
    return node.search().bestPoint().orElseThrow();
  }
}
