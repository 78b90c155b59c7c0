package org.cleave.dc.internal.secant.term;

import java.util.List;

/** Two lines that meet in a concave kink, on a part of the axis. */
public record ConcaveKink(
    double from, double to, double breakpoint, double peak, double leftSlope, double rightSlope) {
  /** Returns the kinks of −weight · |y|. */
  public static List<ConcaveKink> ofNegatedAbs(double weight) {
    return List.of(
        new ConcaveKink(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0, weight, -weight));
  }

  /** Returns the kinks of weight · min(|y|, cap), which meet at zero. */
  public static List<ConcaveKink> ofCappedAbs(double weight, double cap) {
    return List.of(
        new ConcaveKink(Double.NEGATIVE_INFINITY, 0, -cap, weight * cap, 0, -weight),
        new ConcaveKink(0, Double.POSITIVE_INFINITY, cap, weight * cap, weight, 0));
  }

  /** Returns how far the slope falls at the kink. */
  public double fall() {
    return leftSlope - rightSlope;
  }

  double clamp(double y) {
    return Math.max(from, Math.min(to, y));
  }

  double valueAt(double y) {
    return peak + (y < breakpoint ? leftSlope : rightSlope) * (y - breakpoint);
  }
}
