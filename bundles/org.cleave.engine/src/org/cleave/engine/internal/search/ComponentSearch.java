package org.cleave.engine.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.cleave.engine.Options;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.choice.Chooser;
import org.cleave.engine.internal.control.Events;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.internal.point.Point;
import org.cleave.engine.internal.point.PointJudge;
import org.cleave.engine.internal.presolve.Presolved;
import org.cleave.engine.internal.reduction.Components;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * Searches a problem's independent components one by one, beside the search of the whole (after
 * Gamrath et al., "Progress in presolving for mixed integer programming", 2015). One tree needs the
 * product of their nodes, and this their sum. Each component has its own method and tree, and the
 * one with the widest gap goes next.
 *
 * <p>Invariant: the sum of their bounds holds for the whole, and their points together are judged
 * like any other. Nothing is fixed in the whole's tree, so it alone is saved and shared. Only the
 * first thread of a search uses this.
 */
public final class ComponentSearch {
  /** A search that ends within so many nodes is not worth further roots. */
  private static final int LEAST_NODES = 20;

  /** Beyond this share, the largest component would only repeat the search of the whole. */
  private static final double MOST_LARGEST_SHARE = 0.75;

  /** The components together may give up this share of the gap. */
  private static final double GAP_SHARE = 0.5;

  private final Chooser chooser;
  private final StopSignal signal;
  private final Events events;
  private final List<ComponentTree> all = new ArrayList<>();
  private final Queue<ComponentTree> open = new PriorityQueue<>(ComponentTree::compareUrgency);
  private @Nullable Meter meter;
  private boolean hasBegun;
  private double constant;
  private double offered = Double.POSITIVE_INFINITY;

  public ComponentSearch(Chooser chooser, StopSignal signal, Events events) {
    this.chooser = chooser;
    this.signal = signal;
    this.events = events;
  }

  /**
   * Searches until it has had its share beside some work on the whole, and passes its results on.
   */
  public void keepPace(Tree whole, long workDone) throws InterruptedException {
    if (!hasBegun && whole.nodes() >= LEAST_NODES) {
      hasBegun = true;
      split(whole);
    }
    Meter own = meter;
    while (own != null
        && !open.isEmpty()
        && own.total() < Part.COMPONENTS.share() * workDone
        && whole.provedBound() < whole.incumbents().target()) {
      Part caller = own.enter(Part.COMPONENTS);
      // Passing the results on costs about as much as planning.
      long end = own.total() + whole.choice().preparation().planningWork();
      while (!open.isEmpty() && own.total() < end) {
        ComponentTree next = open.remove();
        if (next.step(own)) {
          open.add(next);
        }
      }
      offerPoint(whole, own);
      double bound =
          all.stream()
              .mapToDouble(each -> each.bound())
              .reduce(constant, ComponentSearch::addBounds);
      boolean gains = bound > whole.provedBound();
      whole.inheritBound(bound);
      own.leave(caller, gains ? 1 : 0);
    }
  }

  /** One component without a point leaves the whole none, whatever the others' bounds. */
  private static double addBounds(double a, double b) {
    return Math.max(a, b) == Double.POSITIVE_INFINITY
        ? Double.POSITIVE_INFINITY
        : Rounding.addDown(a, b);
  }

  private void split(Tree whole) {
    Choice choice = whole.choice();
    Presolved unreduced = choice.presolved().unreduced();
    if (!choice.isBuiltIn()
        || !choice.preparation().allows(Part.COMPONENTS)
        || !unreduced.implications().isEmpty()) {
      return;
    }
    Components components = new Components(unreduced.problem());
    if (components.largestShare() > MOST_LARGEST_SHARE) {
      return;
    }
    Point best = whole.incumbents().best();
    List<Problem> problems =
        components.problems(best.exists() ? unreduced.project(best.original) : new double[0]);
    double leastSize =
        Interval.of(Math.min(whole.provedBound(), best.value), best.value).abs().lower();
    Options options =
        Options.builder()
            .gap(0)
            .absoluteGap(GAP_SHARE * whole.gap().tolerance(leastSize) / problems.size())
            .build();
    problems.forEach(problem -> all.add(new ComponentTree(problem, options, chooser)));
    open.addAll(all);
    constant = components.constant();
    meter = events.meters().newMeter(signal);
  }

  private void offerPoint(Tree whole, Meter own) {
    double value = constant + all.stream().mapToDouble(each -> each.best().value).sum();
    if (!(value < Math.min(offered, whole.incumbents().best().value))) {
      return;
    }
    offered = value;
    Map<Variable, Double> values = new HashMap<>();
    for (ComponentTree each : all) {
      for (int j = 0; j < each.best().original.length; j++) {
        values.put(each.problem().variables().get(j), each.best().original[j]);
      }
    }
    Presolved unreduced = whole.choice().presolved().unreduced();
    double[] joined =
        unreduced.problem().variables().stream()
            .mapToDouble(x -> values.getOrDefault(x, 0.0))
            .toArray();
    Point judged = new PointJudge(whole.choice(), own).judgeOrPolish(unreduced.restore(joined));
    whole.incumbents().improve(judged, whole.nodes(), Part.COMPONENTS.label());
  }
}
