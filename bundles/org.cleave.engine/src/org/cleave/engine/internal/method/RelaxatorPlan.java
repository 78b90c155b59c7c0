package org.cleave.engine.internal.method;

import org.cleave.engine.internal.loop.NodeLoop;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.SharedState;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;

/**
 * A plan whose nodes the engine's loop bounds. It must have the {@link Preparation#keptAxes} among
 * its own axes to take over the regions of another plan.
 */
public interface RelaxatorPlan extends AxisPlan {
  /** Marks an axis that is no column of the lifted graph. */
  int NO_COLUMN = -1;

  Preparation preparation();

  /** Returns the ranges of the axes, with any bound and warm start that planning has found. */
  Region root();

  /** Returns each axis's column of the lifted graph, whose first columns are the variables. */
  int[] axisColumns();

  /** Returns whether nodes need the ranges of all columns even without integers. */
  default boolean readsColumns() {
    return false;
  }

  /** Returns one thread's relaxator. */
  Relaxator newRelaxator(Node node);

  /** Returns the loop by itself, for a caller other than the engine. It leaves integers relaxed. */
  @Override
  default Bounder newBounder(Search search) {
    return new NodeLoop(new SharedState(this), search, new Meter(search));
  }
}
