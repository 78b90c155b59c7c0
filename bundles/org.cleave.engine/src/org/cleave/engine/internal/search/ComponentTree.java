package org.cleave.engine.internal.search;

import org.cleave.engine.Options;
import org.cleave.engine.SolveListener;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.choice.Chooser;
import org.cleave.engine.internal.control.Events;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.point.Goals;
import org.cleave.engine.internal.point.Point;
import org.cleave.engine.internal.point.StartingPoint;
import org.cleave.model.Problem;
import org.jspecify.annotations.Nullable;

/** The search of one component, a node at a time. No listener hears of it. */
final class ComponentTree {
  /** A tree with the worker that searches it. */
  private record Running(Tree tree, Worker worker) {}

  private final Problem problem;
  private final Options options;
  private final Chooser chooser;
  private @Nullable Running running;
  private Point best = Point.NONE;
  private double bound = Double.NEGATIVE_INFINITY;
  private long steps;

  ComponentTree(Problem problem, Options options, Chooser chooser) {
    this.problem = problem;
    this.options = options;
    this.chooser = chooser;
  }

  /** Orders the widest gap first. Those without a point or a bound take turns. */
  static int compareUrgency(ComponentTree a, ComponentTree b) {
    int byGap = Double.compare(a.bound - a.best.value, b.bound - b.best.value);
    return byGap != 0 ? byGap : Long.compare(a.steps, b.steps);
  }

  Problem problem() {
    return problem;
  }

  Point best() {
    return best;
  }

  double bound() {
    return bound;
  }

  /** Bounds the root or splits a node, and returns whether there is more to do. */
  boolean step(Meter meter) throws InterruptedException {
    steps++;
    Running now = running;
    boolean goesOn = now == null || now.worker.step();
    try {
      now = now == null ? boundRoot(meter) : now;
    } catch (UnsupportedProblemException declined) {
      return false;
    }
    Snapshot reached = now.tree.progress();
    best = reached.best();
    bound = reached.bound();
    running = goesOn ? now : null;
    return goesOn;
  }

  private Running boundRoot(Meter meter) {
    StopSignal ended = new StopSignal();
    Events unheard = new Events(new SolveListener() {}, ended);
    Choice choice = chooser.choose(problem, Options.AUTO);
    Tree tree = new Tree(choice, options, new Goals(problem, options, ended), ended, unheard);
    tree.incumbents().improve(StartingPoint.of(choice), 0, "");
    Worker worker = new Worker(tree, ended, meter, unheard, null);
    worker.initialize();
    return new Running(tree, worker);
  }
}
