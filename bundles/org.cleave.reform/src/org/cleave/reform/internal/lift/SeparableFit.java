package org.cleave.reform.internal.lift;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.curve.FitColumn;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.graph.GraphNode;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.LeastSquares;
import org.cleave.reform.internal.range.LinearRanges;

/**
 * Bounds a sum of squares whose residuals are linear in some parameters, as a and c are in
 * a·exp(k·t) + c − y. For a box of the other parameters it takes the best fit over all values of
 * the linear ones (variable projection, after Golub and Pereyra, 1973), so those need no bounds. It
 * also encloses them. The rows are ignored, which only lowers the bound. Each thread needs its own.
 */
public final class SeparableFit {
  private final Residuals residuals;
  private final List<Integer> parameters;
  private final Map<GraphNode, Integer> columns = new HashMap<>();

  /** For each linear parameter whose factors are all functions of one node: those, and the node. */
  private final Map<Integer, FitColumn> curves = new HashMap<>();

  private final Map<Integer, GraphNode> arguments = new HashMap<>();

  private SeparableFit(Lifting lifting, Residuals residuals, Work work) {
    this.residuals = residuals;
    parameters = residuals.linearParameters.stream().boxed().toList();
    lifting.nodes().forEach(node -> columns.put(node, columns.size()));
    for (int parameter : parameters) {
      Optional<GraphNode> argument = residuals.commonArgument(parameter);
      if (argument.isPresent()) {
        arguments.put(parameter, argument.get());
        curves.put(parameter, new FitColumn(residuals.formulas(parameter, work)));
      }
    }
  }

  /** Finds the fit in an objective, if a parameter with a very wide range multiplies a curve. */
  public static Optional<SeparableFit> of(Lifting lifting, Box box, Work work) {
    return Residuals.of(lifting, box).map(found -> new SeparableFit(lifting, found, work));
  }

  /** Returns the linear parameters that the fit has not enclosed well enough to branch on. */
  public BitSet looseParameters(Box box) {
    BitSet loose = new BitSet();
    parameters.forEach(j -> loose.set(j, Intervals.isVeryWide(box.lower(j), box.upper(j))));
    return loose;
  }

  /** Returns a lower bound of the objective, and narrows the linear parameters under a cutoff. */
  public double bound(Box box, double cutoff) {
    double rest = LinearRanges.of(residuals.rest, box).lower();
    Interval[][] plain = new Interval[parameters.size()][];
    List<Interval[]> constantColumns = new ArrayList<>();
    for (int p = 0; p < plain.length; p++) {
      plain[p] = column(parameters.get(p), box);
      if (residuals.isConstant(parameters.get(p))) {
        constantColumns.add(plain[p]);
      }
    }
    Interval[] offsets = column(Residuals.OFFSET, box);
    Interval[][] normalized = replaced(plain, box, FitColumn::normalized);
    Interval[][] divided =
        replaced(plain, box, (curve, theta) -> curve.dividedDifference(theta, constantColumns));
    Optional<LeastSquares> fit = fitOf(plain, offsets);
    double room = Rounding.addUp(cutoff, -rest);
    for (int p = 0; p < plain.length && fit.isPresent() && room >= 0; p++) {
      box.narrow(parameters.get(p), fit.get().range(p, room));
    }
    double least = fit.map(LeastSquares::leastSumOfSquares).orElse(0.0);
    for (Interval[][] other : List.of(normalized, divided)) {
      if (other.length > 0 && least < room) {
        least =
            Math.max(least, fitOf(other, offsets).map(LeastSquares::leastSumOfSquares).orElse(0.0));
      }
    }
    return Rounding.addDown(rest, least);
  }

  private Interval[] column(int parameter, Box box) {
    return residuals.enclose(
        parameter, node -> box.range(Objects.requireNonNull(columns.get(node))));
  }

  /** Returns the matrix with each column replaced that can be, or no columns if none can. */
  private Interval[][] replaced(
      Interval[][] plain, Box box, BiFunction<FitColumn, Interval, Optional<Interval[]>> change) {
    Interval[][] matrix = plain.clone();
    boolean changed = false;
    for (int p = 0; p < matrix.length; p++) {
      FitColumn curve = curves.get(parameters.get(p));
      Integer argument = columns.get(arguments.get(parameters.get(p)));
      if (curve != null && argument != null) {
        Optional<Interval[]> column = change.apply(curve, box.range(argument));
        matrix[p] = column.orElse(plain[p]);
        changed |= column.isPresent();
      }
    }
    return changed ? matrix : new Interval[0][];
  }

  /** Weighs the residuals, and leaves out each that has an unbounded entry, as at a pole. */
  private Optional<LeastSquares> fitOf(Interval[][] matrix, Interval[] offsets) {
    Interval[][] a = new Interval[matrix.length][offsets.length];
    Interval[] g = new Interval[offsets.length];
    for (int i = 0; i < g.length; i++) {
      boolean bounded = offsets[i].isBounded();
      for (Interval[] column : matrix) {
        bounded &= column[i].isBounded();
      }
      double weight = residuals.rootWeight(i);
      g[i] = bounded ? offsets[i].times(weight) : Interval.of(0);
      for (int p = 0; p < a.length; p++) {
        a[p][i] = bounded ? matrix[p][i].times(weight) : Interval.of(0);
      }
    }
    return LeastSquares.of(a, g);
  }
}
