package org.cleave.engine.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cleave.engine.internal.checkpoint.TreeNode;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.loop.NodeData;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.internal.node.Branch;
import org.cleave.model.Constraint;
import org.cleave.model.Curvature;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Terms;

/**
 * Says what holds the gap of a stopped search: the integers and the terms on which its weakest open
 * nodes were about to be branched. Variables count together if only their subscripts differ.
 */
public final class GapHolders {
  private static final int SAMPLE = 1000;
  private static final int MOST_NAMED = 3;
  private static final int LONGEST_TERM = 60;
  private static final double LEAST_SHARE = 0.05;
  private static final Pattern SUBSCRIPT = Pattern.compile("(?s)(?<=.)(?:[\\[(].*|[_\\d]+$)");

  /** A variable that a node branches on, or whose range it splits. */
  private record Holder(String name, boolean isInteger) {
    Holder family() {
      return new Holder(SUBSCRIPT.matcher(name).replaceFirst(""), isInteger);
    }
  }

  private GapHolders() {}

  /** Returns a clause for the result's message, or nothing if the method does not tell. */
  public static String describe(Tree tree) {
    Choice choice = tree.choice();
    if (!(choice.plan() instanceof RelaxatorPlan plan)) {
      return "";
    } else if (tree.nodes() == 0) {
      return "the limit came before the root was bounded";
    }
    PriorityQueue<TreeNode> open = new PriorityQueue<>(tree.state().open());
    List<Holder> holders = new ArrayList<>();
    Map<Integer, Optional<Holder>> onAxis = new HashMap<>();
    List<Expression> axes = plan.axes();
    for (int k = 0; k < SAMPLE && !open.isEmpty(); k++) {
      TreeNode node = open.remove();
      Branch branch = node.subproblem().branch();
      int axis = branch.isSpatial() ? NodeData.splitAxisOf(node.region()) : -1;
      if (branch.isInteger()) {
        holders.add(
            new Holder(
                choice.presolved().problem().variables().get(branch.variable()).name(), true));
      } else if (axis >= 0) {
        onAxis
            .computeIfAbsent(
                axis,
                a ->
                    axes.get(a).variables().stream()
                        .findFirst()
                        .map(x -> new Holder(x.name(), false)))
            .ifPresent(holders::add);
      }
    }
    return largestFirst(holders, Holder::family).stream()
        .limit(MOST_NAMED)
        .filter(family -> family.size() >= LEAST_SHARE * holders.size())
        .map(
            family ->
                phrase(family, choice.original())
                    + (family.size() == holders.size()
                        ? ""
                        : " (" + Math.round(100.0 * family.size() / holders.size()) + "%)"))
        .reduce((first, next) -> first + ", and " + next)
        .map(all -> "the gap is held " + all)
        .orElse("");
  }

  private static List<List<Holder>> largestFirst(List<Holder> holders, UnaryOperator<Holder> key) {
    return holders.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .sorted(Comparator.comparingInt(group -> -group.size()))
        .toList();
  }

  private static String phrase(List<Holder> family, Problem problem) {
    List<List<Holder>> members = largestFirst(family, holder -> holder);
    Holder first = members.get(0).get(0);
    String names =
        first.name() + (members.size() > 1 ? " and " + (members.size() - 1) + " more like it" : "");
    return first.isInteger()
        ? "by the integer " + names
        : "by the range of "
            + names
            + termWith(first.name(), problem).map(term -> ", as in " + term).orElse("");
  }

  /** Finds a term of the variable that is not convex where it stands, and names its row. */
  private static Optional<String> termWith(String name, Problem problem) {
    Constraint objective =
        problem.sense() == Sense.MINIMIZE
            ? problem.objective().atMost(0)
            : problem.objective().atLeast(0);
    return Stream.concat(
            Stream.of(objective.named("the objective")), problem.constraints().stream())
        .flatMap(
            row ->
                Terms.of(row.body()).weights().entrySet().stream()
                    .filter(
                        term ->
                            holds(term.getKey(), name)
                                && !isConvexIn(row, term.getKey(), term.getValue()))
                    .map(term -> shortened(term.getKey()) + " of " + row.name()))
        .findFirst();
  }

  private static boolean holds(Expression term, String name) {
    return !(term instanceof Variable)
        && term.variables().stream().anyMatch(x -> x.name().equals(name));
  }

  private static boolean isConvexIn(Constraint row, Expression term, double weight) {
    Curvature curvature = weight < 0 ? term.curvature().negated() : term.curvature();
    return (Double.isInfinite(row.upper()) || curvature.isConvex())
        && (Double.isInfinite(row.lower()) || curvature.isConcave());
  }

  private static String shortened(Expression term) {
    String text = term.toString();
    return text.length() > LONGEST_TERM ? text.substring(0, LONGEST_TERM) + " ..." : text;
  }
}
