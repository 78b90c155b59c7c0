package org.cleave.engine.internal.solve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.cleave.engine.Catalog;
import org.cleave.engine.Conflict;
import org.cleave.engine.Options;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Status;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.conflict.ConflictSearch;
import org.cleave.engine.internal.control.Deadline;
import org.cleave.engine.internal.control.Events;
import org.cleave.engine.internal.control.Gap;
import org.cleave.engine.internal.duals.Duals;
import org.cleave.engine.internal.duals.KktConditions;
import org.cleave.engine.internal.point.Cleaning;
import org.cleave.engine.internal.point.Point;
import org.cleave.engine.internal.point.PointJudge;
import org.cleave.engine.internal.pool.BestAssignments;
import org.cleave.engine.internal.pool.BestAssignments.Ranking;
import org.cleave.engine.internal.pool.Candidates;
import org.cleave.engine.internal.pool.LocalOptima;
import org.cleave.engine.internal.pool.Scored;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Terms;
import org.jspecify.annotations.Nullable;

/**
 * What follows a search if the options ask for it: a conflict, further solutions, and duals. It
 * runs on the caller's thread. Its local solves may find a better point, which then is the result.
 */
final class PostSolveAnalysis {
  /** Duals may pass the time limit by this, or a solve that meets it would never have any. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final Duration DUALS_EFFORT = Duration.ofSeconds(2);
  private static final Duration OPTIMA_EFFORT = Duration.ofSeconds(10);

  /** The share of the gap by which a sharper point may be worse, and still replace the best. */
  private static final double SHARE_OF_GAP = 1e-3;

  private final FollowUpSolves followUps;
  private final Options options;
  private final SolveListener listener;
  private final Events events;
  private final Deadline deadline;
  private final Gap gap;
  private Outcome outcome;

  PostSolveAnalysis(
      Outcome outcome,
      Catalog catalog,
      Options options,
      SolveListener listener,
      Events events,
      BooleanSupplier interrupted) {
    this.outcome = outcome;

    this.options = options;
    this.listener = listener;
    this.events = events;
    deadline =
        new Deadline(
            options.timeLimit(),
            events.elapsed(),
            () -> interrupted.getAsBoolean() || listener.isCancelled());
    gap = new Gap(options);
    followUps =
        new FollowUpSolves(catalog, options, outcome.nodes(), () -> deadline.isOver(Duration.ZERO));
  }

  static boolean isWanted(Options options) {
    return options.duals() || options.conflict() || options.solutions() > 1;
  }

  Outcome complete(Problem problem, Choice choice, Candidates met) {
    Conflict conflict = null;
    Duals duals = null;
    Ranking others = Outcome.Findings.NONE.others();
    if (options.conflict() && outcome.status() == Status.INFEASIBLE) {
      conflict =
          ConflictSearch.find(
              problem, outcome.nodes(), followUps::trial, deadline.budget(Duration.ZERO));
    } else if (outcome.best().exists() && outcome.status() != Status.UNBOUNDED) {
      PointJudge judge = new PointJudge(choice, deadline.budget(GRACE)::check);
      if (options.solutions() > 1) {
        Scored best = scored(outcome.best());
        Ranking ranking = ranking(problem, best, met);
        others = new Ranking(otherOptima(choice, judge, met, ranking, best), ranking.isProved());
      }
      if (options.duals()) {
        duals = dualsInTime(choice, judge);
      }
    }
    return outcome.with(new Outcome.Findings(conflict, duals, others), events.elapsed());
  }

  private Ranking ranking(Problem problem, Scored best, Candidates met) {
    return outcome.status() == Status.OPTIMAL && outcome.hasIntegers()
        ? BestAssignments.of(problem, best, met, options.solutions(), followUps::whole)
        : new Ranking(List.of(best), false);
  }

  private List<Scored> otherOptima(
      Choice choice, PointJudge judge, Candidates met, Ranking ranking, Scored best) {
    List<Scored> optima = new ArrayList<>(ranking.points());
    if (!ranking.isProved() || mayHaveLocalOptima(choice.original())) {
      optima =
          new ArrayList<>(
              LocalOptima.among(
                  choice.original(),
                  optima,
                  met,
                  options.solutions(),
                  (x, mayMove) ->
                      judged(x, mayMove ? judge::judgeOrPolish : judge::judgeOriginal)
                          .map(PostSolveAnalysis::scored),
                  brief(deadline.budget(GRACE.dividedBy(2)), OPTIMA_EFFORT)));
    }
    // The best point has given way if it leads to a better one. Else it stays first in a tie.
    int own = optima.indexOf(best);
    optima.replaceAll(optimum -> scored(cleaned(pointOf(optimum, choice), choice, judge)));
    if (own >= 0) {
      optima.remove(own);
      optima.add(0, best);
    }
    optima.sort(Comparator.comparingDouble(Scored::value));
    Scored first = optima.remove(0);
    if (first.value() < best.value()) {
      adopt(pointOf(first, choice), choice);
    }
    return optima;
  }

  /** Returns whether one assignment of the integers may leave several. */
  private static boolean mayHaveLocalOptima(Problem problem) {
    return !problem.variables().stream().allMatch(Variable::isInteger)
        && !problem.expressions().stream().allMatch(body -> Terms.of(body).isAffine());
  }

  /** It is not judged again: on a condition's edge, its stand-ins could come out differently. */
  private static Point pointOf(Scored judged, Choice choice) {
    return new Point(choice.presolved().project(judged.point()), judged.point(), judged.value());
  }

  private static Scored scored(Point point) {
    return new Scored(point.original, point.value);
  }

  private @Nullable Duals dualsInTime(Choice choice, PointJudge judge) {
    try {
      return sharpConditions(choice, judge, deadline.budget(GRACE)).duals();
    } catch (CancellationException stopped) {
      listener.warned("there are no duals: the solve was stopped before they were found");
    } catch (OutOfMemoryError full) {
      listener.warned("there are no duals: " + Solve.MEMORY_ADVICE);
    }
    return null;
  }

  /** A point within a gap of 1e-4 can be 1e-2 from the optimum, and its duals as far off. */
  private KktConditions sharpConditions(Choice choice, PointJudge judge, Budget budget) {
    Problem problem = choice.original();
    Point best = outcome.best();
    KktConditions given = new KktConditions(problem, best.original, budget);
    if (given.areSharp()) {
      return given;
    }
    Point descended = descent(choice, judge, brief(budget, DUALS_EFFORT));
    double loss = descended.value - best.value;
    if (loss > gap.tolerance(best.value)) {
      return given;
    }
    KktConditions sharper = new KktConditions(problem, descended.original, budget);
    if (sharper.error() >= given.error()) {
      return given;
    } else if (loss <= SHARE_OF_GAP * gap.tolerance(best.value) && adopt(descended, choice)) {
      return sharper;
    }
    return given.hold() && !given.bindAs(sharper) ? given : sharper;
  }

  private Point descent(Choice choice, PointJudge judge, Budget budget) {
    try {
      return judged(
              KktConditions.descend(choice.original(), outcome.best().original, budget),
              judge::judgeOrPolish)
          .map(point -> cleaned(point, choice, judge))
          .orElse(Point.NONE);
    } catch (CancellationException tooLong) {
      return Point.NONE;
    }
  }

  private static Optional<Point> judged(double[] x, Function<double[], Point> judge) {
    return Optional.of(x)
        .filter(values -> Arrays.stream(values).allMatch(Double::isFinite))
        .map(judge)
        .filter(Point::exists);
  }

  private Point cleaned(Point point, Choice choice, PointJudge judge) {
    return Cleaning.afterDescent(point, choice.original().variables(), gap, judge::judgeOriginal);
  }

  /** Makes a point the result, unless it is worse and would undo a proof or miss the target. */
  private boolean adopt(Point point, Choice choice) {
    Outcome changed = outcome.at(point);
    if (point.value < outcome.best().value) {
      listener.improved(changed.incumbent(choice.coordinates(point.original)));
    } else if (changed.status() != outcome.status() || changed.status() == Status.TARGET) {
      return false;
    }
    outcome = changed;
    return true;
  }

  /** Local solves are a by-product, so they take as long as the solve has so far, and some more. */
  private Budget brief(Budget budget, Duration more) {
    Duration end = deadline.spent().multipliedBy(2).plus(more);
    return () -> {
      budget.check();
      if (deadline.spent().compareTo(end) > 0) {
        throw new CancellationException();
      }
    };
  }
}
