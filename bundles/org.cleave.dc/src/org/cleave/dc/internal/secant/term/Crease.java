package org.cleave.dc.internal.secant.term;

import java.util.List;

/** Two lines that meet in a concave kink, on a part of the axis. */
public record Crease(
    double from, double to, double kink, double peak, double leftSlope, double rightSlope) {
  /** Returns the creases of −weight · |y|. */
  public static List<Crease> ofNegatedAbs(double weight) {
    return List.of(
        new Crease(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0, weight, -weight));
  }

  /** Returns the creases of weight · min(|y|, cap), which meet at zero. */
  public static List<Crease> ofCappedAbs(double weight, double cap) {
    return List.of(
        new Crease(Double.NEGATIVE_INFINITY, 0, -cap, weight * cap, 0, -weight),
        new Crease(0, Double.POSITIVE_INFINITY, cap, weight * cap, weight, 0));
  }

  /** Returns how far the slope falls at the kink. */
  public double fall() {
    return leftSlope - rightSlope;
  }

  double clamp(double y) {
    return Math.max(from, Math.min(to, y));
  }

  double valueAt(double y) {
    return peak + (y < kink ? leftSlope : rightSlope) * (y - kink);
  }
}
