package org.cleave.engine.internal.search;

import java.util.List;
import java.util.Objects;
import org.cleave.engine.Progress;
import org.cleave.engine.Sketch;
import org.cleave.engine.Step;
import org.cleave.engine.Step.Fate;
import org.cleave.engine.internal.checkpoint.Node;
import org.cleave.engine.internal.core.Domain;
import org.cleave.engine.internal.core.IntegerBounder;
import org.cleave.engine.internal.core.Subproblem;
import org.cleave.engine.internal.integer.IntegerProblem;
import org.cleave.engine.internal.integer.IntegerSearch;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.jspecify.annotations.Nullable;

/**
 * One thread of the search: section 3 of Muu and Oettli, "An algorithm for minimizing a
 * convex-concave function over a convex set" (1989), with the bounding problem R(B) and the cut
 * left to an objective type.
 *
 * <p>Γ is the tree's frontier, β(B) a region's bound and α the best value, which falls whenever the
 * bounder offers a better point. Where the paper stops at β(Bₖ) ≥ α, this stops within the gap.
 */
final class Worker implements Tree.Observer {
  private final Choice choice;
  private final Tree tree;
  private final Events events;
  private final @Nullable Audit audit;
  private final SearchView view;
  private final Bounder bounder;
  private final @Nullable IntegerSearch integers;
  private boolean watching;

  Worker(Choice choice, Tree tree, StopSignal signal, Events events, @Nullable Audit audit) {
    this.choice = choice;
    this.tree = tree;
    this.events = events;
    this.audit = audit;
    IntegerProblem problem = choice.integers();
    Domain domain = problem == null ? null : new Domain(problem.preparation());
    view = new SearchView(choice, tree, signal, domain, audit);
    bounder = choice.plan().newBounder(view);
    integers =
        problem != null && domain != null && bounder instanceof IntegerBounder within
            ? new IntegerSearch(problem, domain, within, view)
            : null;
    watching = tree.isShown() && events.wantsSteps();
  }

  /** Initialization: Γ₀ = {Y}; solve R(Y). A resumed search has its Γ already. */
  void initialize() {
    if (tree.nodes() > 0) {
      tree.showOpenNodes(this);
      if (integers != null) {
        // A checkpoint holds neither the root's cuts nor its narrowed ranges.
        integers.boundRoot(Subproblem.of(bounder.root()));
      }
      return;
    }
    tree.reserve(1);
    Subproblem root = Subproblem.of(bounder.root());
    view.check();
    tree.plant(labelled(integers == null ? bound(root) : integers.boundRoot(root)), this);
  }

  /** Iteration k = 0, 1, ..., with a task to run between two of them. */
  void iterate(Crew.Task between) throws InterruptedException {
    // Keep Δₖ, and select the Bₖ of least bound.
    for (Division chosen = tree.select(this); chosen != null; chosen = tree.select(this)) {
      watching = tree.isShown() && events.wantsSteps();

      // Cut Bₖ into Bₖ⁻ and Bₖ⁺, unless another thread has.
      if (chosen.parts().isEmpty()) {
        cut(chosen);
      }

      // Solve R(Bₖ⁻) and R(Bₖ⁺).
      for (int part = chosen.claim(); part != Division.NO_PART; part = chosen.claim()) {
        Tree.Bounded child = boundPart(chosen, part);
        if (chosen.handIn(part, child)) {
          // Γₖ₊₁ = Δₖ \ {Bₖ} ∪ {Bₖ⁻, Bₖ⁺}.
          replace(chosen);
        }
      }
      between.run();
    }
  }

  /** Says what the user can do about the region of least bound, or nothing. */
  String advice() {
    return choice.isBuiltIn()
        ? tree.weakestNode().map(node -> bounder.advice(node.region()).strip()).orElse("")
        : "";
  }

  private void cut(Division chosen) {
    Subproblem parent = chosen.parent().subproblem();
    Region region = parent.region();
    List<Subproblem> parts =
        parent.branch().isSpatial()
            ? bounder.split(region).stream().map(parent::withRegion).toList()
            : parent.enginesParts();
    if (parts.isEmpty()) {
      tree.setAside(chosen, bounder.advice(region).strip(), this);
    } else {
      tree.cut(chosen, parts);
    }
  }

  private void replace(Division done) {
    if (audit != null) {
      audit.checkSplit(done.parent(), done.parts(), done.children());
    }
    tree.replace(done, this);
  }

  private Tree.Bounded boundPart(Division division, int index) {
    view.check();
    Node parent = division.parent();
    Subproblem part = division.parts().get(index).withBound(parent.bound());
    return labelled(
        integers == null ? bound(part) : integers.bound(part, index, parent.subproblem()));
  }

  private Subproblem bound(Subproblem part) {
    Region bounded = bounder.bound(part.region()).withBound(part.region().bound());
    return part.withRegion(bounded).withBound(view.raise(bounded.bound()));
  }

  private Tree.Bounded labelled(Subproblem bounded) {
    boolean empty = bounded.region().bound() == Double.POSITIVE_INFINITY;
    return new Tree.Bounded(bounded, !view.takeCutoffUse() && empty);
  }

  @Override
  public boolean isWatching() {
    return watching;
  }

  @Override
  public void stepped(Node node, Fate fate) {
    if (audit != null) {
      audit.follow(node, fate);
    }
    if (watching) {
      Region region = node.region();
      Sketch sketch =
          !node.subproblem().branch().isSpatial()
              ? Sketch.box(region.lower(), region.upper())
              : Objects.requireNonNull(bounder.sketch(region));
      double bound = choice.sign() * node.bound() + 0.0;
      Step step = new NodeStep(node.id(), node.parent(), bound, fate, sketch, tree.progress());
      events.tell(listener -> listener.stepped(step));
    }
  }

  /** What a listener is told. */
  private record NodeStep(
      long node, long parent, double bound, Fate fate, Sketch sketch, Progress progress)
      implements Step {}
}
