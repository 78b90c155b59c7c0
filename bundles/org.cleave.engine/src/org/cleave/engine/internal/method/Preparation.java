package org.cleave.engine.internal.method;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.lift.OverflowException;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.Implication;
import org.cleave.reform.internal.range.WholeNumbers;
import org.cleave.reform.internal.view.ProblemRows;
import org.jspecify.annotations.Nullable;

/**
 * The one front end: what is worked out once for a presolved problem, whichever method asks first.
 * The engine passes it as the budget of {@link ObjectiveType#plan}, so the built-in methods need no
 * door of their own.
 */
public final class Preparation implements Budget, Work {
  /** The views, each built on first use, which all preparations of one problem share. */
  private static final class Views {
    @Nullable ProblemRows rows;
    @Nullable LiftedGraph graph;
  }

  private static final long WORK_PER_FORMULA = 1000;
  private static final long WORK_PER_TERM = 600;

  private final Problem problem;
  private final List<Implication> implications;
  private final Budget budget;
  private final Views views;
  private final int[] integers;
  private final Set<Part> switchedOff = Part.switchedOff();
  private int[] keptAxes = {};
  private boolean keepsAllOptima;
  private long seed;
  private int[] priorities = {};

  /** Takes a problem with conditions on its variables that no row states. */
  public Preparation(Problem problem, List<Implication> implications, Budget budget) {
    this(problem, implications, budget, new Views());
  }

  private Preparation(Problem problem, List<Implication> implications, Budget budget, Views views) {
    this.problem = problem;
    this.implications = List.copyOf(implications);
    this.budget = budget;
    this.views = views;
    List<Variable> variables = problem.variables();
    integers =
        IntStream.range(0, variables.size()).filter(j -> variables.get(j).isInteger()).toArray();
  }

  /** Returns the engine's preparation, or a new one if the caller is not the engine. */
  public static Preparation of(Problem problem, Budget budget) {
    return budget instanceof Preparation shared && shared.problem.equals(problem)
        ? shared
        : new Preparation(problem, List.of(), budget);
  }

  /** Returns the same problem and views for a search from the root, under another budget. */
  public Preparation under(Budget other) {
    Preparation copy = new Preparation(problem, implications, other, views);
    copy.seed = seed;
    copy.priorities = priorities;
    return copy;
  }

  /** Returns the preparation of a part of this problem, in which only points are sought. */
  public Preparation forSubSearch(Problem part, List<Implication> itsImplications, Meter meter) {
    Preparation sub = new Preparation(part, itsImplications, meter);
    sub.switchedOff.addAll(Part.onlyForProofs());
    return sub;
  }

  /** Returns the problem with another objective. It shares the view of the rows. */
  public Preparation withObjective(Expression objective) {
    Views shared = new Views();
    shared.rows = rows();
    Problem other =
        Problem.minimize(objective)
            .variables(problem.variables())
            .subjectTo(problem.constraints())
            .build();
    return new Preparation(other, implications, budget, shared);
  }

  public Problem problem() {
    return problem;
  }

  /**
   * Returns the problem's rows.
   *
   * @throws UnsupportedProblemException if a coefficient overflows
   */
  public ProblemRows rows() {
    synchronized (views) {
      if (views.rows == null) {
        views.rows = unlessOverflowing(() -> new ProblemRows(problem, this));
      }
      return views.rows;
    }
  }

  /**
   * Returns the problem's lifted graph.
   *
   * @throws UnsupportedProblemException if a coefficient overflows
   */
  public LiftedGraph graph() {
    synchronized (views) {
      if (views.graph == null) {
        views.graph =
            unlessOverflowing(() -> new LiftedGraph(problem, allows(Part.LOG_CONVEXITY), this));
      }
      return views.graph;
    }
  }

  /** Returns about what lifting and planning take, which count next to nothing themselves. */
  public long planningWork() {
    long work = WORK_PER_FORMULA * problem.variables().size();
    for (Expression formula : problem.expressions()) {
      work += WORK_PER_FORMULA + WORK_PER_TERM * formula.operands().size();
    }
    return work;
  }

  /** Builds something from the problem's numbers, and declines the problem if they overflow. */
  public static <T> T unlessOverflowing(Supplier<T> building) {
    try {
      return building.get();
    } catch (OverflowException e) {
      throw new UnsupportedProblemException(String.valueOf(e.getMessage()));
    }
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
    for (int j : integers) {
      if (!box.isFixed(j)) {
        return false;
      }
    }
    return true;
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
   * argues from the rows that some optimum lies here or there must count them as rows.
   */
  public List<Implication> implications() {
    return implications;
  }

  /** Returns the variables on which a saved search has its regions; see {@link AxisPlan}. */
  public int[] keptAxes() {
    return keptAxes.clone();
  }

  /** Names those variables, before any plan is made. That search may have kept any one optimum. */
  public void keepAxes(int[] variables) {
    keptAxes = variables.clone();
    keepAllOptima();
  }

  /** Rules out the parts that keep only one of several optima, before any plan is made. */
  public void keepAllOptima() {
    keepsAllOptima = true;
  }

  /** Rules out all parts but these, before any plan is made. */
  public void allowOnly(Set<Part> parts) {
    switchedOff.addAll(EnumSet.complementOf(EnumSet.copyOf(parts)));
  }

  /** Returns whether a part may run. */
  public boolean allows(Part part) {
    return !switchedOff.contains(part) && !(keepsAllOptima && part.keepsOnlyOneOptimum());
  }

  /** Takes the user's branching priorities. A variable that presolve keeps has the name it had. */
  public void setPriorities(Map<Variable, Integer> given) {
    if (!given.isEmpty()) {
      Map<String, Integer> byName = new HashMap<>();
      given.forEach(
          (variable, priority) -> byName.put(variable.name(), variable.isInteger() ? priority : 0));
      priorities =
          problem.variables().stream().mapToInt(x -> byName.getOrDefault(x.name(), 0)).toArray();
    }
  }

  /** Returns a variable's branching priority. */
  public int priority(int variable) {
    return priorities.length == 0 ? 0 : priorities[variable];
  }

  public long seed() {
    return seed;
  }

  public void setSeed(long newSeed) {
    seed = newSeed;
  }

  @Override
  public void check() {
    budget.check();
  }

  @Override
  public void step() {
    budget.check();
  }

  @Override
  public void add(long units) {
    if (budget instanceof Work counted) {
      counted.add(units);
    } else {
      budget.check();
    }
  }
}
