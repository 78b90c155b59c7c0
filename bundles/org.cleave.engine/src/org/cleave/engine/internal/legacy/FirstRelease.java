package org.cleave.engine.internal.legacy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.Catalog;
import org.cleave.engine.Contribution;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.checkpoint.Checkpoint;
import org.cleave.engine.internal.checkpoint.CheckpointFormat;
import org.cleave.engine.internal.checkpoint.FieldReader;
import org.cleave.engine.internal.checkpoint.Fingerprint;
import org.cleave.engine.internal.checkpoint.Formulas;
import org.cleave.engine.internal.checkpoint.Layout;
import org.cleave.engine.internal.checkpoint.Signature;
import org.cleave.engine.internal.checkpoint.TreeNode;
import org.cleave.engine.internal.checkpoint.TreeState;
import org.cleave.engine.internal.legacy.lift.EnvelopeAxes;
import org.cleave.engine.internal.legacy.presolve.FirstPresolve;
import org.cleave.engine.internal.legacy.secant.SecantAxes;
import org.cleave.engine.internal.node.BoundChanges;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Problem;

/** Reads a checkpoint of version 1 as one of version 2, whose axes are spelled as formulas. */
public final class FirstRelease {
  private final Problem problem;
  private final Catalog catalog;
  private final Budget budget;
  private final String method;
  private final String planDigest;

  private FirstRelease(
      Problem problem, Catalog catalog, Budget budget, String method, String planDigest) {
    this.problem = problem;
    this.catalog = catalog;
    this.budget = budget;
    this.method = method;
    this.planDigest = planDigest;
  }

  /** Reads the body of a file. One of another problem gets a signature that matches none. */
  public static Checkpoint read(FieldReader in, Problem problem, Catalog catalog, Budget budget)
      throws IOException {
    boolean belongs = in.readText().equals(Digest.of(problem, List.of()));
    FirstRelease file = new FirstRelease(problem, catalog, budget, in.readText(), in.readText());
    double gap = in.readDouble();
    double absoluteGap = in.readDouble();
    double value = in.readDouble();
    double[] point = in.readDoubles();
    return new Checkpoint(
        2,
        belongs ? Fingerprint.of(problem) : Signature.NONE,
        belongs ? file.layout() : file.layout(Signature.NONE, Optional.empty()),
        gap,
        absoluteGap,
        Double.isFinite(value) ? Optional.of(point) : Optional.empty(),
        value,
        file.readTree(in));
  }

  private TreeState readTree(FieldReader in) throws IOException {
    long nodes = in.readLong();
    double bound = in.readDouble();
    double closedBound = in.readDouble();
    double stuckBound = in.readDouble();
    String advice = in.readText();
    List<TreeNode> open = new ArrayList<>();
    for (int left = in.readCount(); left > 0; left--) {
      budget.check();
      open.add(new TreeNode(in.readLong(), in.readLong(), CheckpointFormat.readRegion(in)));
    }
    return new TreeState(nodes, bound, closedBound, stuckBound, advice, open);
  }

  private Layout layout() {
    try {
      return switch (method) {
        case "envelope", "dc", "vertex", "quadratic" ->
            builtInLayout(FirstPresolve.of(problem, true, budget));
        default -> contributedLayout();
      };
    } catch (UnsupportedProblemException roundsAnotherWay) {
      return layout(Signature.NONE, Optional.empty());
    }
  }

  private Layout builtInLayout(Problem presolved) {
    if (method.equals("quadratic")) {
      return layout(Signature.NONE, Optional.of(Formulas.of(List.copyOf(presolved.variables()))));
    }
    for (Axes axes : candidates(presolved)) {
      if (Digest.of(presolved, axes.words()).equals(planDigest)) {
        return layout(
            Fingerprint.of(presolved, List.of(), axes.words()),
            Optional.of(Formulas.of(axes.formulas())));
      }
    }
    return layout(Signature.NONE, Optional.empty());
  }

  private List<Axes> candidates(Problem presolved) {
    if (!method.equals("vertex")) {
      return List.of(
          method.equals("dc")
              ? SecantAxes.of(presolved, budget)
              : EnvelopeAxes.of(presolved, budget));
    }
    List<Axes> all = new ArrayList<>(VertexAxes.ofLocations(presolved));
    VertexAxes.ofSaddle(presolved, EnvelopeAxes.impliedRanges(presolved, budget), budget)
        .ifPresent(all::add);
    return all;
  }

  /**
   * Only the type itself knows what its regions mean, so it plans what the first release gave it.
   */
  private Layout contributedLayout() {
    for (Contribution<ObjectiveType> type : catalog.objectiveTypes()) {
      if (type.name().equals(method)) {
        Problem presolved = FirstPresolve.of(problem, type.get().isAutomatic(), budget);
        Plan plan = type.get().planWhenNamed(presolved, budget);
        List<String> words = new ArrayList<>(plan.structure().axes());
        words.add(plan.fingerprint());
        if (Digest.of(presolved, words).equals(planDigest)) {
          return layout(Fingerprint.of(presolved, plan.structure().axes(), plan), Optional.empty());
        }
      }
    }
    return layout(Signature.NONE, Optional.empty());
  }

  private Layout layout(Signature plan, Optional<Formulas> axes) {
    return new Layout(
        method, Optional.empty(), plan, Signature.NONE, axes, List.of(), BoundChanges.NONE);
  }
}
