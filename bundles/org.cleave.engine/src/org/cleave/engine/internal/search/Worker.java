package org.cleave.engine.internal.search;

import java.util.List;
import java.util.Objects;
import org.cleave.engine.Progress;
import org.cleave.engine.Sketch;
import org.cleave.engine.Step;
import org.cleave.engine.Step.Fate;
import org.cleave.engine.internal.checkpoint.Node;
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
  private boolean watching;

  Worker(Choice choice, Tree tree, StopSignal signal, Events events, @Nullable Audit audit) {
    this.choice = choice;
    this.tree = tree;
    this.events = events;
    this.audit = audit;
    view = new SearchView(choice, tree, signal, audit);
    bounder = choice.plan().newBounder(view);
    watching = events.wantsSteps();
  }

  /** Initialization: Γ₀ = {Y}; solve R(Y). A resumed search has its Γ already. */
  void initialize() {
    if (tree.nodes() > 0) {
      tree.showOpenNodes(this);
      return;
    }
    tree.reserve(1);
    tree.plant(bound(bounder.root(), Double.NEGATIVE_INFINITY), this);
  }

  /** Iteration k = 0, 1, ... */
  void iterate() throws InterruptedException {
    // Keep Δₖ, and select the Bₖ of least bound.
    for (Division chosen = tree.select(this); chosen != null; chosen = tree.select(this)) {
      watching = events.wantsSteps();

      // Cut Bₖ into Bₖ⁻ and Bₖ⁺, unless another thread has.
      if (chosen.parts().isEmpty()) {
        cut(chosen);
      }

      // Solve R(Bₖ⁻) and R(Bₖ⁺).
      for (int part = chosen.claim(); part != Division.NO_PART; part = chosen.claim()) {
        Tree.Bounded child = bound(chosen.parts().get(part), chosen.parent().bound());
        if (chosen.handIn(part, child)) {
          // Γₖ₊₁ = Δₖ \ {Bₖ} ∪ {Bₖ⁻, Bₖ⁺}.
          replace(chosen);
        }
      }
    }
  }

  private void cut(Division chosen) {
    Region region = chosen.parent().region();
    List<Region> parts = bounder.split(region);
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

  private Tree.Bounded bound(Region region, double parentBound) {
    view.check();
    Region inherited = region.withBound(parentBound);
    Region bounded = bounder.bound(inherited).withBound(inherited.bound());
    boolean empty = bounded.bound() == Double.POSITIVE_INFINITY;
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
      Sketch sketch = Objects.requireNonNull(bounder.sketch(node.region()));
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
