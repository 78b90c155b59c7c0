package org.cleave.engine.spi;

/** The time that a solve has left. */
@FunctionalInterface
public interface Budget {
  /**
   * Returns if the work may go on. Otherwise it throws an unchecked exception, which must reach the
   * engine. It is cheap: call it in every loop that can run for more than a few milliseconds.
   */
  void check();
}
