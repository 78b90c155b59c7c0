package org.cleave.general.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.internal.part.WorkBudget;
import org.cleave.reform.internal.binary.BinaryProgram;
import org.cleave.reform.internal.binary.VariableElimination;

/**
 * Solves or bounds a node of a polynomial in binaries by {@link VariableElimination}, once its free
 * variables are narrow enough.
 */
final class EliminationPropagator implements Propagator {
  private static final double FREE_WORK = 1e8;

  private final Node node;
  private final BinaryProgram program;
  private final WorkBudget tables;
  private final WorkBudget orders;
  private int calls;
  private int closed;

  EliminationPropagator(BinaryProgram program, Node node) {
    this.node = node;
    this.program = program;
    tables = new WorkBudget(node.work());
    orders = new WorkBudget(node.work());
  }

  @Override
  public Part part() {
    return Part.VARIABLE_ELIMINATION;
  }

  @Override
  public boolean isDue() {
    return node.pass() == 1
        && orders.left(FREE_WORK / 10, share() / 10) > 0
        && tables.left(FREE_WORK, share()) > 0;
  }

  /** The share falls while nodes stay open. */
  private double share() {
    return part().share() * (1 + closed) / (1 + calls);
  }

  @Override
  public boolean narrow() {
    orders.open();
    Optional<VariableElimination> elimination =
        VariableElimination.of(
            program.within(node.domain().box()), tables.left(FREE_WORK, share()), node.work());
    orders.close();
    if (elimination.isPresent()) {
      tables.open();
      node.raise(
          Math.min(
              node.rangeCutoff(),
              elimination.get().bound(node.search().target(), this::offer, node.work())));
      tables.close();
      calls++;
      if (node.isClosed()) {
        closed++;
        node.work().credit(part(), 1);
      }
    }
    return false;
  }

  private double offer(BitSet ones) {
    double[] point = new double[program.variableCount()];
    Arrays.setAll(point, j -> node.domain().box().clamp(j, ones.get(j) ? 1 : 0));
    node.search().offer(point);
    return node.search().target();
  }
}
