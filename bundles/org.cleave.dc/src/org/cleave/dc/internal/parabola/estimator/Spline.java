package org.cleave.dc.internal.parabola.estimator;

import org.jspecify.annotations.Nullable;

/**
 * A proved minorant of a curve on an interval, made of one {@link Arc} between each two knots. It
 * gives the highest level, line and parabola under it, and keeps them.
 *
 * <p>"Highest" is on average over arguments that lie around the middle with some spread, as a
 * linear form does on a box. That is a linear program in three unknowns, solved on the knots by
 * exchanging points of contact. The height is then proved on the arcs, so a poor fit costs only
 * strength.
 */
final class Spline {
  /** Covers the rounding of the dozen operations that compare an arc with a parabola. */
  private static final double ROUNDING = 0x1p-48;

  private static final int MAX_EXCHANGES = 8;

  final double[] knots;
  final Arc[] arcs;
  private final double variance;
  private final int middle;
  private final Parabola level;
  private final double meanValue;
  private final boolean looksConvex;
  private @Nullable Parabola chord;
  private @Nullable Parabola line;
  private @Nullable Parabola parabola;

  /** Takes the arguments' standard deviation as a share of half the width. */
  Spline(double[] knots, Arc[] arcs, double spread) {
    this.knots = knots;
    this.arcs = arcs;
    middle = knots.length / 2;
    variance = spread * spread * (knots[middle] - knots[0]) * (knots[arcs.length] - knots[middle]);
    Arc.fillUndefined(arcs);
    double floor = Double.POSITIVE_INFINITY;
    boolean convex = true;
    for (Arc arc : arcs) {
      double least = Arc.least(arc.left(), arc.right(), arc.depth());
      floor = Math.min(floor, Double.isFinite(least) ? least - ROUNDING * arc.size() : least);
      convex &= arc.convex();
    }
    looksConvex = convex;
    meanValue = meanAbove(Parabola.level(0, 0));
    level = Parabola.level(floor, meanValue - floor);
  }

  /** Returns the constant minorant: +∞ if the curve has no value here. */
  Parabola level() {
    return level;
  }

  /** Returns whether each cell is convex. A concave kink on a knot goes unseen. */
  boolean looksConvex() {
    return looksConvex;
  }

  Parabola line() {
    if (line == null) {
      line = proved(hullSlope(), 0);
    }
    return line;
  }

  Parabola parabola() {
    if (parabola == null) {
      parabola = arcs.length < 2 ? line() : fit();
    }
    return parabola;
  }

  /** Returns the highest line with the slope of the chord, which is the same at each call. */
  Parabola alongChord(double slope) {
    if (chord == null || chord.slope() != slope) {
      chord = proved(slope, 0);
    }
    return chord;
  }

  /** Returns the slope between the ends. */
  double chordSlope() {
    return (floorAt(arcs.length) - floorAt(0)) / (knots[arcs.length] - knots[0]);
  }

  /** Returns the slope of the knots' convex hull at the middle. */
  private double hullSlope() {
    int left = 0;
    int right = arcs.length;
    double slope = chordSlope();
    for (int exchange = 0; exchange < MAX_EXCHANGES; exchange++) {
      int lowest = lowestUnder(new Parabola(knots[left], floorAt(left), slope, 0, 0));
      if (lowest < 0 || lowest == left || lowest == right) {
        break;
      } else if (lowest < middle) {
        left = lowest;
      } else {
        right = lowest;
      }
      slope = (floorAt(right) - floorAt(left)) / (knots[right] - knots[left]);
    }
    return slope;
  }

  private Parabola fit() {
    int[] contacts = {0, middle, arcs.length};
    Parabola through = through(contacts);
    for (int exchange = 0; exchange < MAX_EXCHANGES; exchange++) {
      int lowest = lowestUnder(through);
      if (lowest < 0 || lowest == contacts[0] || lowest == contacts[1] || lowest == contacts[2]) {
        break;
      }
      contacts[leaving(contacts, lowest)] = lowest;
      through = through(contacts);
    }
    return proved(through.slope(), through.curvature());
  }

  /** The ratio test: the contacts' weights must still have the arguments' mean and variance. */
  private int leaving(int[] contacts, int entering) {
    int leaving = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 3; i++) {
      double b = offset(contacts[(i + 1) % 3]);
      double c = offset(contacts[(i + 2) % 3]);
      double scale = (offset(contacts[i]) - b) * (offset(contacts[i]) - c);
      double weight = (variance + b * c) / scale;
      double rate = (offset(entering) - b) * (offset(entering) - c) / scale;
      if (rate > 0 && weight / rate < least) {
        least = weight / rate;
        leaving = i;
      }
    }
    return leaving;
  }

  private Parabola through(int[] contacts) {
    double a = offset(contacts[0]);
    double b = offset(contacts[1]);
    double c = offset(contacts[2]);
    double first = (floorAt(contacts[1]) - floorAt(contacts[0])) / (b - a);
    double second = ((floorAt(contacts[2]) - floorAt(contacts[1])) / (c - b) - first) / (c - a);
    double height = floorAt(contacts[0]) - first * a + second * a * b;
    return new Parabola(knots[middle], height, first - second * (a + b), second, 0);
  }

  /** Returns the knot that lies farthest under a parabola, or −1. */
  private int lowestUnder(Parabola above) {
    int lowest = -1;
    double deepest = 0;
    for (int k = 0; k < knots.length; k++) {
      double floor = floorAt(k);
      double depth = above.at(knots[k]) - floor - ROUNDING * Math.abs(floor);
      if (depth > deepest) {
        deepest = depth;
        lowest = k;
      }
    }
    return lowest;
  }

  /** Returns the highest minorant with a slope at the middle knot and a curvature. */
  private Parabola proved(double slope, double curvature) {
    Parabola shape = new Parabola(knots[middle], 0, slope, curvature, 0);
    double height = Double.POSITIVE_INFINITY;
    double size = 0;
    for (int k = 0; k < arcs.length; k++) {
      Arc arc = arcs[k];
      double width = knots[k + 1] - knots[k];
      double left = arc.left() - shape.at(knots[k]);
      double right = arc.right() - shape.at(knots[k + 1]);
      height = Math.min(height, Arc.least(left, right, arc.depth() - curvature * width * width));
      size = Math.max(size, arc.size());
    }
    height -= ROUNDING * (size + shape.sizeAround(knots[middle], knots[arcs.length] - knots[0]));
    return Double.isFinite(height)
        ? new Parabola(knots[middle], height, slope, curvature, meanAbove(shape) - height)
        : level;
  }

  /** Averages how far the samples lie above a parabola, with most weight near the middle. */
  private double meanAbove(Parabola below) {
    double sum = 0;
    double total = 0;
    for (int k = 0; k < arcs.length; k++) {
      double weight = (k + 0.5) * (arcs.length - k - 0.5);
      double above = arcs[k].sample() - below.at((knots[k] + knots[k + 1]) / 2);
      if (Double.isFinite(above)) {
        sum += weight * above;
        total += weight;
      }
    }
    return total > 0 ? sum / total : 0;
  }

  private double offset(int knot) {
    return knots[knot] - knots[middle];
  }

  private double floorAt(int knot) {
    if (knot == 0 || knot == arcs.length) {
      return knot == 0 ? arcs[0].left() : arcs[knot - 1].right();
    }
    return Math.min(arcs[knot - 1].right(), arcs[knot].left());
  }
}
