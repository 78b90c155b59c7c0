package org.cleave.engine.internal.search;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cleave.engine.Progress;
import org.cleave.engine.Sketch;
import org.cleave.engine.Step;
import org.cleave.engine.Step.Fate;
import org.cleave.engine.internal.checkpoint.TreeNode;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.control.Crew;
import org.cleave.engine.internal.control.Events;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.loop.NodeLoop;
import org.cleave.engine.internal.node.Branch;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.internal.part.Meter;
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
public final class Worker implements Tree.Observer {
  private final Choice choice;
  private final Tree tree;
  private final Events events;
  private final @Nullable Audit audit;
  private final SearchView view;
  private final Bounder bounder;
  private final @Nullable NodeLoop loop;
  private boolean watching;

  public Worker(Tree tree, StopSignal signal, Meter meter, Events events, @Nullable Audit audit) {
    choice = tree.choice();
    this.tree = tree;
    this.events = events;
    this.audit = audit;
    view = new SearchView(choice, tree, signal, meter, audit);
    loop = choice.shared().map(shared -> new NodeLoop(shared, view, meter)).orElse(null);
    bounder = loop != null ? loop : choice.plan().newBounder(view);
    watching = tree.isShown() && events.wantsSteps();
  }

  /** Initialization: Γ₀ = {Y}; solve R(Y). A resumed search has its Γ already. */
  public void initialize() {
    if (tree.nodes() > 0) {
      tree.showOpenNodes(this);
      if (loop != null && choice.integers() != null) {
        // A checkpoint holds neither the root's cuts nor its narrowed ranges.
        loop.boundRoot();
      }
      return;
    }
    tree.reserve(1);
    view.check();
    tree.plant(
        labelled(loop == null ? bound(Subproblem.of(bounder.root())) : loop.boundRoot()), this);
  }

  /** Iteration k = 0, 1, ..., with a task to run between two of them. */
  public void iterate(Crew.Task between) throws InterruptedException {
    while (step()) {
      between.run();
    }
  }

  /** Makes iteration k, and returns false if the search is over instead. */
  boolean step() throws InterruptedException {
    // Keep Δₖ, and select the Bₖ of least bound.
    Division chosen = tree.select(this);
    if (chosen == null) {
      return false;
    }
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
    return true;
  }

  /** Says what the user can do about the region of least bound, or nothing. */
  public String advice() {
    return choice.isBuiltIn()
        ? tree.weakestNode()
            .filter(
                node ->
                    !node.subproblem().branch().isInteger()
                        || node.bound() == Double.NEGATIVE_INFINITY)
            .map(node -> bounder.advice(node.region()).strip())
            .orElse("")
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
    TreeNode parent = division.parent();
    Subproblem part = division.parts().get(index).withBound(parent.bound());
    return labelled(loop == null ? bound(part) : loop.bound(part, index, parent.subproblem()));
  }

  private Subproblem bound(Subproblem part) {
    return part.withRegion(bounder.bound(part.region()).withBound(part.region().bound()));
  }

  private Tree.Bounded labelled(Subproblem bounded) {
    if (audit != null && loop != null) {
      audit.noteLoss(loop.domain());
    }
    double bound = bounded.region().bound();
    // An open node of the loop keeps its own bound, which orders the search and measures gains.
    Subproblem raised =
        loop == null || bound >= view.target() ? bounded.withBound(view.raise(bound)) : bounded;
    return new Tree.Bounded(raised, !view.takeCutoffUse() && bound == Double.POSITIVE_INFINITY);
  }

  @Override
  public boolean isWatching() {
    return watching;
  }

  @Override
  public void stepped(TreeNode node, Fate fate) {
    if (audit != null) {
      audit.follow(node, fate);
    }
    if (watching) {
      Region region = node.region();
      Branch branch = node.subproblem().branch();
      Sketch sketch =
          !branch.isSpatial()
              ? Sketch.box(region.lower(), region.upper())
              : Objects.requireNonNull(bounder.sketch(region));
      double bound = choice.sign() * node.bound() + 0.0;
      Step step =
          new NodeStep(
              node.id(), node.parent(), bound, fate, sketch, nameOf(branch), tree.progress());
      events.tell(listener -> listener.stepped(step));
    }
  }

  private Optional<String> nameOf(Branch branch) {
    return branch.isInteger()
        ? Optional.of(choice.presolved().problem().variables().get(branch.variable()).name())
        : Optional.empty();
  }

  /** What a listener is told. */
  private record NodeStep(
      long node,
      long parent,
      double bound,
      Fate fate,
      Sketch sketch,
      Optional<String> branchVariable,
      Progress progress)
      implements Step {}
}
