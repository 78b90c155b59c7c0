package org.cleave.dc.internal.parabola.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.cleave.model.Interval;

/**
 * The part of a minorant that depends on one scaled variable u alone: the curves of that variable,
 * which are kept whole as arcs on a fine grid, plus a parabola. It has a convex envelope, for
 * finding a good slope, and an exact minimum for each slope, for the proof.
 */
public final class Axis {
  /** A range has this many cells or up to twice as many. The error falls with their square. */
  private static final int CELLS = 16;

  /** A cell that loses too much is cut into this many. */
  private static final int PARTS = 8;

  private static final int MAX_BREAKPOINTS = 8;
  private static final int MAX_KNOTS = 2 * CELLS + MAX_BREAKPOINTS + 4;
  private static final int BISECTIONS = 8;
  private static final int REMEMBERED_GRIDS = 2000;

  public final Coordinate coordinate;
  private final List<CurveOperation> curves;
  private final double[] breakpoints;
  private final IntervalCache<double[]> grids = new IntervalCache<>(REMEMBERED_GRIDS);
  private final List<IntervalCache<Arc[]>> arcsByCurve = new ArrayList<>();

  private double[] grid = {};
  private int cells;
  private final double[] knots = new double[MAX_KNOTS];
  private final double[] left = new double[MAX_KNOTS];
  private final double[] right = new double[MAX_KNOTS];
  private final double[] depth = new double[MAX_KNOTS];

  /** How far the curves lie above their arcs in the middle of each cell. */
  private final double[] shortfall = new double[MAX_KNOTS];

  private double size;
  private double curvature;

  /** The knots at the corners of the envelope, and its slopes at the ends of each segment. */
  private final int[] corners = new int[MAX_KNOTS];

  private final double[] firstSlope = new double[MAX_KNOTS];
  private final double[] lastSlope = new double[MAX_KNOTS];
  private int segments;
  private int segment;

  Axis(Coordinate coordinate, List<CurveOperation> curves) {
    this.coordinate = coordinate;
    this.curves = curves;
    Set<Double> found = new TreeSet<>();
    for (CurveOperation curve : curves) {
      curve.isOnAxis = true;
      findBreakpoints(curve, coordinate.rootRange, found);
      arcsByCurve.add(new IntervalCache<>(REMEMBERED_GRIDS));
      arcsByCurve.add(new IntervalCache<>(REMEMBERED_GRIDS));
    }
    breakpoints = new double[found.size()];
    int count = 0;
    for (double breakpoint : found) {
      breakpoints[count++] = breakpoint;
    }
  }

  private static void findBreakpoints(CurveOperation curve, Interval range, Set<Double> found) {
    double point = found.size() < MAX_BREAKPOINTS ? curve.curve.breakpoint(range) : Double.NaN;
    if (point > range.lower() && point < range.upper() && found.add(point)) {
      findBreakpoints(curve, Interval.of(range.lower(), point), found);
      findBreakpoints(curve, Interval.of(point, range.upper()), found);
    }
  }

  /** Adds up the curves with their weights, on the variable's range. */
  public void load() {
    grid = gridOn(coordinate.lower, coordinate.upper);
    cells = grid.length - 1;
    for (int k = 0; k <= cells; k++) {
      knots[k] = coordinate.scaled(grid[k]);
      left[k] = 0;
      right[k] = 0;
      depth[k] = 0;
      shortfall[k] = 0;
    }
    size = 0;
    curvature = 0;
    for (int c = 0; c < curves.size(); c++) {
      if (curves.get(c).weight != 0) {
        add(Math.abs(curves.get(c).weight), arcsOf(c));
      }
    }
  }

  private double[] gridOn(double from, double to) {
    if (curves.isEmpty()) {
      return new double[] {from, to};
    }
    double[] known = grids.get(from, to);
    if (known == null) {
      known = Minorants.knots(from, to, Minorants.gridStep(from, to, CELLS));
      for (double point : breakpoints) {
        if (point > from && point < to && Arrays.binarySearch(known, point) < 0) {
          known = Arrays.copyOf(known, known.length + 1);
          known[known.length - 1] = point;
          Arrays.sort(known);
        }
      }
      grids.put(from, to, known);
    }
    return known;
  }

  private Arc[] arcsOf(int index) {
    CurveOperation curve = curves.get(index);
    IntervalCache<Arc[]> cache = arcsByCurve.get(2 * index + (curve.weight > 0 ? 0 : 1));
    Arc[] arcs = cache.get(coordinate.lower, coordinate.upper);
    if (arcs == null) {
      arcs = curve.minorants().arcsOn(grid);
      Arc.fillUndefined(arcs);
      cache.put(coordinate.lower, coordinate.upper, arcs);
    }
    return arcs;
  }

  private void add(double weight, Arc[] arcs) {
    double largest = 0;
    for (int k = 0; k < cells; k++) {
      left[k] += weight * arcs[k].left();
      right[k] += weight * arcs[k].right();
      depth[k] += weight * arcs[k].depth();
      shortfall[k] += weight * arcs[k].shortfall();
      largest = Math.max(largest, arcs[k].size());
    }
    size += weight * largest;
  }

  /** Returns the sum of the sizes of its numbers, for the rounding allowance. */
  public double size() {
    return size + Math.abs(curvature);
  }

  /** Returns about how much the envelope varies. */
  public double rise() {
    return Math.abs(heightAt(cells) - heightAt(0));
  }

  boolean hasCurves() {
    return !curves.isEmpty();
  }

  /** Returns about the least d for which the curves plus ½ d·u² are convex. */
  public double convexifyingCurvature() {
    double needed = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < cells; k++) {
      double width = knots[k + 1] - knots[k];
      needed = Math.max(needed, -2 * depth[k] / (width * width));
      if (k > 0) {
        double before = knots[k] - knots[k - 1];
        double fall = (right[k - 1] - left[k - 1]) / before - (right[k] - left[k]) / width;
        needed = Math.max(needed, 2 * fall / (before + width));
      }
    }
    return Double.isFinite(needed) ? needed : 0;
  }

  /** Makes the parabola ½ d·u², and finds the envelope. */
  public void setCurvature(double d) {
    double added = (d - curvature) / 2;
    curvature = d;
    for (int k = 0; k < cells; k++) {
      double width = knots[k + 1] - knots[k];
      left[k] += added * knots[k] * knots[k];
      right[k] += added * knots[k + 1] * knots[k + 1];
      depth[k] += added * width * width;
    }
    size += Math.abs(added);
    findEnvelope();
  }

  private void findEnvelope() {
    segments = 0;
    corners[0] = 0;
    for (int k = 1; k <= cells; k++) {
      double slope = slopeBetween(corners[segments], k);
      while (segments > 0 && slope <= firstSlope[segments - 1]) {
        slope = slopeBetween(corners[--segments], k);
      }
      firstSlope[segments] = slope;
      corners[++segments] = k;
    }
    for (int s = 0; s < segments; s++) {
      int k = corners[s];
      double turn = corners[s + 1] == k + 1 && depth[k] > 0 ? depth[k] / width(s) : 0;
      lastSlope[s] = firstSlope[s] + turn;
      firstSlope[s] -= turn;
    }
    segment = segments / 2;
  }

  private double slopeBetween(int from, int to) {
    double width = knots[to] - knots[from];
    return width > 0 ? (heightAt(to) - heightAt(from)) / width : 0;
  }

  private double heightAt(int knot) {
    return knot == 0
        ? left[0]
        : knot == cells ? right[knot - 1] : Math.min(right[knot - 1], left[knot]);
  }

  private double start(int s) {
    return knots[corners[s]];
  }

  private double width(int s) {
    return start(s + 1) - start(s);
  }

  /** Minimizes the envelope plus slope·u + ½ stiffness·u². */
  public double minimizer(double slope, double stiffness) {
    int s = segment;
    while (s > 0 && lastSlope[s - 1] + slope + stiffness * start(s) > 0) {
      s--;
    }
    while (s + 1 < segments && firstSlope[s + 1] + slope + stiffness * start(s + 1) < 0) {
      s++;
    }
    segment = s;
    double first = firstSlope[s] + slope + stiffness * start(s);
    double last = lastSlope[s] + slope + stiffness * start(s + 1);
    return first < 0 ? start(s) + width(s) * (last > 0 ? first / (first - last) : 1) : start(s);
  }

  private int segmentAt(double u) {
    while (segment > 0 && u < start(segment)) {
      segment--;
    }
    while (segment + 1 < segments && u > start(segment + 1)) {
      segment++;
    }
    return segment;
  }

  public double envelopeAt(double u) {
    int s = segmentAt(u);
    double along = u - start(s);
    double turn = along > 0 ? (lastSlope[s] - firstSlope[s]) * along / (2 * width(s)) : 0;
    return heightAt(corners[s]) + (firstSlope[s] + turn) * along;
  }

  /** Returns how far the function lies above its envelope at a point. */
  public double gapAt(double u) {
    int k = corners[segmentAt(u)];
    while (k + 1 < cells && u > knots[k + 1]) {
      k++;
    }
    double width = knots[k + 1] - knots[k];
    return width > 0
        ? Math.max(0, valueIn(k, (u - knots[k]) / width) - envelopeAt(u))
            + shortfall[k] / (PARTS * PARTS)
        : 0;
  }

  private double valueIn(int cell, double share) {
    return left[cell] + share * (right[cell] - left[cell] - (1 - share) * depth[cell]);
  }

  public boolean isStraight() {
    return segments == 1 && firstSlope[0] == lastSlope[0];
  }

  /** Returns the knot that lies highest above the envelope's segment at a point, or else NaN. */
  public double splitLevel(double u) {
    int s = segmentAt(u);
    double highest = 0;
    double knot = Double.NaN;
    for (int k = corners[s] + 1; k < corners[s + 1]; k++) {
      double above = heightAt(k) - envelopeAt(knots[k]);
      if (above > highest) {
        highest = above;
        knot = grid[k];
      }
    }
    return knot;
  }

  /**
   * Bounds the function plus slope·u from below, on finer arcs where these lose over an accuracy.
   */
  public double least(double slope, double accuracy) {
    int lowest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < cells; k++) {
      double inCell = leastIn(k, slope);
      lowest = inCell < least ? k : lowest;
      least = Math.min(least, inCell);
    }
    if (!(shortfall[lowest] > accuracy)) {
      return least;
    }
    least = Math.max(least, leastInParts(lowest, slope));
    for (int k = 0; k < cells; k++) {
      double inCell = leastIn(k, slope);
      if (k != lowest && inCell < least) {
        least = Math.min(least, Math.max(inCell, leastInParts(k, slope)));
      }
    }
    return least;
  }

  private double leastInParts(int cell, double slope) {
    double from = grid[cell];
    double to = grid[cell + 1];
    double[] parts = Minorants.knots(from, to, Minorants.gridStep(from, to, PARTS));
    Arc[][] arcs = new Arc[curves.size()][];
    for (int c = 0; c < arcs.length; c++) {
      arcs[c] = curves.get(c).minorants().arcsOn(parts);
    }
    double least = Double.POSITIVE_INFINITY;
    for (int p = 0; p + 1 < parts.length; p++) {
      double a = coordinate.scaled(parts[p]);
      double b = coordinate.scaled(parts[p + 1]);
      double first = (slope + curvature / 2 * a) * a;
      double last = (slope + curvature / 2 * b) * b;
      double dip = curvature / 2 * (b - a) * (b - a);
      double partSize = 0;
      for (int c = 0; c < arcs.length; c++) {
        double weight = Math.abs(curves.get(c).weight);
        first += weight * arcs[c][p].left();
        last += weight * arcs[c][p].right();
        dip += weight * arcs[c][p].depth();
        partSize += weight * arcs[c][p].size();
      }
      least = Math.min(least, Arc.least(first, last, dip) - Operation.ROUNDING * partSize);
    }
    return Double.isFinite(least) ? least : Double.NEGATIVE_INFINITY;
  }

  private double leastIn(int cell, double slope) {
    return Arc.least(
        left[cell] + slope * knots[cell], right[cell] + slope * knots[cell + 1], depth[cell]);
  }

  /** Returns the range outside which the function plus slope·u is at least a level. */
  public Interval under(double slope, double level) {
    int first = 0;
    int last = cells - 1;
    while (first < last && leastIn(first, slope) >= level) {
      first++;
    }
    while (last > first && leastIn(last, slope) >= level) {
      last--;
    }
    if (hasCurves()) {
      return Interval.of(grid[first], grid[last + 1]);
    }
    double from = edge(0, slope, level);
    double to = edge(1, slope, level);
    double width = grid[1] - grid[0];
    double margin = Operation.ROUNDING * (Math.abs(grid[0]) + Math.abs(grid[1]));
    return Interval.of(grid[0] + from * width - margin, grid[0] + to * width + margin);
  }

  /** Walks from one end of the only cell, as far as all values reach a level. */
  private double edge(double end, double slope, double level) {
    double atEnd = tilted(end, slope);
    double safe = end;
    double open = 1 - end;
    for (int step = 0; step < BISECTIONS && atEnd >= level; step++) {
      double middle = (safe + open) / 2;
      double part = depth[0] * (middle - end) * (middle - end);
      if (Arc.least(atEnd, tilted(middle, slope), part) >= level) {
        safe = middle;
      } else {
        open = middle;
      }
    }
    return safe;
  }

  private double tilted(double share, double slope) {
    return valueIn(0, share) + slope * (knots[0] + share * (knots[1] - knots[0]));
  }
}
