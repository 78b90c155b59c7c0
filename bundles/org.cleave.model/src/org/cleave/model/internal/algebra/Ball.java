package org.cleave.model.internal.algebra;

import org.cleave.model.Interval;

/**
 * A number of twice the usual precision, head + tail, and how far from it the truth may lie. The
 * tail collects the error of each operation, as in Dekker, "A floating-point technique for
 * extending the available precision" (1971). The head is the nearest double, or NaN after overflow.
 */
record Ball(double head, double tail, double radius) {
  static final Ball UNDEFINED = of(Double.NaN);

  /** The share of an operation's terms that even the tail may lose. */
  private static final double PRECISION = 0x1p-102;

  /** The tail of a smaller square may underflow. */
  private static final double LEAST_EXACT_SQUARE = 0x1p-900;

  static Ball of(double exact) {
    return new Ball(exact, 0, 0);
  }

  /** Returns how far the truth may lie from the head. */
  double reach() {
    return Math.abs(tail) + radius;
  }

  /** Encloses the truth but for its last rounding; all reals if nothing is known. */
  Interval enclosure() {
    return Double.isFinite(head + reach())
        ? Interval.of(head - radius, head + radius)
        : Interval.ALL;
  }

  Ball negated() {
    return new Ball(-head, -tail, radius);
  }

  boolean exceeds(Ball other) {
    return head > other.head || (head == other.head && tail > other.tail);
  }

  Ball plus(Ball other) {
    double sum = head + other.head;
    double rest = Rounding.errorOfSum(sum, head, other.head) + (tail + other.tail);
    boolean addsZero = head == 0 || other.head == 0;
    double lost = addsZero ? 0 : lossWith(other) * (Math.abs(head) + Math.abs(other.head));
    return normalized(sum, rest, radius + other.radius + lost);
  }

  Ball times(Ball other) {
    double product = head * other.head;
    double rest = Math.fma(head, other.head, -product) + head * other.tail + tail * other.head;
    double spread = (Math.abs(head) + radius) * other.radius + Math.abs(other.head) * radius;
    double lost = other.isPowerOfTwo() ? 0 : lossWith(other) * Math.abs(product);
    return normalized(product, rest, spread + lost);
  }

  private boolean isPowerOfTwo() {
    return tail == 0 && Math.abs(head) == Math.scalb(1.0, Math.getExponent(head));
  }

  /** Returns whether it is just the square of a double. */
  boolean isSquare() {
    double root = Math.sqrt(head);
    return radius == 0 && head >= LEAST_EXACT_SQUARE && Math.fma(root, root, -head) == tail;
  }

  Ball dividedBy(Ball other) {
    double quotient = head / other.head;
    double remainder = Math.fma(-quotient, other.head, head) + tail - quotient * other.tail;
    double leastDivisor = Math.max(0, Math.abs(other.head) - other.radius);
    double spread = (radius + Math.abs(quotient) * other.radius) / leastDivisor;
    double lost = (remainder == 0 ? lossWith(other) : PRECISION) * Math.abs(quotient);
    return normalized(quotient, remainder / other.head, spread + lost);
  }

  /** Takes an exponent of 1 or more. */
  Ball pow(int exponent) {
    if (exponent == 1) {
      return this;
    }
    Ball even = times(this).pow(exponent / 2);
    return exponent % 2 == 0 ? even : even.times(this);
  }

  /** Two plain doubles lose nothing. A steep root would magnify even the least needless doubt. */
  private double lossWith(Ball other) {
    return tail == 0 && other.tail == 0 ? 0 : PRECISION;
  }

  private static Ball normalized(double large, double small, double radius) {
    double head = large + small;
    return new Ball(head, Rounding.errorOfSum(head, large, small), radius);
  }
}
