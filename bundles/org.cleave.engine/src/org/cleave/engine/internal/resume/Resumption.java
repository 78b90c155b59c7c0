package org.cleave.engine.internal.resume;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cleave.engine.Options;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.checkpoint.Checkpoint;
import org.cleave.engine.internal.checkpoint.Formulas;
import org.cleave.engine.internal.checkpoint.Layout;
import org.cleave.engine.internal.checkpoint.Signature;
import org.cleave.engine.internal.checkpoint.TreeState;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.choice.Chooser;
import org.cleave.engine.internal.loop.NodeData;
import org.cleave.engine.internal.method.AxisPlan;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.internal.node.BoundChanges;
import org.cleave.engine.internal.node.Branch;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.internal.search.Tree;
import org.cleave.engine.spi.Region;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/**
 * A plan for a saved search, with the saved tree in that plan's terms.
 *
 * <p>If the saved plan can be made again, the regions stay as they are. Otherwise a plan is made
 * that has the saved axes among its own, and each region becomes a box on those. It keeps its bound
 * and its integer branchings, and is bounded again before it is split. An axis or a branching that
 * has no meaning any more is left out: regions then overlap, but still cover what they did.
 *
 * @param tree the regions, unless they are lost
 * @param everywhere the saved bounds on integers. They rest on the cutoff of the saved search, so
 *     they hold only together with its regions and the bound of what it discarded
 */
public record Resumption(Choice choice, Optional<TreeState> tree, BoundChanges everywhere) {
  /** The share by which an end moves outwards where rounding may have moved the axis. */
  private static final double MARGIN = 1e-11;

  /**
   * Plans for a saved search.
   *
   * @throws UnsupportedProblemException if no method can go on with it
   */
  static Resumption of(Chooser chooser, Problem problem, Checkpoint saved, String method) {
    Layout layout = saved.layout();
    try {
      Choice again = chooseAgain(chooser, problem, method, layout);
      return asSaved(again, saved)
          .map(tree -> new Resumption(again, Optional.of(tree), layout.everywhere()))
          .or(() -> carried(chooser, problem, saved))
          .orElseGet(() -> new Resumption(again, Optional.empty(), BoundChanges.NONE));
    } catch (UnsupportedProblemException declined) {
      return carried(chooser, problem, saved).orElseThrow(() -> declined);
    }
  }

  /** Chooses as the search with a layout did. */
  public static Choice chooseAgain(Chooser chooser, Problem problem, String method, Layout layout) {
    return chooser.chooseAgain(problem, method, layout, choice -> isDescribed(choice, layout));
  }

  /** Puts the saved regions into a tree that is new. */
  void restoreTo(Tree empty) {
    share(everywhere, choice);
    empty.restore(tree.orElseThrow());
  }

  /**
   * Returns whether a plan is the one described, but for another machine's rounding. If so, it gets
   * the bounds that hold in every node.
   */
  public static boolean adopts(Choice choice, Layout layout) {
    boolean same = isDescribed(choice, layout);
    if (same) {
      share(layout.everywhere(), choice);
    }
    return same;
  }

  private static boolean isDescribed(Choice choice, Layout layout) {
    Signature plan = Layouts.signature(choice);
    // The ranges of the variables that stand for logic may be rounded another way than they were.
    boolean roundsLogic =
        choice.presolved().standsForLogic() && !(choice.plan() instanceof AxisPlan);
    return layout.method().equals(choice.method())
        && (roundsLogic
            ? layout.plan().hasShapeOf(plan)
            : layout.plan().matches(plan) || layout.plan().isNear(plan, MARGIN, 0))
        && layout.logic().hasShapeOf(Layouts.signature(choice.presolved().lowering()));
  }

  private static Optional<TreeState> asSaved(Choice choice, Checkpoint saved) {
    if (saved.layout().axes().isEmpty()
        && saved.layout().method().equals(choice.method())
        && choice.plan() instanceof AxisPlan plan
        && !saved.tree().open().isEmpty()
        && saved.tree().open().stream().allMatch(node -> plan.recognizes(node.region()))) {
      return Optional.of(saved.tree());
    } else if (!isDescribed(choice, saved.layout())) {
      return Optional.empty();
    }
    boolean roundsAlike = saved.layout().plan().isIdentical(Layouts.signature(choice));
    TreeState tree = roundsAlike ? saved.tree() : widened(saved.tree(), choice);
    return Optional.of(
        saved.version() == 2 && choice.plan() instanceof RelaxatorPlan plan
            ? asBoxes(tree, plan)
            : tree);
  }

  /** In version 2 each method kept its split in its own way, so those regions are bounded again. */
  private static TreeState asBoxes(TreeState tree, RelaxatorPlan plan) {
    Region blank = NodeData.blank(plan.root());
    return tree.map(
        part ->
            new Subproblem(
                blank
                    .withBox(part.region().lower(), part.region().upper())
                    .withBound(part.region().bound()),
                part.changes(),
                Branch.NOT_YET_BOUNDED));
  }

  /** Leaves room in each box for the rounding of another machine. */
  public static TreeState widened(TreeState tree, Choice choice) {
    if (!(choice.plan() instanceof RelaxatorPlan plan)) {
      return tree;
    }
    double[] least = plan.root().lower();
    double[] most = plan.root().upper();
    return tree.map(
        part -> {
          double[] lower = part.region().lower();
          double[] upper = part.region().upper();
          for (int a = 0; a < lower.length; a++) {
            lower[a] = clamp(outwards(lower[a], -1), least[a], most[a]);
            upper[a] = clamp(outwards(upper[a], 1), least[a], most[a]);
          }
          return part.withRegion(part.region().withBox(lower, upper));
        });
  }

  private static Optional<Resumption> carried(Chooser chooser, Problem problem, Checkpoint saved) {
    Formulas axes = saved.layout().axes().orElse(null);
    if (axes == null) {
      return Optional.empty();
    }
    for (String method : List.of(saved.layout().method(), Options.AUTO)) {
      try {
        Choice choice = chooser.keeping(problem, method, new SavedAxes(axes, saved.layout()));
        if (choice.plan() instanceof RelaxatorPlan plan) {
          return Optional.of(translated(saved, choice, plan));
        }
      } catch (UnsupportedProblemException declined) {
        // The next method may take them.
      }
    }
    return Optional.empty();
  }

  private static Resumption translated(Checkpoint saved, Choice choice, RelaxatorPlan plan) {
    int[] targets = choice.presolved().keptAxes().orElseThrow().among(plan);
    int[] renumbering = renumbering(saved.layout(), choice);
    Region blank = NodeData.blank(plan.root());
    TreeState tree =
        saved
            .tree()
            .map(
                part ->
                    new Subproblem(
                        within(blank, part.region(), targets),
                        part.changes().renumbered(renumbering),
                        Branch.NOT_YET_BOUNDED));
    return new Resumption(
        choice, Optional.of(tree), saved.layout().everywhere().renumbered(renumbering));
  }

  /** A box outside the new ranges shrinks to their edge, and the method decides what it holds. */
  private static Region within(Region blank, Region saved, int[] targets) {
    double[] lower = blank.lower();
    double[] upper = blank.upper();
    double[] from = saved.lower();
    double[] to = saved.upper();
    for (int k = 0; k < targets.length; k++) {
      int a = targets[k];
      if (a >= 0) {
        lower[a] = clamp(outwards(from[k], -1), lower[a], upper[a]);
        upper[a] = clamp(outwards(to[k], 1), lower[a], upper[a]);
      }
    }
    return blank.withBox(lower, upper).withBound(saved.bound());
  }

  /** Returns the new position of each saved variable that is an integer here too, or −1. */
  private static int[] renumbering(Layout layout, Choice choice) {
    Set<String> known = new HashSet<>();
    Layouts.sharedWith(layout, choice.original(), choice.presolved().lowering())
        .variables()
        .forEach(variable -> known.add(variable.name()));
    List<Variable> variables = choice.presolved().problem().variables();
    Map<String, Integer> positions = new HashMap<>();
    for (int j = 0; j < variables.size(); j++) {
      if (variables.get(j).isInteger() && known.contains(variables.get(j).name())) {
        positions.put(variables.get(j).name(), j);
      }
    }
    return layout.variables().stream().mapToInt(name -> positions.getOrDefault(name, -1)).toArray();
  }

  private static void share(BoundChanges everywhere, Choice choice) {
    if (everywhere.size() > 0) {
      choice.shared().ifPresent(shared -> shared.share(everywhere));
    }
  }

  /** A whole number is exact, and may be the end of an integer's range. */
  private static double outwards(double end, int direction) {
    return end == Math.rint(end) ? end : end + direction * MARGIN * Math.abs(end);
  }

  private static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }
}
