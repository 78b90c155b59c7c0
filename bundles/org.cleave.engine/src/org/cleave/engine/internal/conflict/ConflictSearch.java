package org.cleave.engine.internal.conflict;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.cleave.engine.Conflict;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/**
 * Shrinks an infeasible problem to a conflict by Chinneck's deletion filter, on halves.
 *
 * <p>Invariant: a complete solve has proved the kept set infeasible, so the search may stop at any
 * time. A group is dropped if the rest is still infeasible, and is otherwise halved. A lone member
 * is needed once the rest has a point, which stays true as the set shrinks. Rows go before bounds,
 * since bounds make solves easy. A conflict of k among n members takes about 2k·log₂(n/k) solves.
 */
public final class ConflictSearch {
  /** Solves a subproblem until it has a point or a proof, or has used up its nodes. */
  public interface Trial {
    Result solve(Problem subproblem, long nodeLimit);
  }

  private enum Verdict {
    INFEASIBLE,
    FEASIBLE,
    UNDECIDED
  }

  /** A trial gets these nodes, and twice those of the first proof: one hard one must not stall. */
  private static final long FIRST_NODES = 500;

  /** What is undecided at the end is tried once more, with this many times the nodes. */
  private static final long SECOND_EFFORT = 50;

  private final Problem problem;
  private final Members members;
  private final Trial trial;
  private final Budget budget;
  private final BitSet needed = new BitSet();
  private BitSet kept;
  private long nodeLimit;

  /** Whether subproblems keep the objective, whose domain may be what leaves no point. */
  private boolean withObjective = true;

  private ConflictSearch(Problem problem, long nodesOfProof, Trial trial, Budget budget) {
    this.problem = problem;
    this.trial = trial;
    this.budget = budget;
    members = new Members(problem);
    kept = members.all();
    nodeLimit = FIRST_NODES + 2 * nodesOfProof;
  }

  /**
   * Returns a conflict of a problem that was proved infeasible in so many nodes. The budget ends
   * the search early by a CancellationException.
   */
  public static Conflict find(Problem problem, long nodesOfProof, Trial trial, Budget budget) {
    ConflictSearch search = new ConflictSearch(problem, nodesOfProof, trial, budget);
    try {
      search.run();
    } catch (CancellationException outOfTime) {
      return search.members.conflict(search.kept, false);
    }
    return search.members.conflict(search.kept, search.open().length == 0);
  }

  private void run() {
    Optional<Variable> crossed = CrossedBounds.first(problem);
    if (crossed.isPresent()) {
      keepBoundsOf(crossed.get());
      return;
    }
    withObjective = false;
    boolean guessed = ElasticGuess.of(problem, members, budget).filter(this::shrinksTo).isPresent();
    withObjective = !guessed && !shrinksTo(kept);
    filterAll();
    nodeLimit *= SECOND_EFFORT;
    for (int member : open()) {
      filter(new int[] {member});
    }
  }

  /** A bound at the wrong infinity needs no partner. */
  private void keepBoundsOf(Variable variable) {
    int j = problem.variables().indexOf(variable);
    boolean lowerAlone = variable.lower() == Double.POSITIVE_INFINITY;
    needed.set(members.lowerBound(j), lowerAlone || variable.upper() > Double.NEGATIVE_INFINITY);
    needed.set(members.upperBound(j), !lowerAlone);
    kept = needed;
  }

  private void filterAll() {
    filter(Arrays.stream(open()).filter(member -> member < members.rowCount()).toArray());
    filter(Arrays.stream(open()).filter(member -> member >= members.rowCount()).toArray());
  }

  /** Returns the members that are kept, and not yet shown to be needed. */
  private int[] open() {
    return kept.stream().filter(member -> !needed.get(member)).toArray();
  }

  private void filter(int[] candidates) {
    int[] group = Arrays.stream(candidates).filter(kept::get).toArray();
    if (group.length == 0) {
      return;
    }
    BitSet rest = (BitSet) kept.clone();
    Arrays.stream(group).forEach(rest::clear);
    Verdict verdict = judge(rest);
    if (group.length == 1) {
      needed.set(group[0], verdict == Verdict.FEASIBLE);
    } else if (verdict != Verdict.INFEASIBLE) {
      filter(Arrays.copyOfRange(group, 0, group.length / 2));
      filter(Arrays.copyOfRange(group, group.length / 2, group.length));
    }
  }

  private boolean shrinksTo(BitSet set) {
    return judge(set) == Verdict.INFEASIBLE;
  }

  /** Solves a set, and keeps it if it is infeasible. */
  private Verdict judge(BitSet set) {
    budget.check();
    Problem subproblem;
    try {
      subproblem = members.subproblem(set, withObjective);
    } catch (IllegalArgumentException beyondADeclaration) {
      return Verdict.UNDECIDED;
    }
    try {
      Result result = trial.solve(subproblem, nodeLimit);
      if (result.status() == Status.INFEASIBLE) {
        kept = members.withoutUnusedBounds(set, withObjective);
        return Verdict.INFEASIBLE;
      }
      return result.objective().isPresent() ? Verdict.FEASIBLE : Verdict.UNDECIDED;
    } catch (UnsupportedProblemException refusal) {
      return Verdict.UNDECIDED;
    }
  }
}
