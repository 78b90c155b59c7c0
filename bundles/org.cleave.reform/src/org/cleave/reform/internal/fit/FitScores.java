package org.cleave.reform.internal.fit;

import java.util.Arrays;
import java.util.List;
import org.cleave.reform.internal.range.Box;

/** Traces the error of a {@link FitBound}'s last solution to the variables. It proves nothing. */
final class FitScores {
  private FitScores() {}

  static void write(FitBound bound, Box box, double cutoff, double[] scores) {
    Arrays.fill(scores, 0);
    SumOfSquares fit = bound.fit;
    double[] used = new double[fit.linear.length + 1];
    double[] mixed = new double[used.length];
    used[fit.linear.length] = 1;
    for (int p = 0; p < fit.linear.length; p++) {
      double value = 0;
      for (Vertex vertex : bound.program.polytopes.get(fit.linear[p])) {
        used[p] += vertex.weight * Math.abs(vertex.end);
        value += vertex.weight * vertex.end;
      }
      mixed[p] = Math.max(0, used[p] - Math.abs(value));
    }
    double most = Double.isFinite(cutoff) ? Math.abs(cutoff) : 1;
    for (int i = 0; i < fit.lines.size(); i++) {
      if (bound.leftOut.get(i)) {
        scoreLeftOut(bound, i, box, most, scores);
      } else {
        scoreLine(bound, i, used, mixed, most, scores);
      }
    }
    scoreCorners(bound, scores);
  }

  /**
   * A factor's remainder counts for its θ, and for its β where vertices of both signs are mixed.
   */
  private static void scoreLine(
      FitBound bound, int i, double[] used, double[] mixed, double most, double[] scores) {
    SumOfSquares fit = bound.fit;
    Vertex point = bound.program.point;
    double size = Math.abs(bound.program.multipliers[i]);
    double rate = 2 * size;
    if (fit.lines.get(i).weight() > 0) {
      rate = Math.min(rate + point.radius[i] / point.divisor[i], most / point.radius[i]);
    }
    for (int p = 0; p < used.length; p++) {
      Enclosure factor = bound.ranges.factors[i][p];
      for (int k = 0; k < fit.nonlinear.length; k++) {
        scores[fit.nonlinear[k]] += rate * used[p] * factor.causes[k];
      }
      if (mixed[p] > 0) {
        scores[fit.linear[p]] += rate * mixed[p] * factor.error;
      }
    }
    Enclosure d = bound.ranges.denominators[i];
    for (int k = 0; k < fit.nonlinear.length && d.reach > 0; k++) {
      scores[fit.nonlinear[k]] +=
          size * size * d.reach * Math.abs(d.slopes[k]) / fit.lines.get(i).weight();
    }
  }

  /** A line that overflows or has a pole counts for its θ, by their widths beside their sizes. */
  private static void scoreLeftOut(FitBound bound, int i, Box box, double most, double[] scores) {
    SumOfSquares fit = bound.fit;
    int parameters = 0;
    for (int step : fit.lines.get(i).factors().values()) {
      parameters |= fit.steps.all.get(step).parameters;
    }
    for (int k = 0; k < fit.nonlinear.length; k++) {
      int j = fit.nonlinear[k];
      if ((parameters >> k & 1) == 1 && box.width(j) > 0) {
        scores[j] += most / fit.lines.size() * box.width(j) / box.magnitude(j);
      }
    }
  }

  /** The polytopes of the terms that share a θ each choose their own end of it. */
  private static void scoreCorners(FitBound bound, double[] scores) {
    SumOfSquares fit = bound.fit;
    for (int k = 0; k < fit.nonlinear.length; k++) {
      double net = bound.program.polytopes.get(fit.nonlinear[k]).get(1).price / 2;
      double apart = Math.abs(net);
      for (int j : fit.linear) {
        List<Vertex> polytope = bound.program.polytopes.get(j);
        double slope = 0;
        for (Vertex vertex : polytope) {
          for (Vertex other :
              vertex.isOrigin || vertex.weight == 0 ? List.<Vertex>of() : polytope) {
            if (other.end == vertex.end && other.corner == (vertex.corner ^ 1 << k)) {
              slope +=
                  vertex.weight
                      * (vertex.price - other.price)
                      / 2
                      * Integer.signum(vertex.corner - other.corner);
            }
          }
        }
        net += slope;
        apart += Math.abs(slope);
      }
      scores[fit.nonlinear[k]] += apart - Math.abs(net);
    }
  }
}
