package org.cleave.solving;

import java.util.Optional;
import org.cleave.engine.spi.Search;

/** A search that accepts no point, and whose cutoff stays where it is. */
public record FixedCutoff(double cutoff) implements Search {
  @Override
  public void check() {}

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
  public double tolerance(double value) {
    return 1e-6 + 1e-4 * Math.abs(value);
  }

  @Override
  public boolean offerRay(double[] point, double[] direction) {
    return false;
  }
}
