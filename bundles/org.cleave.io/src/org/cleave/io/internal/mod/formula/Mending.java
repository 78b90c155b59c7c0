package org.cleave.io.internal.mod.formula;

/**
 * Whether a reading takes the results of {@link Decimals} or those of plain doubles. The plain ones
 * serve only to recognize a checkpoint of a release that computed so.
 */
public final class Mending {
  private boolean isOff;
  private boolean hasMattered;

  public void turnOff() {
    isOff = true;
  }

  /** Returns whether the two results have ever differed. */
  public boolean hasMattered() {
    return hasMattered;
  }

  double choose(double mended, double plain) {
    hasMattered |= mended != plain;
    return isOff ? plain : mended;
  }
}
