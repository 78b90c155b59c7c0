package org.cleave.engine.internal.pool;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;

/**
 * Ranks the assignments of a problem's integers, each by its best point, after Lawler (1972).
 *
 * <p>Invariant: an assignment that is not yet ranked lies in an open part, or cannot beat the last
 * of the wanted points. The part with the best optimum gives the next rank, and is split around it.
 * Each rank costs one whole solve, and one more for each integer that is not at an end of its
 * range.
 */
public final class BestAssignments {
  /** Solves a problem whole. */
  public interface Subsolver {
    /** The cutoff is minimized, or +∞. */
    Result solve(Problem part, double cutoff);
  }

  /**
   * The best points in order of value.
   *
   * @param isProved whether no other assignment beats the last, or exists if the list is short
   */
  public record Ranking(List<Scored> points, boolean isProved) {}

  private record Solved(IntegerPart part, Scored optimum) {}

  private final int[] integers;
  private final int sign;
  private final int wanted;
  private final Subsolver subsolver;
  private final Map<List<Double>, Scored> known = new LinkedHashMap<>();
  private final Set<List<Double>> ranked = new HashSet<>();
  private final PriorityQueue<Solved> open =
      new PriorityQueue<>(Comparator.comparingDouble(solved -> solved.optimum().value));

  private BestAssignments(Problem problem, int wanted, Subsolver subsolver) {
    integers = integersOf(problem);
    sign = problem.sense() == Sense.MINIMIZE ? 1 : -1;
    this.wanted = wanted;
    this.subsolver = subsolver;
  }

  static int[] integersOf(Problem problem) {
    List<Variable> variables = problem.variables();
    return IntStream.range(0, variables.size()).filter(j -> variables.get(j).isInteger()).toArray();
  }

  /** Starts from a proved optimum. The points that its search met give the first cutoff. */
  public static Ranking of(
      Problem problem, Scored optimum, Candidates met, int wanted, Subsolver subsolver) {
    BestAssignments search = new BestAssignments(problem, wanted, subsolver);
    search.note(optimum);
    met.best().stream()
        .filter(point -> !search.assignmentOf(point).equals(search.assignmentOf(optimum)))
        .forEach(search::note);
    search.open.add(new Solved(new IntegerPart(problem, search.integers), optimum));
    boolean isProved = search.closeAllParts();
    return new Ranking(search.best(), isProved);
  }

  private boolean closeAllParts() {
    while (!open.isEmpty() && open.element().optimum().value < cutoff()) {
      Solved next = open.remove();
      // Among huge values, a row cannot tell a step of 1 from rounding.
      if (!ranked.add(assignmentOf(next.optimum()))) {
        return false;
      }
      for (IntegerPart part : next.part().without(next.optimum().point)) {
        if (next.optimum().value < cutoff() && !settle(part)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean settle(IntegerPart part) {
    Result result = subsolver.solve(part.problem(), cutoff());
    if (result.objective().isPresent()) {
      Scored best =
          new Scored(result.solutions().get(0).point(), sign * result.objective().getAsDouble());
      note(best);
      if (result.status() == Status.OPTIMAL) {
        open.add(new Solved(part, best));
      }
    }
    return Set.of(Status.OPTIMAL, Status.INFEASIBLE, Status.CUTOFF).contains(result.status());
  }

  private void note(Scored point) {
    known.merge(assignmentOf(point), point, (old, added) -> added.value < old.value ? added : old);
  }

  private List<Double> assignmentOf(Scored point) {
    return Arrays.stream(integers).mapToObj(j -> Math.rint(point.point[j]) + 0.0).toList();
  }

  private List<Scored> best() {
    return known.values().stream()
        .sorted(Comparator.comparingDouble(Scored::value))
        .limit(wanted)
        .toList();
  }

  private double cutoff() {
    return known.size() < wanted ? Double.POSITIVE_INFINITY : best().get(wanted - 1).value;
  }
}
