package org.cleave.engine.internal.resume;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.internal.checkpoint.Fingerprint;
import org.cleave.engine.internal.checkpoint.Formulas;
import org.cleave.engine.internal.checkpoint.Layout;
import org.cleave.engine.internal.checkpoint.Signature;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.logic.Lowering;
import org.cleave.engine.internal.method.AxisPlan;
import org.cleave.engine.internal.node.BoundChanges;
import org.cleave.engine.internal.node.SharedState;
import org.cleave.engine.internal.presolve.KeptAxes;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.reform.internal.range.Implication;

/** Describes a plan for a checkpoint, and finds out whether a new plan is the one described. */
public final class Layouts {
  private Layouts() {}

  /** Describes all that stays the same during a search. */
  public static Layout of(Choice choice) {
    Optional<KeptAxes> kept = choice.presolved().keptAxes();
    Optional<Formulas> axes =
        choice.plan() instanceof AxisPlan plan
            ? Optional.of(
                Formulas.of(kept.map(some -> some.spelledOut(plan.axes())).orElseGet(plan::axes)))
            : Optional.empty();
    return new Layout(
        choice.method(),
        kept.map(some -> Formulas.of(some.given())),
        signature(choice),
        signature(choice.presolved().lowering()),
        axes,
        choice.presolved().problem().variables().stream().map(Variable::name).toList(),
        BoundChanges.NONE);
  }

  /** Adds the bounds that hold in every node, which the nodes' own bound changes leave out. */
  public static Layout withSharedBounds(Layout layout, Choice choice) {

    return new Layout(
        layout.method(),
        layout.carried(),
        layout.plan(),
        layout.logic(),
        layout.axes(),
        layout.variables(),
        choice.integers() == null
            ? BoundChanges.NONE
            : choice.shared().map(SharedState::sharedChanges).orElse(BoundChanges.NONE));
  }

  /**
   * Returns the problem whose variables mean what they did in a saved search. Those that stand for
   * logic do so only if it is lowered as it was.
   */
  static Problem sharedWith(Layout saved, Problem problem, Lowering lowering) {
    return saved.logic().hasShapeOf(signature(lowering)) ? lowering.problem() : problem;
  }

  public static Signature signature(Lowering lowering) {
    if (!lowering.hasRewritten()) {
      return Signature.NONE;
    }
    List<String> words = new ArrayList<>();
    for (Implication rule : lowering.implications()) {
      words.add(
          List.of(rule.binary(), rule.value(), rule.column(), rule.lower(), rule.upper())
              .toString());
    }
    return Fingerprint.of(lowering.problem(), List.of(), words);
  }

  public static Signature signature(Choice choice) {
    return Fingerprint.of(choice.presolved().problem(), choice.structure().axes(), choice.plan());
  }
}
