package org.cleave.engine.internal.core;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.lift.OverflowException;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.Implication;
import org.cleave.reform.internal.range.WholeNumbers;
import org.jspecify.annotations.Nullable;

/**
 * What is worked out once for a presolved problem, whichever method asks first. The engine passes
 * it as the budget of {@link ObjectiveType#plan}, so the built-in methods need no door of their
 * own.
 */
public final class Preparation implements Budget {
  private final Problem problem;
  private final Budget budget;
  private final List<Implication> implications;
  private final int[] integers;
  private @Nullable LiftedGraph graph;
  private volatile @Nullable Box sharedBox;
  private int[] keptAxes = {};

  public Preparation(Problem problem, Budget budget) {
    this(problem, List.of(), budget);
  }

  /** Takes a problem with conditions on its variables that no row states. */
  public Preparation(Problem problem, List<Implication> implications, Budget budget) {
    this.implications = List.copyOf(implications);
    List<Variable> variables = problem.variables();
    integers =
        IntStream.range(0, variables.size()).filter(j -> variables.get(j).isInteger()).toArray();
    this.problem = problem;
    this.budget = budget;
  }

  /** Returns the engine's preparation, or a new one if the caller is not the engine. */
  public static Preparation of(Problem problem, Budget budget) {
    if (!(budget instanceof Preparation shared)) {
      return new Preparation(problem, budget);
    }
    return shared.problem.equals(problem) ? shared : new Preparation(problem, shared.budget);
  }

  public Problem problem() {
    return problem;
  }

  /** Returns the positions of the integer variables. */
  public int[] integers() {
    return integers.clone();
  }

  public boolean hasIntegers() {
    return integers.length > 0;
  }

  /** Returns whether a box leaves each integer variable one value. */
  public boolean areFixedIn(Box box) {
    return Arrays.stream(integers).allMatch(box::isFixed);
  }

  /** Returns whether every integer variable is as good as whole at a point. */
  public boolean isWhole(double[] point) {
    for (int j : integers) {
      if (WholeNumbers.isFractional(point[j])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the conditions that the engine enforces by propagation and branching. A method that
   * argues from the rows alone that some optimum lies here or there must decline if there are any.
   */
  public List<Implication> implications() {
    return implications;
  }

  /** Returns ranges that hold at every feasible point under the cutoff. Nobody may change them. */
  public Box sharedBox() {
    Box box = sharedBox;
    return box == null ? share(graph().newRootBox()) : box;
  }

  /** Tells all threads of ranges that hold at every feasible point under the cutoff. */
  public synchronized Box share(Box proved) {
    Box box = proved.copy();
    Box known = sharedBox;
    for (int j = 0; known != null && j < box.size(); j++) {
      box.narrow(j, known.lower(j), known.upper(j));
    }
    if (known != null && known.isEmpty()) {
      box.markEmpty();
    }
    sharedBox = box;
    return box;
  }

  /** Returns how far the shared ranges of the integers are narrower than their first ones. */
  public BoundChanges sharedChanges() {
    return BoundChanges.between(graph().newRootBox(), sharedBox(), integers);
  }

  /** Takes such ranges from a saved search. */
  public void share(BoundChanges proved) {
    Box box = graph().newRootBox();
    proved.narrow(box);
    share(box);
  }

  /** Returns the variables on which a saved search has its regions; see {@link AxisPlan}. */
  public int[] keptAxes() {
    return keptAxes.clone();
  }

  /** Names those variables, before any plan is made. */
  public void keepAxes(int[] variables) {
    keptAxes = variables.clone();
  }

  /**
   * Returns the problem's lifted graph, which is built on first use.
   *
   * @throws UnsupportedProblemException if the problem cannot be lifted
   */
  public synchronized LiftedGraph graph() {
    if (graph == null) {
      try {
        graph = new LiftedGraph(problem, budget::check);
      } catch (OverflowException e) {
        throw new UnsupportedProblemException(String.valueOf(e.getMessage()));
      }
    }
    return graph;
  }

  @Override
  public void check() {
    budget.check();
  }
}
