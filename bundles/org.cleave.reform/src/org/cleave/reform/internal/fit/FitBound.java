package org.cleave.reform.internal.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.range.Box;

/**
 * Bounds a {@link SumOfSquares} on a box, and keeps the squares whole. Each factor φ(θ) is
 * linearized with a proved remainder. As β and θ vary, the vector β · φ(θ) of all lines then stays
 * in a polytope, up to |β| times that remainder. So the error does not grow with the range of β,
 * which needs no splits: the gain of variable projection (Golub and Pereyra, 1973), also where the
 * columns vanish or coincide. A squared denominator is at most its secant, and N² over that is
 * convex. A row adds a penalty that is zero where it holds. The {@link HullProgram} bounds the sum.
 *
 * <p>Each thread needs its own.
 */
public final class FitBound {
  /** A line with a larger number is bounded by its range alone. */
  private static final double HUGE = 1e60;

  /** Keeps a divisor off zero, and covers its rounding. */
  private static final double DIVISOR_SLACK = 1e-9;

  /** A row that is missed by its range's width costs this multiple of the cutoff. */
  private static final double PENALTY = 1e4;

  final SumOfSquares fit;
  final FitRanges ranges;
  final HullProgram program;

  /** The lines that the program does not have. */
  final BitSet leftOut = new BitSet();

  private final int lineCount;
  private final double rounding;
  private final Work work;

  /** For each variable, the vertices that its polytope can have. The first is its origin. */
  private final List<List<Vertex>> vertices = new ArrayList<>();

  public FitBound(SumOfSquares fit, Work work) {
    this.fit = fit;
    this.work = work;
    ranges = new FitRanges(fit, work);
    lineCount = fit.lines.size();
    int total = 0;
    for (int j = 0; j < fit.linear.length + fit.nonlinear.length; j++) {
      int place = fit.placeOf(j);
      int count = place < 0 ? 2 : 1 + (2 << Integer.bitCount(fit.meets[place]));
      vertices.add(Stream.generate(() -> new Vertex(lineCount)).limit(count).toList());
      vertices.get(j).get(0).isOrigin = true;
      total += count;
    }
    program = new HullProgram(lineCount, total, work);
    program.polytopes.addAll(vertices);
    rounding = Rounding.EPSILON * (lineCount + total + 2 * vertices.size());
  }

  /**
   * Returns a bound for the points of a finite box of the variables that are under a cutoff, and
   * narrows the box to those.
   *
   * @param point where to start, which becomes the solution
   */
  public double bound(Box box, double cutoff, double tolerance, double[] point) {
    double floor = ranges.enter(box, cutoff);
    if (floor >= cutoff) {
      return cutoff;
    }
    double constant = build(box, Double.isFinite(cutoff) ? Math.abs(cutoff) + tolerance : 1);
    if (!Double.isFinite(constant)) {
      return floor;
    }
    startAt(point, box);
    double target = Rounding.addUp(cutoff, -constant);
    double bound = program.solve(target, tolerance);
    if (bound >= target) {
      return cutoff;
    }
    copySolution(point, box);
    narrow(box, Rounding.addUp(target, -program.priced));
    return box.isEmpty() ? cutoff : Math.max(floor, Rounding.addDown(bound, constant));
  }

  /** Writes how much of the last bound's error a split of each variable may mend. */
  public void score(double[] scores, Box box, double cutoff) {
    FitScores.write(this, box, cutoff, scores);
  }

  /** Returns what the lines that are left out add at least. */
  private double build(Box box, double scale) {
    program.base.clear();
    for (int j : fit.nonlinear) {
      vertices.get(j).get(0).end = box.lower(j);
      vertices.get(j).get(1).end = box.upper(j);
      vertices.get(j).get(1).divides = true;
    }
    for (int p = 0; p < fit.linear.length; p++) {
      placeVertices(p, box);
    }
    leftOut.clear();
    double constant = 0;
    for (int i = 0; i < lineCount; i++) {
      if (!(buildLine(i, scale) < HUGE)) {
        leftOut.set(i);
        constant = Rounding.addDown(constant, ranges.floors[i]);
        for (List<Vertex> polytope : program.polytopes) {
          for (Vertex vertex : polytope) {
            vertex.clear(i);
          }
        }
        program.base.clear(i);
        program.base.divisor[i] = 1;
      }
    }
    work.add(15L * lineCount * vertices.size());
    return constant;
  }

  /**
   * The origin is the β nearest to zero. Each other end of its range meets each corner of its θ.
   */
  private void placeVertices(int place, Box box) {
    int j = fit.linear[place];
    List<Vertex> all = vertices.get(j);
    double origin = box.clamp(j, 0);
    all.get(0).end = origin;
    int count = 1;
    for (double end : new double[] {box.lower(j), box.upper(j)}) {
      for (int corner = fit.meets[place];
          corner >= 0 && end != origin;
          corner = corner == 0 ? -1 : (corner - 1) & fit.meets[place]) {
        all.get(count).end = end;
        all.get(count++).corner = corner;
      }
    }
    program.polytopes.set(j, new ArrayList<>(all.subList(0, count)));
  }

  /** Returns the size of the line's numbers. */
  private double buildLine(int i, double scale) {
    Enclosure[] factors = ranges.factors[i];
    Enclosure offset = factors[fit.linear.length];
    double middle = offset.centre;
    double radius = offset.error;
    double size = Math.abs(offset.centre) + offset.reach;
    double largest = 0;
    for (int p = 0; p < fit.linear.length; p++) {
      List<Vertex> polytope = program.polytopes.get(fit.linear[p]);
      double origin = polytope.get(0).end;
      middle += origin * factors[p].centre;
      radius += Math.abs(origin) * factors[p].error;
      size += Math.abs(origin) * (Math.abs(factors[p].centre) + factors[p].reach);
      largest += buildVertices(polytope, i, factors[p]);
    }
    for (int k = 0; k < fit.nonlinear.length; k++) {
      double slope = offset.slopes[k];
      for (int p = 0; p < fit.linear.length; p++) {
        slope += vertices.get(fit.linear[p]).get(0).end * factors[p].slopes[k];
      }
      middle -= slope;
      vertices.get(fit.nonlinear[k]).get(1).middle[i] = 2 * slope;
    }
    SumOfSquares.Line line = fit.lines.get(i);
    double weight = line.weight();
    if (weight == 0 && i < lineCount - 1) {
      Interval value = ranges.values[i];
      // A side that the range cannot reach moves out to where the program cannot either.
      double far = 2 * (size + largest);
      double lower = Math.max(line.sides().lower(), -far);
      double upper = Math.min(line.sides().upper(), far);
      middle -= lower / 2 + upper / 2;
      radius += upper / 2 - lower / 2;
      size += Math.abs(lower) + Math.abs(upper);
      weight = PENALTY * scale / (value.width() * value.width());
    }
    program.base.middle[i] = middle;
    program.base.radius[i] = radius + 4 * rounding * size;
    return size + largest + (i < lineCount - 1 ? buildDivisor(i, weight) : 0);
  }

  private double buildVertices(List<Vertex> polytope, int i, Enclosure factor) {
    double size = Math.abs(factor.centre) + factor.reach;
    double largest = 0;
    for (int v = 1; v < polytope.size(); v++) {
      Vertex vertex = polytope.get(v);
      double value = factor.centre;
      for (int k = 0; k < factor.slopes.length; k++) {
        value += (vertex.corner >> k & 1) == 1 ? factor.slopes[k] : -factor.slopes[k];
      }
      double length = vertex.end - polytope.get(0).end;
      vertex.middle[i] = length * value;
      vertex.radius[i] = Math.abs(length) * (factor.error + rounding * size);
      largest = Math.max(largest, Math.abs(length) * size);
    }
    return largest;
  }

  /** For d = c + s with |s| ≤ r, d² ≤ c² + 2c·s + r². */
  private double buildDivisor(int i, double weight) {
    Enclosure d = ranges.denominators[i];
    double size = Math.abs(d.centre) + d.reach;
    double slack = (d.reach == 0 ? rounding : DIVISOR_SLACK + rounding) * size * size;
    double divisor =
        d.centre * d.centre + d.reach * d.reach + 2 * Math.abs(d.centre) * d.error + 4 * slack;
    for (int k = 0; k < fit.nonlinear.length; k++) {
      divisor -= 2 * d.centre * d.slopes[k];
      vertices.get(fit.nonlinear[k]).get(1).divisor[i] = 4 * d.centre * d.slopes[k] / weight;
    }
    program.base.divisor[i] = divisor / weight;
    return Math.sqrt(size * size / weight + weight / (size * size));
  }

  private void startAt(double[] point, Box box) {
    int corner = 0;
    for (int k = 0; k < fit.nonlinear.length; k++) {
      corner |= point[fit.nonlinear[k]] > box.center(fit.nonlinear[k]) ? 1 << k : 0;
    }
    for (int j = 0; j < point.length; j++) {
      List<Vertex> polytope = program.polytopes.get(j);
      Vertex origin = polytope.get(0);
      int place = fit.placeOf(j);
      origin.weight = 1;
      for (Vertex vertex : polytope.subList(1, polytope.size())) {
        double share = (box.clamp(j, point[j]) - origin.end) / (vertex.end - origin.end);
        vertex.weight =
            share > 0 && (place < 0 || vertex.corner == (corner & fit.meets[place])) ? share : 0;
        origin.weight -= vertex.weight;
      }
    }
  }

  /** A θ that only meets linear parameters is placed where their vertices have it on average. */
  private void copySolution(double[] point, Box box) {
    for (int j = 0; j < point.length; j++) {
      double value = 0;
      for (Vertex vertex : program.polytopes.get(j)) {
        value += vertex.weight * vertex.end;
      }
      point[j] = box.clamp(j, Double.isNaN(value) ? 0 : value);
    }
    for (int k = 0; k < fit.nonlinear.length; k++) {
      int j = fit.nonlinear[k];
      double sum = 0;
      double total = 0;
      for (int p = 0; p < fit.linear.length && !meets(fit.linear.length, k); p++) {
        List<Vertex> polytope = program.polytopes.get(fit.linear[p]);
        for (Vertex vertex : meets(p, k) ? polytope : List.<Vertex>of()) {
          double share =
              vertex.isOrigin
                  ? Math.abs(vertex.end)
                  : vertex.weight * Math.abs(vertex.end - polytope.get(0).end);
          sum +=
              share
                  * (vertex.isOrigin
                      ? point[j]
                      : (vertex.corner >> k & 1) == 1 ? box.upper(j) : box.lower(j));
          total += share;
        }
      }
      point[j] = total > 0 ? box.clamp(j, sum / total) : point[j];
    }
  }

  boolean meets(int place, int k) {
    return (fit.meets[place] >> k & 1) == 1;
  }

  /**
   * From a variable's origin to an end, the bound changes in proportion to that end's least price.
   */
  private void narrow(Box box, double room) {
    for (int j = 0; j < vertices.size() && Double.isFinite(room); j++) {
      List<Vertex> polytope = program.polytopes.get(j);
      double origin = polytope.get(0).end;
      double down = Double.POSITIVE_INFINITY;
      double up = Double.POSITIVE_INFINITY;
      for (Vertex vertex : polytope) {
        down = vertex.end < origin ? Math.min(down, vertex.price) : down;
        up = vertex.end > origin ? Math.min(up, vertex.price) : up;
      }
      double limit = Rounding.addUp(room, Math.min(0, Math.min(down, up)));
      box.narrow(
          j,
          within(origin, box.lower(j), down, limit).hull(within(origin, box.upper(j), up, limit)));
    }
  }

  /** Returns the points origin + τ · (end − origin), for τ in [0, 1] with τ · price ≤ limit. */
  private static Interval within(double origin, double end, double price, double limit) {
    if (limit < Math.min(0, price)) {
      return Interval.EMPTY;
    }
    Interval shares =
        price < 0
            ? Interval.of(Math.max(0, Rounding.divideDown(limit, price)), 1)
            : Interval.of(0, price > limit ? Rounding.divideUp(limit, price) : 1);
    return shares.times(Interval.of(end).plus(-origin)).plus(origin);
  }
}
