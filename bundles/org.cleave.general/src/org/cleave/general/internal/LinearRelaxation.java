package org.cleave.general.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.engine.internal.cuts.DualProofs;
import org.cleave.engine.internal.node.CutPool;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Separator;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.general.internal.axis.Sides;
import org.cleave.general.internal.separator.Envelopes;
import org.cleave.general.internal.separator.RowSeparators;
import org.cleave.general.internal.smooth.SmoothRelaxation;
import org.cleave.general.internal.smooth.SmoothTerms;
import org.cleave.general.internal.smooth.TangentProof;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.SafeBound;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;
import org.cleave.reform.internal.term.LinearTerm;
import org.cleave.reform.internal.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The linear program of a node: the rows, the equations of the named forms, and cuts that hold on
 * the node's box. Cuts are added only when a solution violates them (Kelley, 1960), and only the
 * tight ones pass to the children.
 */
public final class LinearRelaxation {
  /** A unit is the width of a range, but within these multiples of the size of its numbers. */
  private static final double LEAST_UNIT = 1e-5;

  private static final double MOST_UNIT = 100;
  private static final double LEAST_SIZE = 1e-4;

  /**
   * A range under this share of the root's has been switched off, and keeps the root's size. In its
   * own, the simplex would chase rounding with vast multipliers, which spoil the safe bound.
   */
  private static final double COLLAPSED = 1e-9;

  /** The simplex goes this share past a target, which the safe bound then gives up to rounding. */
  private static final double OVERSHOOT = 1e-9;

  /** Slack cuts are dropped once there are this many for each column, and a few more. */
  private static final int CUTS_PER_COLUMN = 3;

  private static final int SPARE_CUTS = 30;

  /** A bound with this reduced cost is binding; released, it moves by this multiple of its size. */
  private static final double LEAST_BINDING_COST = 1e-9;

  private static final double RELEASE_FACTOR = 100;

  private static final long WORK_PER_COLUMN = 20;

  final LinearProgram program;
  final Simplex simplex;

  /** The last solution. */
  final double[] point;

  private final AffineForm objective;
  private final List<Term> terms;
  private final Sides sides;
  private final List<Separator> separators = new ArrayList<>();
  private final CutPool pool;
  private final double[] costs;
  private final double[] units;
  private final double[] rootScales;
  private final Cuts cuts;
  private final int cutoffRow;
  private int firstCut;
  private final Meter work;
  private final @Nullable DualProofs proofs;
  private LpStatus status = LpStatus.STALLED;

  /** The row of each term's equation, or −1. */
  private final int[] equations;

  private @Nullable SmoothRelaxation smooth;

  /** The same, unless it has failed on this node and left it to the simplex. */
  private @Nullable SmoothRelaxation activeSmooth;

  LinearRelaxation(Lifting lifting, Sides sides, Node node) {
    this.sides = sides;
    terms = node.domain().terms();
    work = node.work();
    pool = node.shared().pool();
    proofs =
        node.preparation().hasIntegers() && node.preparation().allows(Part.DUAL_PROOFS)
            ? new DualProofs(node)
            : null;
    objective = lifting.objective();
    program = new LinearProgram(lifting.columnCount());
    simplex = new Simplex(program, work);
    point = new double[lifting.columnCount()];
    costs = new double[point.length];
    units = new double[point.length];
    rootScales = new double[point.length];
    Box root = node.preparation().graph().newRootBox();
    Arrays.setAll(rootScales, j -> Math.min(1, root.width(j)));
    cuts = new Cuts(units);
    for (int k = 0; k < objective.size(); k++) {
      costs[objective.index(k)] = objective.coefficient(k);
    }
    program.setCosts(costs);
    addRows(lifting.rows());
    addRows(lifting.identities());
    if (!terms.isEmpty()) {
      separators.add(new Envelopes(terms, sides, this::keepsExact, work));
      separators.addAll(RowSeparators.of(lifting, terms, sides, work));
      separators.removeIf(separator -> !node.preparation().allows(separator.part()));
    }
    equations = new int[terms.size()];
    Arrays.setAll(
        equations,
        t -> terms.get(t) instanceof LinearTerm form ? addModelRow(form.equation()) : -1);
    cutoffRow = addModelRow(objectiveAtMost(Double.POSITIVE_INFINITY));
    firstCut = program.rowCount();
  }

  /** Keeps some terms exact from now on, where they would get cuts. */
  void keepExact(SmoothTerms exact, Box rootBox) {
    TangentProof proof = new TangentProof(program, exact, terms, equations, sides, rootBox);
    smooth = new SmoothRelaxation(exact, program, terms, equations, proof, work);
  }

  /** Returns whether nodes are solved with exact terms, each from the start and at some cost. */
  boolean isSmooth() {
    return smooth != null;
  }

  private void addRows(List<Lifting.LinearRow> rows) {
    for (Lifting.LinearRow row : rows) {
      addModelRow(row.toRow());
    }
  }

  private int addModelRow(Row row) {
    return program.addRow(CutPool.modelRow(row, program.rowCount()));
  }

  private Row objectiveAtMost(double cutoff) {
    return new Row(
        objective.indices(), objective.coefficients(), Double.NEGATIVE_INFINITY, toCost(cutoff));
  }

  private double toCost(double objectiveValue) {
    return Rounding.addUp(objectiveValue, -objective.constant());
  }

  /** Starts from the cuts and the basis that a parent left. */
  void load(List<Row> inherited, byte[] basis) {
    program.truncateRows(firstCut);
    inherited.forEach(program::addRow);
    simplex.loadBasis(basis);
    activeSmooth = smooth;
  }

  void dropSlackCuts() {
    simplex.dropSlackRows(firstCut);
  }

  /** Drops the cuts that are slack, and returns the others. */
  List<Row> tightCuts() {
    dropSlackCuts();
    return cuts();
  }

  List<Row> cuts() {
    return rowsFrom(firstCut);
  }

  List<Row> rowsFrom(int first) {
    List<Row> rows = new ArrayList<>();
    for (int i = first; i < program.rowCount(); i++) {
      rows.add(program.row(i));
    }
    return rows;
  }

  /** Takes other rows, of which so many stay in every node. The model's keep their places. */
  void keep(List<Row> rows, int lasting) {
    program.truncateRows(0);
    rows.forEach(program::addRow);
    firstCut = lasting;
  }

  /** Adds a source of cuts, which {@link #separateAt} asks after the terms. */
  void addSeparator(Separator extra) {
    separators.add(Math.min(1, separators.size()), extra);
  }

  private boolean keepsExact(int column) {
    return activeSmooth != null && activeSmooth.smooth.contains(column);
  }

  void setBox(Box box) {
    work.add(WORK_PER_COLUMN * point.length);
    for (int j = 0; j < units.length; j++) {
      program.setBounds(j, box.lower(j), box.upper(j));
      double size = box.leastMagnitude(j);
      if (box.width(j) <= COLLAPSED * rootScales[j]) {
        size = Math.max(size, rootScales[j]);
      }
      units[j] =
          Math.max(
              LEAST_UNIT * Math.max(size, LEAST_SIZE),
              Math.min(box.width(j), MOST_UNIT * Math.max(1, size)));
    }
    if (!terms.isEmpty()) {
      simplex.setUnits(units);
    }
  }

  /** Solves, and returns a proved bound. It may stop early once the bound passes a target. */
  double solve(double target) {
    SmoothRelaxation exact = activeSmooth;
    if (exact == null) {
      return solveLinear(target);
    }
    status = exact.solve(point, toCost(target) + OVERSHOOT * Math.abs(target));
    System.arraycopy(exact.point(), 0, point, 0, point.length);
    double bound = Rounding.addDown(exact.bound(), objective.constant());
    if (status != LpStatus.STALLED) {
      return bound;
    }
    activeSmooth = null;
    separateAt(point.clone(), currentBox(), true);
    return Math.max(bound, solveLinear(target));
  }

  private Box currentBox() {
    double[] lower = new double[point.length];
    double[] upper = new double[point.length];
    Arrays.setAll(lower, program::lower);
    Arrays.setAll(upper, program::upper);
    return new Box(lower, upper);
  }

  private SafeBound proof() {
    return activeSmooth == null ? simplex.proof() : activeSmooth.proof.safeBound();
  }

  private double solveLinear(double target) {
    status = simplex.solve(toCost(target) + OVERSHOOT * Math.abs(target));

    double bound = Rounding.addDown(simplex.safeBound(), objective.constant());
    if (status == LpStatus.CUTOFF && bound < target) {
      return solveLinear(Double.POSITIVE_INFINITY);
    }
    simplex.values(point);
    if (bound >= target) {
      learn();
    }
    return bound;
  }

  /** Solves in at most so many pivots. Returns +∞ if the cutoff is proved, else an estimate. */
  double estimate(double cutoff, long pivots) {
    status = simplex.solveWithin(toCost(cutoff) + OVERSHOOT * Math.abs(cutoff), pivots);
    simplex.values(point);
    boolean reaches =
        status == LpStatus.INFEASIBLE || status == LpStatus.CUTOFF || value() >= cutoff;
    if (reaches && Rounding.addDown(simplex.safeBound(), objective.constant()) >= cutoff) {
      learn();
      return Double.POSITIVE_INFINITY;
    }
    return value();
  }

  private void learn() {
    if (proofs != null) {
      proofs.learn(simplex.proof(), program, firstCut);
    }
  }

  LpStatus status() {
    return status;
  }

  /** Returns the objective at the last solution, which proves nothing. */
  double value() {
    return objective.valueAt(point);
  }

  /** Returns the columns of a point of the problem, each moved into its range. */
  double[] liftInto(Box box, double[] variables) {
    double[] columns = new double[point.length];
    for (int j = 0; j < variables.length; j++) {
      columns[j] = box.clamp(j, variables[j]);
    }
    for (Term term : terms) {
      double value = term.value(columns);
      columns[term.column()] = box.clamp(term.column(), Double.isFinite(value) ? value : 0);
    }
    return columns;
  }

  /** Gives a solve with exact terms its starting point. */
  void startAt(double[] columns) {
    if (activeSmooth != null) {
      System.arraycopy(columns, 0, point, 0, point.length);
    }
  }

  /** Adds the cuts that the last solution violates, and returns them. */
  List<Row> separate(Box box) {
    if (program.rowCount() - firstCut > CUTS_PER_COLUMN * point.length + SPARE_CUTS) {
      dropSlackCuts();
    }
    return separateAt(point, box, false);
  }

  /** Adds the cuts that are tight at a point; if so asked, also those that it does not violate. */
  List<Row> separateAt(double[] at, Box box, boolean keepAll) {
    cuts.start(at, keepAll);
    List<Row> found = pool.separate(separators, at, box, cuts, work);
    found.forEach(program::addRow);
    return found;
  }

  /** Narrows the box by the reduced costs of the last solve. */
  void narrowByMultipliers(Box box, double cutoff) {
    work.add(WORK_PER_COLUMN * point.length);
    double costLimit = toCost(cutoff);
    for (int j = 0; j < point.length; j++) {
      box.narrow(j, proof().impliedLower(j, costLimit), proof().impliedUpper(j, costLimit));
    }
  }

  /**
   * Moves far out each bound that holds up the last solution's value, but for those of the axes.
   * Returns whether there was one. The next {@link #setBox} restores them.
   */
  boolean releaseBindingBounds(Box box, int[] axes) {
    boolean released = false;
    for (int j = 0; j < point.length; j++) {
      double cost = simplex.isBasic(j) ? 0 : simplex.proof().reducedCost(j);
      if (Math.abs(cost) > LEAST_BINDING_COST
          && Arrays.binarySearch(axes, j) < 0
          && Double.isFinite(box.width(j))) {
        double reach = RELEASE_FACTOR * (box.width(j) + Math.abs(point[j]));
        program.setBounds(
            j, box.lower(j) - (cost > 0 ? reach : 0), box.upper(j) + (cost < 0 ? reach : 0));
        released = true;
      }
    }
    return released;
  }

  /** Makes the objective a row, and frees the costs for other use. */
  void limitObjective(double cutoff) {
    program.setRow(cutoffRow, objectiveAtMost(cutoff));
    program.setCosts(new double[costs.length]);
  }

  void restoreObjective() {
    program.setRow(cutoffRow, objectiveAtMost(Double.POSITIVE_INFINITY));
    program.setCosts(costs);
  }

  /** Writes how much the last solve's bound leans on the definition of each column. */
  void prices(double[] prices) {
    for (int j = 0; j < prices.length; j++) {
      prices[j] = Math.abs(proof().reducedCost(j));
    }
    for (int i = firstCut; i < program.rowCount(); i++) {
      Row cut = program.row(i);
      if (cut.size() > 0
          && !Part.of(cut.origin()).makesIntegerCuts()
          && (activeSmooth != null || simplex.isTight(i))) {
        double multiplier =
            activeSmooth == null ? simplex.multiplier(i) : activeSmooth.proof.multiplier(i);
        prices[cut.column(cut.size() - 1)] += Math.abs(multiplier * cut.value(cut.size() - 1));
      }
    }
  }
}
