package org.cleave.dc.internal.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cleave.dc.internal.form.SaddleFunction;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.cuts.ConvexProgram;
import org.cleave.numerics.internal.cuts.Minimum;
import org.cleave.numerics.internal.lp.Row;

/**
 * The bounding problem R(B): min f(x, y) over y ∈ B, u ∈ B and (x, u) ∈ S. A point z stands for the
 * pair (x, u). Since f is concave in y, some vertex of B is a best y.
 */
final class BoundingProblem {
  /** The share of the gap that a convex program may leave between its bound and its value. */
  private static final double ACCURACY = 0.05;

  /** Two values of h tie if they differ by this share, which is rounding. */
  private static final double TIE = 1e-14;

  private final StandardForm form;
  private final SaddleFunction f;
  private final ConvexProgram program;
  private final Search search;
  private final int[] axes;
  private final double[] setLower;
  private final double[] setUpper;

  /** A proved bound β(B), with z = (x^B, u^B) and y = y^B. It is +∞ if R(B) is infeasible. */
  static final class Solution {
    private final double beta;
    private final double[] z;
    private final double[] y;

    Solution(double beta, double[] z, double[] y) {
      this.beta = beta;
      this.z = z;
      this.y = y;
    }

    double beta() {
      return beta;
    }

    double[] z() {
      return z;
    }

    double[] y() {
      return y;
    }
  }

  BoundingProblem(StandardForm form, Search search) {
    this.form = form;
    this.search = search;
    f = form.newFunction();
    program = form.newProgram(search::check);
    axes = form.axes();
    setLower = form.set().lower();
    setUpper = form.set().upper();
  }

  /** Solves R(B) for a region's polytope, from any point. */
  Solution solve(Region region, double[] start) {
    Polytope b = Polytope.of(region);
    restrictTo(b, region.lower(), region.upper());
    return form.split().isSeparated() ? separated(b, start) : general(b, start);
  }

  /** Section 2: a convex program in (x, u) for each vertex, until that is known not to be best. */
  private Solution general(Polytope b, double[] start) {
    List<Solution> trials = new ArrayList<>();
    for (double[] v : b.vertices()) {
      trials.add(new Solution(f.value(start, v), start, v));
    }
    trials.sort(Comparator.comparingDouble(Solution::beta));
    Solution best = new Solution(Double.POSITIVE_INFINITY, start, trials.get(0).y);
    for (Solution trial : trials) {
      Solution solution = minimizeAt(trial.y, best.z, best.beta);
      if (solution.beta == Double.POSITIVE_INFINITY) {
        return solution;
      }
      best = solution.beta < best.beta ? solution : best;
    }
    return best;
  }

  /** Section 5: min { g(x) : x ∈ G ∩ B } + min −h(vⁱ). */
  private Solution separated(Polytope b, double[] start) {
    List<double[]> vertices = b.vertices();
    Minimum g = minimizeConvexSide(vertices.get(0), start, Double.POSITIVE_INFINITY);
    double[] minusH = new double[vertices.size()];
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < minusH.length; i++) {
      minusH[i] = f.concaveSide(vertices.get(i));
      least = Math.min(least, minusH[i]);
    }
    // Of equally good vertices, the nearest to u gives a cut along the directions where h is level.
    double[] u = form.onAxes(g.point());
    double[] y = vertices.get(0);
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < minusH.length; i++) {
      if (minusH[i] <= least + TIE * Math.abs(least) && distance(vertices.get(i), u) < nearest) {
        y = vertices.get(i);
        nearest = distance(y, u);
      }
    }
    return solution(g, least, y);
  }

  private Solution minimizeAt(double[] y, double[] start, double cutoff) {
    double concave = f.concaveSide(y);
    return solution(minimizeConvexSide(y, start, cutoff - concave), concave, y);
  }

  private Minimum minimizeConvexSide(double[] y, double[] start, double cutoff) {
    double scale = Double.isFinite(search.bestValue()) ? search.bestValue() : 0;
    double tolerance = ACCURACY * search.tolerance(scale);
    return program.minimize(f.convexSide(y), start, cutoff + tolerance, tolerance);
  }

  private static Solution solution(Minimum convex, double concave, double[] y) {
    double beta =
        convex.bound() == Double.POSITIVE_INFINITY
            ? convex.bound()
            : Rounding.addDown(convex.bound(), concave);
    return new Solution(Double.isNaN(beta) ? Double.NEGATIVE_INFINITY : beta, convex.point(), y);
  }

  private static double distance(double[] a, double[] b) {
    double squares = 0;
    for (int k = 0; k < a.length; k++) {
      squares += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return Math.sqrt(squares);
  }

  /** Imposes u ∈ B. The box around B stands for a facet across one axis, unless it misses S. */
  private void restrictTo(Polytope b, double[] lower, double[] upper) {
    boolean misses = false;
    for (int k = 0; k < axes.length; k++) {
      int j = axes[k];
      misses |= lower[k] > setUpper[j] || upper[k] < setLower[j];
      double from = Math.min(Math.max(lower[k], setLower[j]), setUpper[j]);
      program.setBounds(j, from, Math.max(from, Math.min(upper[k], setUpper[j])));
    }
    List<Row> rows = new ArrayList<>();
    for (Polytope.HalfSpace facet : b.facets()) {
      double[] normal = new double[setLower.length];
      for (int k = 0; k < axes.length; k++) {
        normal[axes[k]] = facet.normal()[k];
      }
      Row row = Row.dense(normal, Double.NEGATIVE_INFINITY, facet.level());
      if (misses || row.size() > 1) {
        rows.add(row);
      }
    }
    program.setExtraRows(rows);
  }
}
