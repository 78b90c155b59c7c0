package org.cleave.dc.internal.paper;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.curvature.ConvexConcave;
import org.cleave.model.internal.curvature.Curvatures;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.cuts.ConvexProgram;
import org.cleave.numerics.internal.cuts.Oracle;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * The starting polytope Y, "a simplex or a rectangle, so that the vertices are easily at hand". The
 * rectangle is the extent of S on the axes, and the simplex stands on its lower corner. The simplex
 * is taken if it fits in the rectangle, or if the rectangle has too many vertices.
 */
final class Start {
  /** Even a simplex of this dimension passes the vertex limit with its first cuts. */
  static final int MAX_AXES = 100;

  private static final int MAX_BOX_AXES = 10;

  /** How closely the extent of S is computed, relative to the variables' bounds. */
  private static final double ACCURACY = 1e-9;

  private final StandardForm form;
  private final ConvexProgram program;
  private final int[] axes;

  private Start(StandardForm form, Work work) {
    this.form = form;
    program = form.set().newProgram(new BitSet(), work);
    axes = form.axes();
  }

  static Polytope of(StandardForm form, Work work) {
    return new Start(form, work).choose();
  }

  private Polytope choose() {
    double[] lower = form.onAxes(form.set().lower());
    double[] upper = form.onAxes(form.set().upper());
    double[] shares = new double[axes.length];
    for (int k = 0; k < axes.length; k++) {
      double[] unit = new double[axes.length];
      double accuracy = ACCURACY * (upper[k] - lower[k]);
      unit[k] = -1;
      upper[k] = Math.max(lower[k], Math.min(upper[k], -least(unit, accuracy)));
      unit[k] = 1;
      lower[k] = Math.min(upper[k], Math.max(lower[k], least(unit, accuracy)));
      shares[k] = upper[k] > lower[k] ? -1 / (upper[k] - lower[k]) : 0;
    }
    double size = Vectors.dot(shares, lower, shares.length) - least(shares, ACCURACY);
    size = size >= 0 ? Math.min(size, axes.length) : 0;
    boolean fits = size <= 1 + ACCURACY && axes.length > 1;
    if (fits || axes.length > MAX_BOX_AXES) {
      double[] tips = new double[axes.length];
      for (int k = 0; k < tips.length; k++) {
        tips[k] = lower[k] + size * (upper[k] - lower[k]);
      }
      if (isConvexConcaveUpTo(tips)) {
        return Polytope.simplex(lower, tips);
      }
    }
    if (axes.length > MAX_BOX_AXES) {
      throw new UnsupportedProblemException(
          "a box on "
              + axes.length
              + " concave variables has too many vertices, and the objective is not proved"
              + " convex-concave on a simplex around it");
    }
    return Polytope.box(lower, upper);
  }

  /** Returns a proved lower bound of cost·u on S. */
  private double least(double[] costOnAxes, double accuracy) {
    double[] cost = new double[form.set().variables().size()];
    for (int k = 0; k < axes.length; k++) {
      cost[axes[k]] = costOnAxes[k];
    }
    Oracle objective = FeasibleSet.linearFunction(cost);
    return program
        .minimize(objective, form.set().centre(), Double.POSITIVE_INFINITY, accuracy)
        .bound();
  }

  /** R(B) evaluates f at the vertices, so the split must hold out to the simplex's tips. */
  private boolean isConvexConcaveUpTo(double[] tips) {
    ConvexConcave split = form.split();
    Map<Variable, Variable> wider = new HashMap<>();
    for (int k = 0; k < tips.length; k++) {
      Variable copy = split.copies().get(k);
      wider.put(copy, Expressions.withBounds(copy, copy.lower(), tips[k]));
    }
    List<Expression> roots =
        Expressions.substitute(List.of(split.mixed().plus(split.concave())), wider);
    Expression part = roots.get(0);
    Curvatures inY = Curvatures.in(new HashSet<>(wider.values()), roots);
    return inY.ranges().isDefined(part)
        && inY.curvature(part).isConcave()
        && Curvatures.in(new HashSet<>(form.set().variables()), roots).curvature(part).isConvex();
  }
}
