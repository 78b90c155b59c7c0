package org.cleave.model.internal.algebra;

/**
 * A sum of products in twice the usual precision, with the total size of its terms. The rounding
 * error of each step is recovered exactly and summed apart (Ogita, Rump and Oishi, 2005).
 */
public final class PreciseSum {
  /**
   * What this precision leaves of a sum that is exactly zero, as a share of its terms, with room
   * for the growth of an elimination. It is 2³⁵ times finer than a double can state a coefficient.
   */
  public static final double RESOLUTION = 0x1p-88;

  private double head;
  private double tail;
  private double size;

  public PreciseSum clear() {
    head = 0;
    tail = 0;
    size = 0;
    return this;
  }

  /** Adds a · b. */
  public PreciseSum add(double a, double b) {
    return add(a, 0, b, 0);
  }

  /** Adds the product of two numbers as the model {@linkplain StatedNumbers stated} them. */
  public PreciseSum addStated(double a, double b) {
    return add(a, StatedNumbers.lostPart(a), b, StatedNumbers.lostPart(b));
  }

  /** Adds (a + aTail) · (b + bTail), where each tail is at most a few last places of its number. */
  public PreciseSum add(double a, double aTail, double b, double bTail) {
    double product = a * b;
    double sum = head + product;
    tail +=
        Rounding.errorOfSum(sum, head, product)
            + Math.fma(a, b, -product)
            + (a * bTail + aTail * b);
    head = sum + tail;
    tail = Rounding.errorOfSum(head, sum, tail);
    size += Math.abs(product);
    return this;
  }

  /** Returns the double nearest to the sum. */
  public double value() {
    return head;
  }

  /** Returns the sum less its {@link #value}. */
  public double tail() {
    return tail;
  }

  /** Returns the sum of the terms' absolute values. */
  public double size() {
    return size;
  }

  /** Returns whether the terms cancel to the {@link #RESOLUTION}. */
  public boolean vanishes() {
    return Math.abs(head) <= RESOLUTION * size;
  }
}
