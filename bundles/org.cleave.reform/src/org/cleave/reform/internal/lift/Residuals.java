package org.cleave.reform.internal.lift;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.curve.Formula;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.GraphNode;
import org.cleave.reform.internal.range.Box;

/** An objective as Σ weight · residual² + rest, with each residual linear in some parameters. */
final class Residuals {
  /** Stands for the parameter of the terms that have none. */
  static final int OFFSET = -1;

  private static final int MOST_PARAMETERS = 12;
  private static final int MOST_RESIDUALS = 2000;
  private static final int MOST_TERMS = 64;

  /** The term weight · parameter · Π factors. The factors are columns. */
  private record Part(int parameter, Interval weight, List<GraphNode> factors) {}

  final BitSet linearParameters = new BitSet();
  final AffineForm rest;
  private final List<List<Part>> residuals = new ArrayList<>();
  private final List<Double> weights = new ArrayList<>();
  private final Set<GraphNode> columns;
  private final BitSet candidates = new BitSet();

  private Residuals(Lifting lifting, Box box) {
    columns = new HashSet<>(lifting.nodes());
    for (int j = 0; j < lifting.variableCount(); j++) {
      candidates.set(j, Intervals.isVeryWide(box.lower(j), box.upper(j)));
    }
    AffineForm objective = lifting.objective();
    Map<Integer, Double> others = new HashMap<>();
    Map<Integer, GraphNode> squared = new HashMap<>();
    Set<GraphNode> seen = new HashSet<>();
    for (int k = 0; k < objective.size(); k++) {
      GraphNode term = lifting.nodes().get(objective.index(k));
      if (objective.coefficient(k) > 0 && term.exponent() == 2) {
        squared.put(k, term.operand());
        dropNonlinear(term.operand(), false, seen);
      }
    }
    for (int k = 0; k < objective.size(); k++) {
      GraphNode residual = squared.get(k);
      List<Part> parts = residual == null ? List.of() : partsOf(residual);
      if (parts.isEmpty()) {
        others.put(objective.index(k), objective.coefficient(k));
      } else {
        residuals.add(parts);
        weights.add(objective.coefficient(k));
        parts.stream()
            .filter(p -> p.parameter != OFFSET)
            .forEach(p -> linearParameters.set(p.parameter));
      }
    }
    rest = AffineForm.of(objective.constant(), others);
  }

  static Optional<Residuals> of(Lifting lifting, Box box) {
    if (lifting.objective().size() > MOST_RESIDUALS || box.isEmpty()) {
      return Optional.empty();
    }
    Residuals found = new Residuals(lifting, box);
    int count = found.linearParameters.cardinality();
    boolean suits =
        count <= Math.min(MOST_PARAMETERS, found.residuals.size())
            && !found.linearParameters.stream().allMatch(found::isConstant);
    return suits ? Optional.of(found) : Optional.empty();
  }

  /** Drops the variables under a function, and the later one of two that multiply each other. */
  private void dropNonlinear(GraphNode node, boolean underFunction, Set<GraphNode> seen) {
    if (underFunction && !seen.add(node)) {
      return;
    } else if (underFunction && node.kind == GraphNode.Kind.VARIABLE) {
      candidates.clear(node.id);
    }
    boolean hasParameter = false;
    for (GraphNode operand : node.operands) {
      boolean second = node.kind == GraphNode.Kind.PRODUCT && hasParameter;
      dropNonlinear(operand, underFunction || second || node.kind == GraphNode.Kind.CALL, seen);
      hasParameter |= operand.kind == GraphNode.Kind.VARIABLE && candidates.get(operand.id);
    }
  }

  /** Multiplies a node out. It returns no parts if that fails, or gives too many. */
  private List<Part> partsOf(GraphNode node) {
    if (node.kind == GraphNode.Kind.VARIABLE && candidates.get(node.id)) {
      return List.of(new Part(node.id, Interval.of(1), List.of()));
    }
    List<Part> parts = new ArrayList<>();
    if (node.kind == GraphNode.Kind.LINEAR) {
      parts.add(new Part(OFFSET, Interval.of(node.constant), List.of()));
      for (int i = 0; i < node.operands.size(); i++) {
        Part weight = new Part(OFFSET, Interval.of(node.weights.get(i)), List.of());
        if (!addProducts(List.of(weight), partsOf(node.operands.get(i)), parts)) {
          return List.of();
        }
      }
    } else if (node.kind == GraphNode.Kind.PRODUCT && node.isBase()) {
      boolean linear = addProducts(partsOf(node.operand()), partsOf(node.operands.get(1)), parts);
      return linear ? parts : List.of();
    } else if (columns.contains(node)) {
      parts.add(new Part(OFFSET, Interval.of(1), List.of(node)));
    }
    return parts;
  }

  private static boolean addProducts(List<Part> left, List<Part> right, List<Part> products) {
    for (Part a : left) {
      for (Part b : right) {
        if (a.parameter != OFFSET && b.parameter != OFFSET) {
          return false;
        }
        List<GraphNode> factors = new ArrayList<>(a.factors);
        factors.addAll(b.factors);
        products.add(
            new Part(Math.max(a.parameter, b.parameter), a.weight.times(b.weight), factors));
      }
    }
    return !left.isEmpty() && !right.isEmpty() && products.size() <= MOST_TERMS;
  }

  /** Returns a number that is at most the square root of a residual's weight. */
  double rootWeight(int residual) {
    return Math.max(0, Rounding.below(Math.sqrt(weights.get(residual))));
  }

  /** Encloses what a parameter is multiplied by in each residual. */
  Interval[] enclose(int parameter, Function<GraphNode, Interval> ranges) {
    Interval[] column = new Interval[residuals.size()];
    for (int i = 0; i < column.length; i++) {
      column[i] = Interval.of(0);
      for (Part part : residuals.get(i)) {
        if (part.parameter == parameter) {
          column[i] =
              column[i].plus(
                  part.factors.stream().map(ranges).reduce(part.weight, Interval::times));
        }
      }
    }
    return column;
  }

  boolean isConstant(int parameter) {
    return partsWith(parameter).stream().allMatch(part -> part.factors.isEmpty());
  }

  /** Returns the one node of which all that a parameter multiplies is a function. */
  Optional<GraphNode> commonArgument(int parameter) {
    Set<GraphNode> bases = new HashSet<>();
    for (Part part : partsWith(parameter)) {
      part.factors.forEach(factor -> bases.add(factor.base));
      if (part.weight.width() > 0 || part.factors.size() > 1) {
        return Optional.empty();
      }
    }
    return bases.size() == 1 ? bases.stream().findAny() : Optional.empty();
  }

  /** Returns what a parameter multiplies in each residual, if it has a {@link #commonArgument}. */
  List<Formula> formulas(int parameter, Work work) {
    GraphNode argument = commonArgument(parameter).orElseThrow();
    List<Formula> formulas = new ArrayList<>();
    for (List<Part> residual : residuals) {
      Combination sum = new Combination();
      for (Part part : residual) {
        if (part.parameter == parameter && part.factors.isEmpty()) {
          sum.constant += part.weight.lower();
        } else if (part.parameter == parameter) {
          sum.add(part.weight.lower(), part.factors.get(0));
        }
      }
      formulas.add(CurveFormulas.of(sum, argument, work));
    }
    return formulas;
  }

  private List<Part> partsWith(int parameter) {
    return residuals.stream().flatMap(List::stream).filter(p -> p.parameter == parameter).toList();
  }
}
