package org.cleave.dc.internal.parabola.estimator;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.range.Box;

/** One thread's copy of a {@link Space} as {@link Operation}s, with the sweeps up and down them. */
public final class Operations {
  /**
   * A coordinate with more curves than this gives each a parabola, which is cheaper than a grid.
   */
  private static final int MAX_CURVES_ON_AXIS = 4;

  public final Axis[] axes;
  public final WeightedSum[] rows;

  private final Operation[] order;
  private final AffineForm objective;
  private final Operation[] summands;

  public Operations(Space space, Work work) {
    OperationBuilder builder = new OperationBuilder(space, work);
    order = builder.order.toArray(new Operation[0]);
    objective = space.objective;
    summands = new Operation[objective.size()];
    for (int k = 0; k < summands.length; k++) {
      summands[k] = builder.of(objective.index(k));
    }
    rows = new WeightedSum[space.rows.size()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = builder.sumOf(space.rows.get(i), Interval.ALL);
    }
    axes = new Axis[space.dimension()];
    for (int j = 0; j < axes.length; j++) {
      order[j].isEnclosed = true;
      axes[j] = new Axis((Coordinate) order[j], curvesOf(order[j]));
    }
  }

  private List<CurveOperation> curvesOf(Operation coordinate) {
    List<CurveOperation> curves = new ArrayList<>();
    for (Operation operation : order) {
      if (operation instanceof CurveOperation curve && curve.argument.equals(coordinate)) {
        curves.add(curve);
      }
    }
    return curves.size() > MAX_CURVES_ON_AXIS ? List.of() : curves;
  }

  public int count() {
    return order.length;
  }

  /**
   * Returns false if each curve that no axis keeps is a convex term of the objective, of one form.
   */
  public boolean needsFits() {
    for (Operation operation : order) {
      if (operation instanceof CurveOperation curve && !curve.isOnAxis && curve.isEnclosed) {
        return true;
      }
    }
    for (int k = 0; k < summands.length; k++) {
      if (summands[k] instanceof CurveOperation curve
          && !curve.isOnAxis
          && !(curve.argument.isAffine() && curve.isAlwaysConvex(objective.coefficient(k)))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Encloses the columns on a box of the coordinates. Returns false if it has no feasible point.
   */
  public boolean enclose(Box box) {
    for (int j = 0; j < axes.length; j++) {
      axes[j].coordinate.setRange(box.lower(j), box.upper(j));
    }
    for (Operation operation : order) {
      if (operation.isEnclosed) {
        operation.enclose();
        if (operation.isEmpty()) {
          return false;
        }
      }
    }
    for (WeightedSum row : rows) {
      row.enclose();
    }
    return true;
  }

  /**
   * Writes a minorant of the objective plus a multiple of each row, but for the curves that the
   * axes keep.
   */
  public void underestimate(QuadraticModel model, QuadraticModel.Mode mode, double[] multipliers) {
    model.start(mode);
    for (Operation operation : order) {
      operation.weight = 0;
      operation.weightSize = 0;
    }
    model.add(objective.constant());
    for (int k = 0; k < summands.length; k++) {
      model.addMultiple(objective.coefficient(k), summands[k]);
    }
    for (int i = 0; i < rows.length; i++) {
      if (multipliers[i] != 0) {
        rows[i].weight = multipliers[i];
        model.add(multipliers[i] * rows[i].centre);
        rows[i].underestimate(model);
      }
    }
    for (int c = order.length - 1; c >= 0; c--) {
      Operation operation = order[c];
      double cancelled = operation.weightSize - Math.abs(operation.weight);
      if (cancelled > 0) {
        model.charge(cancelled * operation.reach());
      }
      if (operation.weight != 0) {
        operation.underestimate(model);
      }
    }
    model.finish();
  }

  /**
   * Returns the interval bound of the objective, which beats parabolas on wide boxes of steep
   * terms.
   */
  public double floor() {
    double sum = objective.constant();
    double size = Math.abs(sum);
    for (int k = 0; k < summands.length; k++) {
      double term = summands[k].floor(objective.coefficient(k));
      sum += term;
      size += Math.abs(term);
    }
    double floor = sum - Operation.ROUNDING * (summands.length + 1) * size;
    return Double.isFinite(floor) ? floor : Double.NEGATIVE_INFINITY;
  }

  /** Sets the value of every operation and row at a point, and returns that of the objective. */
  public double evaluate(double[] point) {
    for (int j = 0; j < axes.length; j++) {
      order[j].value = point[j];
    }
    for (int c = axes.length; c < order.length; c++) {
      order[c].value = order[c].evaluate();
    }
    for (WeightedSum row : rows) {
      row.value = row.evaluate();
    }
    double sum = objective.constant();
    for (int k = 0; k < summands.length; k++) {
      sum += objective.coefficient(k) * summands[k].value;
    }
    return sum;
  }
}
