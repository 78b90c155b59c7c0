package org.cleave.engine.internal.pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.cleave.engine.internal.duals.KktConditions;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/**
 * Turns the points that a search met into distinct local optima, with integers fixed.
 *
 * <p>Each is nudged, so that it cannot rest on a saddle, and descends. It is kept if it ends
 * feasible and stationary. Two are one optimum if the worse can reach the better in a straight line
 * without getting worse. A search that closes early meets few points, so random starts are added.
 */
public final class LocalOptima {
  /** The engine's check of a point. */
  public interface Judge {
    /** Returns the point if it is feasible, or else a feasible one beside it if that may be. */
    Optional<Scored> judge(double[] point, boolean mayMove);
  }

  /** The share of a variable's span by which a start is nudged. */
  private static final double NUDGE = 1e-3;

  /** Points that differ by no more than this share of each span are one. */
  private static final double SAME_PLACE = 1e-4;

  /** Values that differ by no more than this, relative to max(1, |value|), are level. */
  private static final double LEVEL = 1e-9;

  /** Where the line from one optimum to another is sampled. A low ridge lies near the start. */
  private static final double[] STOPS = {0.01, 0.1, 0.37, 0.5, 0.83};

  /** Random starts end after this many in a row have brought nothing new. */
  private static final int STALL_LIMIT = 30;

  private final Problem problem;
  private final int[] integers;
  private final int wanted;
  private final Judge judge;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(1);

  /** In order of rising value. */
  private final List<Scored> found = new ArrayList<>();

  private LocalOptima(Problem problem, int wanted, Judge judge, Budget budget) {
    this.problem = problem;
    integers = BestAssignments.integersOf(problem);
    this.wanted = wanted;
    this.judge = judge;
    this.budget = budget;
  }

  /**
   * Returns up to so many points in order of value: the known ones, or better local optima. The
   * budget ends the work early by a CancellationException.
   */
  public static List<Scored> among(
      Problem problem, List<Scored> known, Candidates met, int wanted, Judge judge, Budget budget) {
    LocalOptima optima = new LocalOptima(problem, wanted, judge, budget);
    optima.found.addAll(known);
    try {
      for (Scored candidate : met.best()) {
        optima.settle(candidate);
      }
      for (int idle = 0; idle < STALL_LIMIT; ) {
        idle = optima.descendFrom(optima.randomPoint()) ? 0 : idle + 1;
      }
    } catch (CancellationException outOfTime) {
      return optima.found;
    }
    return optima.found;
  }

  /** A point that is isolated, as when all its variables are integers, needs no descent. */
  private void settle(Scored candidate) {
    double[] nudged = nudged(candidate.point);
    if (Arrays.equals(nudged, candidate.point)) {
      keep(candidate);
    } else {
      descendFrom(nudged);
    }
  }

  private boolean descendFrom(double[] start) {
    budget.check();
    return judge
        .judge(KktConditions.descend(problem, start, budget), true)
        .filter(this::keep)
        .isPresent();
  }

  /** Returns whether the point is a new optimum, and among the best. */
  private boolean keep(Scored point) {
    if ((found.size() == wanted && !isBelow(point, found.get(wanted - 1)))
        || found.stream().anyMatch(other -> !isBelow(point, other) && leadsTo(point, other))
        || !new KktConditions(problem, point.point, budget).hold()) {
      return false;
    }
    boolean known = found.removeIf(other -> isBelow(point, other) && leadsTo(other, point));
    found.add(point);
    found.sort(Comparator.comparingDouble(Scored::value));
    if (found.size() > wanted) {
      found.remove(wanted);
    }
    return !known;
  }

  private static boolean isBelow(Scored point, Scored other) {
    return point.value < other.value - LEVEL * Math.max(1, Math.abs(other.value));
  }

  private boolean leadsTo(Scored from, Scored to) {
    boolean apart = false;
    for (int j = 0; j < from.point.length; j++) {
      Variable variable = problem.variables().get(j);
      double distance = Math.abs(from.point[j] - to.point[j]);
      if (variable.isInteger() && distance > 0) {
        return false;
      }
      apart |= distance > SAME_PLACE * Candidates.span(variable, from.point[j]);
    }
    return !apart || Arrays.stream(STOPS).allMatch(share -> isNoWorseAt(from, to, share));
  }

  private boolean isNoWorseAt(Scored from, Scored to, double share) {
    budget.check();
    double[] between = new double[from.point.length];
    Arrays.setAll(between, j -> from.point[j] + share * (to.point[j] - from.point[j]));
    return judge.judge(between, false).filter(stop -> !isBelow(from, stop)).isPresent();
  }

  private double[] nudged(double[] point) {
    double[] nudged = point.clone();
    for (int j = 0; j < point.length; j++) {
      Variable variable = problem.variables().get(j);
      if (!variable.isInteger()) {
        nudged[j] = within(variable, point[j], NUDGE * Candidates.span(variable, point[j]));
      }
    }
    return nudged;
  }

  /** Steps few of a known optimum's integers, since random ones would seldom be feasible. */
  private double[] randomPoint() {
    double[] centre = found.get(random.nextInt(found.size())).point;
    double[] point = centre.clone();
    for (int steps = integers.length == 0 ? 0 : random.nextInt(3); steps > 0; steps--) {
      int j = integers[random.nextInt(integers.length)];
      Variable variable = problem.variables().get(j);
      boolean up = point[j] - 1 < variable.lower() || random.nextBoolean();
      double next = up && point[j] + 1 <= variable.upper() ? point[j] + 1 : point[j] - 1;
      point[j] = next >= variable.lower() ? next : point[j];
    }
    for (int j = 0; j < point.length; j++) {
      Variable variable = problem.variables().get(j);
      double width = variable.upper() - variable.lower();
      if (!variable.isInteger()) {
        double reach = Double.isFinite(width) ? width : 2 * Candidates.span(variable, centre[j]);
        point[j] = within(variable, centre[j], reach);
      }
    }
    return point;
  }

  private double within(Variable variable, double centre, double reach) {
    double lower = Math.max(variable.lower(), centre - reach);
    double upper = Math.min(variable.upper(), centre + reach);
    return lower + random.nextDouble() * (upper - lower);
  }
}
