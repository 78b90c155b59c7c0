package org.cleave.proof.internal;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.Search;

/** A search that seeks no point, and closes a node only above a fixed cost. */
record FixedCutoff(double cutoff, Budget budget, DoubleConsumer rootBounds) implements Search {
  @Override
  public boolean offer(double[] point) {
    return false;
  }

  @Override
  public double bestValue() {
    return cutoff;
  }

  @Override
  public Optional<double[]> bestPoint() {
    return Optional.empty();
  }

  @Override
  public double target() {
    return cutoff;
  }

  @Override
  public void reportBound(double proved) {
    rootBounds.accept(proved);
  }

  @Override
  public double tolerance(double value) {
    return 0;
  }

  @Override
  public boolean offerRay(double[] point, double[] direction) {
    return false;
  }

  @Override
  public void check() {
    budget.check();
  }
}
