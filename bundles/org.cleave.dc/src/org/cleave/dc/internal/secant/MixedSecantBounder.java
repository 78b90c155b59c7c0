package org.cleave.dc.internal.secant;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.dc.internal.Tolerances;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.Term;
import org.cleave.engine.Sketch;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.core.Domain;
import org.cleave.engine.internal.core.IntegerBounder;
import org.cleave.engine.internal.core.Preparation;
import org.cleave.engine.internal.core.Trials;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Problem;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.reform.internal.range.Box;

/**
 * The secant bound within the engine's search over integers. The variables take their bounds from
 * the domain, and each solve is finished, since the engine branches at its solution.
 */
final class MixedSecantBounder implements IntegerBounder, Trials {
  /** With more integers than this, and than one to so many variables, cuts matter more. */
  private static final int FEW_INTEGERS = 30;

  private static final int VARIABLES_PER_INTEGER = 10;

  /** The convex solvers do not count their steps, so a solve stands for this many pivots. */
  private static final int SOLVE_WORK = 30;

  private static final int MOST_DESCENT_STEPS = 20;

  private final Preparation preparation;
  private final List<Term> terms;
  private final SecantBounder secants;
  private final SecantRelaxation relaxation;
  private final Search search;

  /** Holds the variables' bounds as the lifting left them. */
  private final LinearProgram whole;

  private final int variableCount;
  private Region current;
  private long solves;

  MixedSecantBounder(
      Preparation preparation, LiftedProblem problem, SecantBounder secants, Search search) {
    this.preparation = preparation;
    this.secants = secants;
    this.search = search;
    terms = problem.terms();
    relaxation = secants.relaxation;
    whole = problem.newProgram();
    variableCount = problem.variableCount();
    current = secants.root();
  }

  /** Plans a problem whose difficulty lies in a few concave terms more than in its integers. */
  static Plan planIfWorthwhile(Preparation preparation) {
    Problem problem = preparation.problem();
    int most = Math.max(FEW_INTEGERS, problem.variables().size() / VARIABLES_PER_INTEGER);
    if (preparation.integers().length > most) {
      throw new UnsupportedProblemException("its many integer variables call for cutting planes");
    }
    SecantPlan plan = new SecantPlan(problem, preparation);
    int axes = plan.axes().size();
    if (axes == 0 || 2 * axes > problem.variables().size() - preparation.integers().length) {
      throw new UnsupportedProblemException(
          "beside integers, it pays only for a few concave terms in many continuous variables");
    }
    return plan;
  }

  @Override
  public Region root() {
    return secants.root();
  }

  @Override
  public Region bound(Region region) {
    return secants.bound(region);
  }

  @Override
  public Region bound(Region region, Domain domain) {
    Node node = new Node(region);
    relaxation.loadBasis(region.bytes());
    if (!restrict(node, domain.box())) {
      return region.withBound(search.cutoff());
    }
    double proved = solve(node, search.target());
    node.raise(proved);
    if (node.bound() >= search.target()) {
      return node.closed();
    }
    search.reportBound(node.bound());
    double[] point = relaxation.solution();
    domain.report(point, Math.max(0, relaxation.totalGap()));
    if (Double.isFinite(proved)) {
      node.narrow(relaxation, search.cutoff());
      narrowIntegers(domain.box());
    }
    secants.chooseSplit(node);
    current = node.open(relaxation.saveBasis());
    if (relaxation.isSolved() && preparation.isWhole(point)) {
      seekPoint(point, domain.origin() == Domain.Origin.HEURISTIC);
    }
    return current;
  }

  /** Gives the relaxation and the node the bounds of a box, and returns false if any cross. */
  private boolean restrict(Node node, Box box) {
    for (int j = 0; j < variableCount; j++) {
      double lower = Math.max(whole.lower(j), box.lower(j));
      double upper = Math.min(whole.upper(j), box.upper(j));
      if (lower > upper) {
        return false;
      }
      relaxation.setBounds(j, lower, upper);
    }
    for (int k = 0; k < terms.size(); k++) {
      int j = terms.get(k).column();
      if (j < variableCount) {
        node.lower[k] = Math.max(node.lower[k], box.lower(j));
        node.upper[k] = Math.min(node.upper[k], box.upper(j));
        if (node.lower[k] > node.upper[k]) {
          return false;
        }
      }
    }
    return true;
  }

  private double solve(Node node, double cutoff) {
    solves++;
    return relaxation.solve(node, cutoff, Double.POSITIVE_INFINITY);
  }

  /** Fixes the binaries whose other value the last solve's multipliers rule out. */
  private void narrowIntegers(Box box) {
    double cutoff = search.cutoff();
    for (int j : preparation.integers()) {
      for (int value = 0; value < 2 && box.isBinary(j); value++) {
        if (relaxation.boundAtColumn(j, value) >= cutoff) {
          box.narrow(j, 1 - value, 1 - value);
        }
      }
    }
  }

  /** Offers a whole point, and if that is good, descends from it by tangents within the node. */
  private void seekPoint(double[] point, boolean insists) {
    double value = relaxation.objective();
    if (!(value < search.bestValue() && search.offer(point)) && !insists) {
      return;
    }
    Node node = new Node(current);
    for (int j : preparation.integers()) {
      relaxation.setBounds(j, Math.rint(point[j]), Math.rint(point[j]));
    }
    double[] arguments = new double[terms.size()];
    for (int step = 0; step < MOST_DESCENT_STEPS; step++) {
      Arrays.setAll(arguments, relaxation::argument);
      solves++;
      relaxation.solveAbove(node.lower, node.upper, arguments);
      if (!relaxation.isSolved()
          || !(relaxation.objective() < value - Tolerances.PROGRESS * search.tolerance(value))) {
        break;
      }
      value = relaxation.objective();
      if (value < search.bestValue()) {
        search.offer(relaxation.solution());
      }
    }
  }

  @Override
  public Optional<Trials> trials() {
    return Optional.of(this);
  }

  @Override
  public double solve(Box box, double cutoff, long pivots) {
    Node node = new Node(current);
    double bound = restrict(node, box) ? solve(node, cutoff) : cutoff;
    return bound >= cutoff ? Double.POSITIVE_INFINITY : bound;
  }

  @Override
  public boolean copyPoint(double[] point) {
    System.arraycopy(relaxation.solution(), 0, point, 0, point.length);
    return relaxation.isSolved();
  }

  @Override
  public Runnable mark() {
    Region region = current;
    byte[] basis = relaxation.saveBasis();
    return () -> {
      current = region;
      relaxation.loadBasis(basis);
    };
  }

  @Override
  public long work() {
    return SOLVE_WORK * solves;
  }

  @Override
  public List<Region> split(Region region) {
    return secants.split(region);
  }

  @Override
  public Sketch sketch(Region region) {
    return secants.sketch(region);
  }
}
