package org.cleave.engine.internal.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cleave.engine.Result;
import org.cleave.engine.Step;
import org.cleave.engine.Step.Fate;
import org.cleave.engine.internal.checkpoint.TreeNode;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.feasibility.Feasibility;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.spi.Region;
import org.jspecify.annotations.Nullable;

/**
 * The test mode, after SCIP's debug solution. The system property {@code cleave.audit} names the
 * JSON result of an earlier solve, and the search fails at the first step that loses its point.
 *
 * <p>A node holds the point if its box and its domain contain it and its bound does not pass the
 * point's value. Some node that has not been split must always hold it. Where regions are boxes
 * that finds the very step at fault; where they are polytopes inside their boxes it may find a
 * later one. Cutoffs are kept above the point's value, so that they never excuse its loss. The
 * parts that use symmetry are off, but optimality conditions may rightly lose a point that is
 * merely close to optimal. The search runs on one thread.
 */
public final class Audit {
  private static final String PROPERTY = "cleave.audit";

  /** The point is itself only feasible to a tolerance. This is relative to max(1, |value|). */
  private static final double SLACK = 1e-5;

  private final int sign;
  private final double value;
  private final double[] coordinates;
  private final double[] presolved;
  private final Set<Long> holders = new HashSet<>();
  private String lastCulprit = "";

  private Audit(Choice choice, double[] point) {
    sign = choice.sign();
    value = sign * new Feasibility(choice.original()).objectiveAt(point);
    coordinates = choice.coordinates(point);
    presolved = choice.presolved().project(point);
  }

  public static boolean isRequested() {
    return !System.getProperty(PROPERTY, "").isEmpty();
  }

  public static @Nullable Audit ifRequested(Choice choice) {
    if (!isRequested()) {
      return null;
    }
    String file = System.getProperty(PROPERTY);
    double[] point = pointIn(Path.of(file));
    if (point.length != choice.original().variables().size()) {
      throw new IllegalArgumentException(file + " holds no solution of this problem");
    }
    return new Audit(choice, point);
  }

  private static double[] pointIn(Path file) {
    String json;
    try {
      json = Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Matcher start = Pattern.compile("\"solution\"\\s*:\\s*\\{").matcher(json);
    Matcher entry =
        Pattern.compile("\\G\\s*\"(?:[^\"\\\\]|\\\\.)*+\"\\s*:\\s*([-+.0-9eE]+)\\s*,?")
            .matcher(start.find() ? json.substring(start.end()) : "");
    return entry.results().mapToDouble(match -> Double.parseDouble(match.group(1))).toArray();
  }

  /** Notes the part whose change to a domain that was just bounded first left the point out. */
  void noteLoss(Domain domain) {
    String culprit =
        domain
            .firstToExclude(coordinates, presolved, Audit::slack)
            .map(part -> ", by " + part.label())
            .orElse("");
    if (!culprit.isEmpty() && !culprit.endsWith("branching")) {
      lastCulprit = culprit;
    }
  }

  double leastCutoff() {
    return value + 2 * slack(value);
  }

  /** Fails if a node was the last to hold the point, and none of its children does. */
  void checkSplit(TreeNode parent, List<Subproblem> parts, List<Tree.Bounded> children) {
    if (!holders.equals(Set.of(parent.id()))) {
      return;
    }
    String fault = "its parts do not cover the point";
    for (int i = 0; i < parts.size(); i++) {
      Subproblem child = children.get(i).subproblem();
      if (holds(child)) {
        return;
      } else if (contains(parts.get(i))) {
        fault = "in the part " + describe(parts.get(i).region()) + ", " + faultOf(child);
      }
    }
    throw failure("below node " + parent.id() + ": " + fault);
  }

  void follow(TreeNode node, Fate fate) {
    if (fate == Fate.SPLIT) {
      holders.remove(node.id());
    } else if (holds(node.subproblem())) {
      holders.add(node.id());
    } else if (node.parent() == Step.NO_PARENT) {
      throw failure("at the root: " + faultOf(node.subproblem()));
    }
  }

  public void checkResult(Result result) {
    if (sign * result.bound() > value + slack(value)) {
      throw failure("in the result: " + result);
    }
  }

  private boolean holds(Subproblem part) {
    return contains(part) && part.region().bound() <= value + slack(value);
  }

  private boolean contains(Subproblem part) {
    return axisOutside(part.region()) < 0 && part.changes().allow(presolved);
  }

  /** Without coordinates on the region's own axes, every region may contain the point. */
  private int axisOutside(Region region) {
    double[] lower = region.lower();
    double[] upper = region.upper();
    for (int k = 0; k < coordinates.length && coordinates.length == lower.length; k++) {
      double at = coordinates[k];
      if (at < lower[k] - slack(at) || at > upper[k] + slack(at)) {
        return k;
      }
    }
    return -1;
  }

  private String faultOf(Subproblem part) {
    if (!part.changes().allow(presolved)) {
      return "the bounds of an integer variable exclude it";
    }
    Region bounded = part.region();
    int axis = axisOutside(bounded);
    return axis < 0
        ? "the minimized bound is " + bounded.bound()
        : "axis " + axis + " is cut to exclude it: " + describe(bounded);
  }

  private static String describe(Region region) {
    return Arrays.toString(region.lower()) + " to " + Arrays.toString(region.upper());
  }

  private IllegalStateException failure(String where) {
    return new IllegalStateException(
        "audit: the known point of minimized value "
            + value
            + " at "
            + Arrays.toString(coordinates)
            + " is lost "
            + where
            + lastCulprit);
  }

  private static double slack(double of) {
    return SLACK * Math.max(1, Math.abs(of));
  }
}
