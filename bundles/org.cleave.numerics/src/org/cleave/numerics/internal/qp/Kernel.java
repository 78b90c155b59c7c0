package org.cleave.numerics.internal.qp;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.RowSum;

/**
 * The optimality conditions of a quadratic program for one choice of the bounds and rows that hold.
 *
 * <p>Variable j &lt; n is column j, and n + i is row i. Each has an input and an output, related by
 * the {@link KktMatrix}: a column's value and reduced cost, and a row's negated multiplier and
 * activity. The kernel is the inactive columns and the held rows. There the output is given and the
 * input is the <em>dependent</em>; elsewhere it is the other way round.
 *
 * <p>The kernel's matrix is held as an explicit inverse, less the separable columns, which are
 * divided out. Moving one or two variables in or out is a principal pivot (Cottle 1968), and takes
 * O(k² + nonzeros) for k stored variables. For a diagonal Hessian, k is the number of held rows.
 */
final class Kernel {
  /** Bunch and Kaufman's balance between the growth of single and of double pivots, relaxed. */
  private static final double SINGLE_PIVOT_SHARE = 0.1;

  private static final int LEAST_UPDATES_BEFORE_REBUILD = 300;

  private final int n;
  private final int count;
  private final KernelInverse inverse;
  private final boolean[] inside;
  private final double[] input;
  private final double[] gradient;
  private final double[] activity;
  private final double[] foldedActivity;
  private final double[] residual;
  private final double[] correction;
  private final double[] firstResponse;
  private final double[] secondResponse;
  private final RowSum gradientSum;
  private final RowSum activitySum;
  private final RowSum foldedSum;
  private KktMatrix matrix;
  private int updates;
  private boolean isValid;

  Kernel(KktMatrix matrix) {
    this.matrix = matrix;
    n = matrix.columnCount;
    count = n + matrix.rowCount;
    inverse = new KernelInverse(count);
    inside = new boolean[count];
    input = new double[count];
    gradient = new double[n];
    activity = new double[matrix.rowCount];
    foldedActivity = new double[matrix.rowCount];
    gradientSum = new RowSum(gradient);
    activitySum = new RowSum(activity);
    foldedSum = new RowSum(foldedActivity);
    residual = new double[count];
    correction = new double[count];
    firstResponse = new double[count];
    secondResponse = new double[count];
  }

  /** Takes another matrix of the same shape. */
  void adopt(KktMatrix changed) {
    matrix = changed;
    invalidate();
  }

  /** Makes the next {@link #align} build the inverse anew. */
  void invalidate() {
    isValid = false;
  }

  boolean contains(int variable) {
    return inside[variable];
  }

  /** Pivots until the kernel is the wanted one, or as near as is regular. */
  void align(boolean[] wanted, Work work) {
    int missing = 0;
    for (int v = 0; v < count; v++) {
      missing += wanted[v] != inside[v] ? 1 : 0;
    }
    int size = inverse.size();
    boolean rebuilds =
        !isValid || missing > size + 1 || updates > LEAST_UPDATES_BEFORE_REBUILD + size;
    if (rebuilds) {
      inverse.clear();
      for (int v = 0; v < count; v++) {
        inside[v] = wanted[v] && matrix.isSeparable(v);
      }
    }
    for (int j : matrix.separableColumns) {
      if (wanted[j] != inside[j]) {
        toggleSeparable(j);
      }
    }
    for (int v = 0; v < count; v++) {
      for (boolean moved = true; moved && wanted[v] != inside[v]; ) {
        work.add(20L * count);
        moved = pivotNear(v, wanted);
      }
    }
    updates = rebuilds ? 0 : updates;
    isValid = true;
  }

  /**
   * Moves a separable column in or out in O(k²), without its whole response. Returns false, and
   * does nothing, if the held rows come close to needing it.
   */
  boolean toggleSeparable(int j) {
    double diagonal = matrix.separable[j];
    Row column = matrix.columns[j];
    for (int p = 0; p < inverse.size(); p++) {
      int v = inverse.member(p);
      residual[p] = v < n ? 0 : column.coefficient(v - n);
    }
    inverse.apply(residual, correction);
    double leverage = -Vectors.dot(residual, correction, inverse.size());
    double pivot = inside[j] ? leverage - diagonal : leverage + diagonal;
    if (!(Math.abs(pivot) > SINGLE_PIVOT_SHARE * diagonal)) {
      return false;
    }
    for (int p = 0; p < inverse.size(); p++) {
      firstResponse[inverse.member(p)] = correction[p];
    }
    inverse.update(firstResponse, 1 / pivot);
    toggle(j);
    return true;
  }

  /** Pivots on a variable, on its strongest partner, or on both (Bunch and Kaufman 1977). */
  private boolean pivotNear(int v, boolean[] wanted) {
    respond(v, firstResponse);
    boolean flat = isFlat(v, firstResponse);
    int partner = -1;
    double strongest = Tolerances.QP_PIVOT * Math.max(1, largest(firstResponse));
    for (int w = 0; w < count; w++) {
      if (wanted[w] != inside[w] && w != v && Math.abs(firstResponse[w]) > strongest) {
        strongest = Math.abs(firstResponse[w]);
        partner = w;
      }
    }
    double own = flat ? 0 : Math.abs(firstResponse[v]);
    if (partner < 0 || own >= SINGLE_PIVOT_SHARE * strongest) {
      if (!flat) {
        pivot(v, firstResponse);
      }
      return !flat;
    }
    respond(partner, secondResponse);
    if (own * Math.abs(secondResponse[partner]) > strongest * strongest / 2) {
      pivot(partner, secondResponse);
    } else {
      pivot(v, firstResponse, partner, secondResponse);
    }
    return true;
  }

  /** Writes every dependent, given the costs, and the levels at which columns and rows are held. */
  void solve(double[] costs, double[] levels, double[] dependents) {
    clear();
    System.arraycopy(costs, 0, gradient, 0, n);
    for (int v = 0; v < count; v++) {
      if (v < n && !inside[v]) {
        move(v, levels[v]);
      } else if (v >= n && inside[v]) {
        activity[v - n] -= levels[v];
      }
    }
    respond(dependents);
  }

  /** Improves the last solution, and returns how far that was off, for its size. */
  double refine(double[] dependents) {
    respond(dependents);
    double drift = 0;
    for (int p = 0; p < inverse.size(); p++) {
      drift = Math.max(drift, Math.abs(correction[p]));
    }
    return drift / Math.max(1, largest(dependents));
  }

  /**
   * Writes how every dependent moves when a variable's input rises by one, or, in the kernel, when
   * its output falls by one. With these signs the responses form a symmetric matrix.
   */
  void respond(int variable, double[] response) {
    clear();
    push(variable, 1);
    respond(response);
  }

  /** Adds a multiple of one variable's response to those since {@link #clear}. */
  void push(int variable, double distance) {
    if (!inside[variable]) {
      move(variable, distance);
    } else if (variable < n) {
      gradient[variable] += distance;
    } else {
      activity[variable - n] += distance;
    }
  }

  /** Writes the sum of the responses that were pushed. */
  void respond(double[] response) {
    correct();
    collect(response);
  }

  /**
   * Returns whether the last response cannot be a pivot on its own. That pivot is ± the curvature
   * along the response, and computed as such its noise is squared.
   */
  boolean isFlat(int variable, double[] response) {
    double length = 1;
    for (int j = 0; j < n; j++) {
      double entry = Math.abs(input[j]);
      length = entry > length ? entry : length;
    }
    double pivot = Math.abs(response[variable]);
    if (pivot > Tolerances.SUSPECT_PIVOT * length * length) {
      return false;
    }
    double curvature = 0;
    for (int j = 0; j < n; j++) {
      curvature += input[j] == 0 ? 0 : input[j] * matrix.hessian[j].dot(input);
    }
    return !(Math.min(pivot, Math.abs(curvature)) > Tolerances.FLAT * length * length);
  }

  /** Moves a variable in or out, given its response, which is used up. */
  void pivot(int v, double[] response) {
    double pivot = response[v];
    if (!inside[v]) {
      response[v] = 1;
    }
    admit(v);
    inverse.update(response, 1 / pivot);
    toggle(v);
  }

  /** Moves two variables at once, given their responses, which are used up. */
  void pivot(int v, double[] ofV, int w, double[] ofW) {
    double a = ofV[v];
    double b = (ofV[w] + ofW[v]) / 2;
    double c = ofW[w];
    double determinant = a * c - b * b;
    if (!inside[v]) {
      ofV[v] = 1;
      ofW[v] = 0;
    }
    if (!inside[w]) {
      ofV[w] = 0;
      ofW[w] = 1;
    }
    admit(v);
    admit(w);
    inverse.update(ofV, ofW, c / determinant, -b / determinant, a / determinant);
    toggle(v);
    toggle(w);
  }

  double largest(double[] vector) {
    double most = 0;
    for (int v = 0; v < count; v++) {
      double entry = Math.abs(vector[v]);
      most = entry > most ? entry : most;
    }
    return most;
  }

  private void admit(int v) {
    if (!inside[v] && !matrix.isSeparable(v)) {
      inverse.add(v);
    }
  }

  private void toggle(int v) {
    if (inside[v] && !matrix.isSeparable(v)) {
      inverse.remove(v);
    }
    inside[v] = !inside[v];
    updates++;
  }

  void clear() {
    Arrays.fill(input, 0);
    Arrays.fill(gradient, 0);
    Arrays.fill(activity, 0);
  }

  private void move(int v, double distance) {
    if (distance == 0) {
      return;
    }
    input[v] += distance;
    if (v < n) {
      gradientSum.add(matrix.hessian[v], distance);
      activitySum.add(matrix.columns[v], distance);
    } else {
      gradientSum.add(matrix.rows[v - n], distance);
    }
  }

  /** Moves the kernel's inputs so that its outputs become zero. */
  private void correct() {
    gradientSum.flush();
    activitySum.flush();
    System.arraycopy(activity, 0, foldedActivity, 0, activity.length);
    for (int j : matrix.separableColumns) {
      if (inside[j] && gradient[j] != 0) {
        foldedSum.add(matrix.columns[j], -gradient[j] / matrix.separable[j]);
      }
    }
    foldedSum.flush();
    for (int p = 0; p < inverse.size(); p++) {
      int v = inverse.member(p);
      residual[p] = v < n ? -gradient[v] : -foldedActivity[v - n];
    }
    inverse.apply(residual, correction);
    for (int p = 0; p < inverse.size(); p++) {
      move(inverse.member(p), correction[p]);
    }
    gradientSum.flush();
    for (int j : matrix.separableColumns) {
      if (inside[j] && gradient[j] != 0) {
        double distance = -gradient[j] / matrix.separable[j];
        input[j] += distance;
        gradient[j] = 0;
        activitySum.add(matrix.columns[j], distance);
      }
    }
    activitySum.flush();
  }

  private void collect(double[] dependents) {
    System.arraycopy(gradient, 0, dependents, 0, n);
    System.arraycopy(activity, 0, dependents, n, activity.length);
    for (int p = 0; p < inverse.size(); p++) {
      dependents[inverse.member(p)] = input[inverse.member(p)];
    }
    for (int j : matrix.separableColumns) {
      dependents[j] = inside[j] ? input[j] : gradient[j];
    }
  }
}
