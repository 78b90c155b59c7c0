package org.cleave.proof.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.cleave.engine.internal.loop.NodeLoop;
import org.cleave.engine.internal.node.Branch;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.spi.Region;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.log.Unproved;

/**
 * Runs the node loop depth first, in the order in which the checker reads splits. It holds one
 * path, and the order costs nothing, as the cutoff is fixed.
 */
final class ProofTree {
  private static final int DEEPEST = 5_000;

  /** A split on the path, with the part that is being proved. */
  private static final class Fork {
    final Subproblem parent;
    final List<Subproblem> parts;
    int index;

    Fork(Subproblem parent, List<Subproblem> parts) {
      this.parent = parent;
      this.parts = parts;
    }
  }

  private final ProofLog log;
  private final NodeLoop loop;
  private final Deque<Fork> path = new ArrayDeque<>();

  ProofTree(ProofLog log, NodeLoop loop) {
    this.log = log;
    this.loop = loop;
  }

  /** Closes the side of the proof that a bounded root stands for. */
  void close(Subproblem root) {
    Subproblem node = root;
    while (true) {
      if (log.isClosed()) {
        while (!path.isEmpty() && path.element().index == 1) {
          log.join();
          path.pop();
        }
        if (path.isEmpty()) {
          return;
        }
        log.otherwise();
        path.element().index = 1;
      } else {
        split(node);
      }
      Fork fork = path.element();
      node =
          log.isClosed() ? node : loop.bound(fork.parts.get(fork.index), fork.index, fork.parent);
    }
  }

  private void split(Subproblem node) {
    Branch branch = node.branch();
    if (branch.isInteger()) {
      log.split(branch.variable(), true, Math.floor(branch.value()));
      path.push(new Fork(node, node.integerParts()));
      return;
    }
    List<Region> parts = loop.split(node.region());
    if (parts.isEmpty() || path.size() > DEEPEST) {
      throw new Unproved("the rules cannot close a part of the search");
    }
    double[] upper = node.region().upper();
    double[] ends = parts.get(0).upper();
    int column = Math.max(0, Arrays.mismatch(upper, ends));
    log.split(column, true, ends[column]);
    path.push(new Fork(node, parts.stream().map(node::withRegion).toList()));
  }
}
