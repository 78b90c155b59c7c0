package org.cleave.dc.internal.vertex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cleave.dc.internal.Tolerances;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.engine.Sketch;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.cuts.ConvexProgram;
import org.cleave.numerics.internal.cuts.Minimum;
import org.cleave.numerics.internal.cuts.Oracle;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * Bounds a box by a {@link CellBound}, again while that narrows it much, and then chooses its cut.
 * A bounded region's numbers are the axis and level of the cut, the relaxed point on the axes, and
 * the prices.
 */
final class VertexBounder implements Bounder {
  /** Names the meaning of a region's numbers, for checkpoints. */
  static final String LAYOUT = "vertex 1";

  private static final int HEADER = 2;
  private static final int MAX_ROUNDS = 4;

  /** A box is bounded again if at most this share of its volume is left. */
  private static final double SHRUNK = 0.3;

  /** How far the cut moves from the middle of an axis towards the relaxed point. */
  private static final double PULL = 0.3;

  /** An axis keeps this score where the relaxed point is at its end, so that all axes shrink. */
  private static final double BASE_SCORE = 0.1;

  private final FeasibleSet set;
  private final int[] axes;
  private final AxisRows rows;
  private final CellBound relaxation;
  private final LocalSearch local;
  private final Search search;
  private final Region root;
  private final double[] rootWidths;

  VertexBounder(
      FeasibleSet set,
      int[] axes,
      AxisRows rows,
      CellBound relaxation,
      Oracle objective,
      Search search) {
    this.set = set;
    this.axes = axes;
    this.rows = rows;
    this.relaxation = relaxation;
    this.search = search;
    local = new LocalSearch(objective, set, search);
    root = Region.box(onAxes(set.lower()), onAxes(set.upper()));
    rootWidths = root.upper();
    Vectors.add(rootWidths, -1, root.lower(), axes.length);
  }

  @Override
  public Region root() {
    return root;
  }

  @Override
  public Region bound(Region region) {
    double[] lower = region.lower();
    double[] upper = region.upper();
    boolean noIncumbent = search.bestValue() == Double.POSITIVE_INFINITY;
    if (!rows.narrow(lower, upper) || (noIncumbent && isEmpty(lower, upper))) {
      return region.withBound(Double.POSITIVE_INFINITY);
    }
    double[] numbers = region.numbers();
    int skipped = Math.min(numbers.length, HEADER + axes.length);
    double[] prices = Arrays.copyOfRange(numbers, skipped, numbers.length);
    Cell cell = new Cell(lower, upper, region.bound(), search.cutoff());
    for (int round = 1; ; round++) {
      Relaxed relaxed = relaxation.bound(cell, prices);
      boolean found = relaxed.point().length > 0;
      if (found && !cell.isClosed()) {
        local.visit(relaxed.point());
      }
      if (cell.isClosed() || !rows.narrow(cell.keptLower, cell.keptUpper)) {
        return region.withBound(Math.max(cell.bound(), cell.cutoff));
      }
      prices = relaxed.prices();
      boolean again = keptShare(cell) <= SHRUNK || search.target() < cell.cutoff;
      cell = new Cell(cell.keptLower, cell.keptUpper, cell.bound(), search.cutoff());
      if (!again || round == MAX_ROUNDS || cell.isClosed()) {
        return region
            .withBox(cell.lower, cell.upper)
            .withBound(cell.bound())
            .withNumbers(numbers(cell, found ? onAxes(relaxed.point()) : cell.centre(), prices));
      }
    }
  }

  @Override
  public List<Region> split(Region region) {
    double[] numbers = region.numbers();
    return numbers[0] < 0 ? List.of() : region.splitAt((int) numbers[0], numbers[1]);
  }

  @Override
  public Sketch sketch(Region region) {
    Sketch sketch = Sketch.box(region.lower(), region.upper());
    double[] numbers = region.numbers();
    if (numbers.length == 0 || numbers[0] < 0 || region.bound() >= search.target()) {
      return sketch;
    }
    double[] u = Arrays.copyOfRange(numbers, HEADER, HEADER + axes.length);
    return sketch
        .withSolution(new double[0], new double[0], u)
        .withCut((int) numbers[0], numbers[1]);
  }

  @Override
  public String advice(Region region) {
    return "a convex subproblem could not be solved to the gap; allow a larger one";
  }

  /** While there is no incumbent, tries to prove a box empty, and else searches from within it. */
  private boolean isEmpty(double[] lower, double[] upper) {
    double[] point = set.centre();
    if (!set.isBox()) {
      ConvexProgram program = set.newProgram(new BitSet(), search);
      for (int k = 0; k < axes.length; k++) {
        program.setBounds(axes[k], lower[k], upper[k]);
      }
      Oracle zero = FeasibleSet.linearFunction(new double[point.length]);
      Minimum any = program.minimize(zero, point, Double.POSITIVE_INFINITY, 1);
      if (any.bound() == Double.POSITIVE_INFINITY) {
        return true;
      }
      point = any.point();
    }
    local.visit(point);
    return false;
  }

  private static double keptShare(Cell cell) {
    double share = 1;
    for (int k = 0; k < cell.dimension(); k++) {
      share *= cell.width(k) > 0 ? (cell.keptUpper[k] - cell.keptLower[k]) / cell.width(k) : 1;
    }
    return share;
  }

  /** The envelope's error along an axis grows as (u − lower)·(upper − u), so the cut goes there. */
  private double[] numbers(Cell cell, double[] u, double[] prices) {
    double[] numbers = new double[HEADER + u.length + prices.length];
    numbers[0] = -1;
    double best = 0;
    for (int k = 0; k < u.length; k++) {
      double width = cell.width(k);
      double share = Math.max(0, Math.min((u[k] - cell.lower[k]) / width, 1));
      double relative = width / rootWidths[k];
      double score = relative * relative * (BASE_SCORE + share * (1 - share));
      double ends = Math.abs(cell.lower[k]) + Math.abs(cell.upper[k]);
      if (score > best && width > Tolerances.NARROWEST * ends) {
        best = score;
        numbers[0] = k;
        numbers[1] = cell.lower[k] + width * (0.5 + PULL * (share - 0.5));
      }
    }
    System.arraycopy(u, 0, numbers, HEADER, u.length);
    System.arraycopy(prices, 0, numbers, HEADER + u.length, prices.length);
    return numbers;
  }

  private double[] onAxes(double[] point) {
    return StandardForm.select(point, axes);
  }
}
