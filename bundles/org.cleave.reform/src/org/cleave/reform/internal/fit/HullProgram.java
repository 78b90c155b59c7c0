package org.cleave.reform.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Cholesky;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * Minimizes Σ (|t| − ρ)₊² / L, plus t − ρ of the last line, where the vectors (t, ρ, L) are a base
 * plus one point of each of some polytopes. That is convex. As in Wolfe's (1976) method for the
 * nearest point, Newton steps move among the vertices in use, and the cheapest of each polytope
 * joins them.
 *
 * <p>For any u a line is at least 2u·t − 2|u|·ρ − u²·L, which is linear, so the cheapest vertices
 * give a bound however poor the steps are. The caller's radii must cover the rounding of those
 * sums. A step costs lines × (vertices + those in use²).
 */
final class HullProgram {
  private static final int MOST_STEPS = 40;
  private static final int SEARCH_STEPS = 12;
  private static final double RIDGE = 1e-13;

  /** The solve may leave this share of what the bound lacks. */
  private static final double ACCURACY = 0.2;

  final Vertex base;
  final List<List<Vertex>> polytopes = new ArrayList<>();

  /** The sum at the solution, and its multipliers u. */
  final Vertex point;

  final double[] multipliers;

  /** The bound that the vertices' present prices give. */
  double priced;

  private final int last;
  private final Work work;
  private final Vertex direction;
  private final double[] sizes;
  private final double[] squares;
  private final double[] scales;

  /** The edges along which a step may move weight from a polytope's heaviest vertex to another. */
  private final List<Vertex> from = new ArrayList<>();

  private final List<Vertex> to = new ArrayList<>();
  private final double[][] edges;
  private final double[][] hessian;
  private final double[][] factor;
  private final double[] move;
  private final double[] step;
  private final int[] free;
  private double secondDerivative;

  HullProgram(int lines, int mostVertices, Work work) {
    this.work = work;
    last = lines - 1;
    base = new Vertex(lines);
    base.divides = true;
    point = new Vertex(lines);
    direction = new Vertex(lines);
    direction.divides = true;
    multipliers = new double[lines];
    sizes = new double[lines];
    squares = new double[lines];
    scales = new double[lines];
    edges = new double[mostVertices][lines];
    hessian = new double[mostVertices][mostVertices];
    factor = new double[mostVertices][mostVertices];
    move = new double[mostVertices];
    step = new double[mostVertices];
    free = new int[mostVertices];
  }

  /**
   * Starts from the vertices' weights, and returns a bound. It stops at a target, or once that is
   * out of reach.
   */
  double solve(double target, double tolerance) {
    point.clear();
    point.add(1, base);
    polytopes.forEach(polytope -> polytope.forEach(vertex -> point.add(vertex.weight, vertex)));
    double bound = Double.NEGATIVE_INFINITY;
    for (int steps = 0; ; steps++) {
      double value = evaluate();
      price();
      bound = priced > bound ? priced : bound;
      double lack = Double.isFinite(target) ? Math.max(0, target - value) : Math.abs(value);
      if (bound >= target
          || !(value - bound > ACCURACY * lack + tolerance)
          || steps == MOST_STEPS
          || !descend()) {
        return bound;
      }
    }
  }

  private double evaluate() {
    double value = point.middle[last] - point.radius[last];
    for (int i = 0; i < last; i++) {
      double excess = Math.max(0, Math.abs(point.middle[i]) - point.radius[i]);
      sizes[i] = excess / point.divisor[i];
      multipliers[i] = Math.copySign(sizes[i], point.middle[i]);
      squares[i] = sizes[i] * sizes[i];
      value += excess * sizes[i];
    }
    multipliers[last] = 0.5;
    sizes[last] = 0.5;
    return value;
  }

  private void price() {
    priced = priceOf(base);
    for (List<Vertex> polytope : polytopes) {
      double least = Double.POSITIVE_INFINITY;
      for (Vertex vertex : polytope) {
        vertex.price = vertex.isOrigin ? 0 : priceOf(vertex);
        least = Math.min(least, vertex.price);
      }
      priced += least;
      work.add((long) polytope.size() * last);
    }
    priced = Double.isFinite(priced) ? priced : Double.NEGATIVE_INFINITY;
  }

  private double priceOf(Vertex vertex) {
    return 2
            * (Vectors.dot(multipliers, vertex.middle, last + 1)
                - Vectors.dot(sizes, vertex.radius, last + 1))
        - (vertex.divides ? Vectors.dot(squares, vertex.divisor, last) : 0);
  }

  /** Takes a Newton step, and returns false if there is none. */
  private boolean descend() {
    chooseEdges();
    buildHessian();
    int count = to.size();
    minimizeModel();
    direction.clear();
    double slope = 0;
    for (int e = 0; e < count; e++) {
      direction.add(move[e], to.get(e));
      direction.add(-move[e], from.get(e));
      slope += move[e] * (to.get(e).price - from.get(e).price);
    }
    double length = slope < 0 ? searchLine(slope) : 0;
    if (!(length > 0)) {
      return false;
    }
    point.add(length, direction);
    for (int e = 0; e < count; e++) {
      to.get(e).weight = Math.max(0, to.get(e).weight + length * move[e]);
      from.get(e).weight = Math.max(0, from.get(e).weight - length * move[e]);
    }
    return true;
  }

  private void chooseEdges() {
    from.clear();
    to.clear();
    for (List<Vertex> polytope : polytopes) {
      Vertex heaviest = polytope.get(0);
      Vertex cheapest = heaviest;
      for (Vertex vertex : polytope) {
        heaviest = vertex.weight > heaviest.weight ? vertex : heaviest;
        cheapest = vertex.price < cheapest.price ? vertex : cheapest;
      }
      for (Vertex vertex : polytope) {
        if (!vertex.equals(heaviest) && (vertex.weight > 0 || vertex.equals(cheapest))) {
          from.add(heaviest);
          to.add(vertex);
        }
      }
    }
  }

  private void buildHessian() {
    for (int i = 0; i < last; i++) {
      scales[i] = sizes[i] > 0 ? Math.copySign(Math.sqrt(2 / point.divisor[i]), multipliers[i]) : 0;
    }
    for (int e = 0; e < to.size(); e++) {
      Vertex head = to.get(e);
      Vertex tail = from.get(e);
      double[] edge = edges[e];
      for (int i = 0; i < last; i++) {
        edge[i] =
            Math.abs(scales[i]) * (head.middle[i] - tail.middle[i])
                - scales[i]
                    * (head.radius[i]
                        - tail.radius[i]
                        + sizes[i] * (head.divisor[i] - tail.divisor[i]));
      }
      for (int f = 0; f <= e; f++) {
        hessian[e][f] = Vectors.dot(edge, edges[f], last);
        hessian[f][e] = hessian[e][f];
      }
      hessian[e][e] +=
          RIDGE * (hessian[e][e] + Math.abs(head.price - tail.price)) + Double.MIN_NORMAL;
      work.add((8L + e / 2) * last);
    }
  }

  /**
   * Moves towards the quadratic model's minimum, and holds each vertex whose weight that uses up.
   */
  private void minimizeModel() {
    int count = to.size();
    Arrays.fill(move, 0);
    Arrays.setAll(free, e -> e);
    for (int size = count; size > 0; size--) {
      for (int a = 0; a < size; a++) {
        int e = free[a];
        step[a] = from.get(e).price - to.get(e).price - Vectors.dot(hessian[e], move, count);
        for (int b = 0; b < size; b++) {
          factor[a][b] = hessian[e][free[b]];
        }
      }
      if (!Cholesky.factor(factor, size)) {
        return;
      }
      Cholesky.solve(factor, step, size);
      int blocked = advance(size);
      if (blocked < 0) {
        return;
      }
      move[free[blocked]] = -to.get(free[blocked]).weight;
      System.arraycopy(free, blocked + 1, free, blocked, size - blocked - 1);
    }
  }

  /**
   * Adds as much of the step as the weights allow, and returns the free edge that stopped it, or
   * −1.
   */
  private int advance(int size) {
    double length = 1;
    int blocked = -1;
    for (int a = 0; a < size; a++) {
      double room = Math.max(0, to.get(free[a]).weight + move[free[a]]);
      if (room < -step[a] * length) {
        length = room / -step[a];
        blocked = a;
      }
    }
    double taken = 0;
    double rate = 0;
    for (int e = 0, a = 0; e < to.size(); e++) {
      taken += move[e];
      rate += a < size && free[a] == e ? step[a++] : 0;
      if (e + 1 == to.size() || !from.get(e + 1).equals(from.get(e))) {
        double room = Math.max(0, from.get(e).weight - taken);
        if (room < rate * length) {
          length = room / rate;
          blocked = -1;
        }
        taken = 0;
        rate = 0;
      }
    }
    for (int a = 0; a < size; a++) {
      move[free[a]] += length * step[a];
    }
    return blocked;
  }

  /** Returns a length up to 1 at which the slope along the direction has nearly vanished. */
  private double searchLine(double firstSlope) {
    double lower = 0;
    double upper = 1;
    double length = 1;
    for (int k = 0; k < SEARCH_STEPS; k++) {
      double slope = slopeAt(length);
      if (Math.abs(slope) <= -ACCURACY * firstSlope || (k == 0 && slope < 0)) {
        return length;
      }
      lower = slope < 0 ? length : lower;
      upper = slope < 0 ? upper : length;
      double newton = length - slope / secondDerivative;
      length = newton > lower && newton < upper ? newton : (lower + upper) / 2;
    }
    return lower > 0 ? lower : length;
  }

  private double slopeAt(double length) {
    work.add(4L * last);
    double slope = direction.middle[last] - direction.radius[last];
    secondDerivative = 0;
    for (int i = 0; i < last; i++) {
      double middle = point.middle[i] + length * direction.middle[i];
      double excess = Math.abs(middle) - point.radius[i] - length * direction.radius[i];
      if (excess > 0) {
        double inverse = 1 / (point.divisor[i] + length * direction.divisor[i]);
        double size = excess * inverse;
        double rate =
            (middle > 0 ? direction.middle[i] : -direction.middle[i]) - direction.radius[i];
        double net = rate - size * direction.divisor[i];
        slope += size * (rate + net);
        secondDerivative += 2 * inverse * net * net;
      }
    }
    return slope;
  }
}
