package org.cleave.quadratic.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cleave.engine.Structure;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.spi.Region;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.Implication;

/** A quadratic program with finite ranges and without its redundant rows, ready to be searched. */
final class QuadraticPlan implements RelaxatorPlan {
  /**
   * Rounding in the objective's terms is harmless below this share of its variation over the box.
   */
  private static final double MAX_NOISE = 1e-10;

  private final Preparation preparation;
  private final List<Variable> variables;
  private final BitSet integer = new BitSet();
  private final DenseProgram program;
  private final Box box;
  private final double[] interior;
  private final boolean noisy;

  /** The given program's columns that this one has. */
  private final int[] kept;

  /** Derives the ranges, and declines a problem that has none. */
  QuadraticPlan(Preparation preparation, DenseProgram given) {
    this.preparation = preparation;
    variables = preparation.problem().variables();
    IntStream.range(0, variables.size()).forEach(j -> integer.set(j, variables.get(j).isInteger()));
    Box all = declaredBox(given);
    if (!given.quadraticRows().isEmpty()) {
      Box propagated = preparation.graph().newRootBox();
      IntStream.range(0, variables.size()).forEach(j -> all.narrow(j, propagated.range(j)));
    }
    RowRanges ranges = new RowRanges(given, preparation);
    if (all.isEmpty() || !ranges.narrow(all) || !ranges.isFeasible()) {
      throw new UnsupportedProblemException("no point was found that meets the constraints");
    }
    kept = neededColumns(given, all);
    List<Row> rows = new ArrayList<>();
    double[] lower = new double[kept.length];
    double[] upper = new double[kept.length];
    interior = new double[kept.length];
    for (int k = 0; k < kept.length; k++) {
      lower[k] = all.lower(kept[k]);
      upper[k] = all.upper(kept[k]);
      interior[k] = ranges.interior(kept[k]);
      if (!Double.isFinite(upper[k] - lower[k])) {
        String name = k < variables.size() ? variables.get(k).name() : "a constraint";
        throw new UnsupportedProblemException("the range of " + name + " is not finite");
      }
      if (k >= variables.size()) {
        rows.add(given.rows().get(kept[k] - variables.size()));
      }
    }
    BitSet twoValued = new BitSet();
    integer.stream().filter(j -> upper[j] - lower[j] <= 1).forEach(twoValued::set);
    BitSet tied = new BitSet();
    for (Implication implication : preparation.implications()) {
      tied.set(implication.binary());
      tied.set(implication.column());
    }
    program = new DenseProgram(given.form(), rows, given.quadraticRows(), integer, twoValued, tied);
    box = boxOf(lower, upper);
    UnitProblem unit = new UnitProblem(program, box);
    if (!Double.isFinite(unit.costError() + unit.variation())) {
      throw new UnsupportedProblemException("the objective's terms overflow within the bounds");
    }
    noisy = unit.termError() >= MAX_NOISE * unit.variation();
  }

  /** Returns whether rounding is likely to keep the bounds from closing the gap. */
  boolean isNoisy() {
    return noisy;
  }

  private Box declaredBox(DenseProgram given) {
    int n = variables.size();
    double[] lower = new double[given.columnCount()];
    double[] upper = new double[lower.length];
    for (int j = 0; j < lower.length; j++) {
      lower[j] = j < n ? variables.get(j).lower() : given.rows().get(j - n).lower();
      upper[j] = j < n ? variables.get(j).upper() : given.rows().get(j - n).upper();
    }
    return boxOf(lower, upper);
  }

  private Box boxOf(double[] lower, double[] upper) {
    boolean[] whole = new boolean[lower.length];
    integer.stream().forEach(j -> whole[j] = true);
    return new Box(lower, upper, whole);
  }

  /** Rows that no feasible point touches can all go at once, as the linear rows' set is convex. */
  private static int[] neededColumns(DenseProgram given, Box all) {
    int n = given.variableCount();
    int[] kept = new int[given.columnCount()];
    int count = 0;
    for (int j = 0; j < kept.length; j++) {
      if (j < n
          || all.lower(j) <= given.rows().get(j - n).lower()
          || all.upper(j) >= given.rows().get(j - n).upper()) {
        kept[count++] = j;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  @Override
  public Structure structure() {
    List<String> names = new ArrayList<>();
    for (Variable variable : variables) {
      names.add(variable.name());
    }
    return Structure.of(
            "the objective is quadratic and the constraints are "
                + (program.quadraticRows().isEmpty() ? "linear" : "linear or quadratic")
                + "; semidefinite bounds pay"
                + " where there are many concave directions",
            names)
        .withParts(
            "a quadratic, chosen anew for each region from the dual of its relaxation",
            "products of bounds and constraints, and triangle inequalities");
  }

  @Override
  public Relaxator newRelaxator(Node node) {
    return new SemidefiniteRelaxator(program, box, interior, node);
  }

  @Override
  public List<Expression> axes() {
    return List.copyOf(variables);
  }

  @Override
  public Preparation preparation() {
    return preparation;
  }

  @Override
  public Region root() {
    return Region.box(box.lowers(variables.size()), box.uppers(variables.size()));
  }

  @Override
  public int[] axisColumns() {
    return IntStream.range(0, variables.size()).toArray();
  }

  @Override
  public double[] coordinates(double[] point) {
    return point.clone();
  }

  /** A region's warm start refers to columns by number. */
  @Override
  public String fingerprint() {
    return "quadratic 1 " + Arrays.toString(kept);
  }
}
