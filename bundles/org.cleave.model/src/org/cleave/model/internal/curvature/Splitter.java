package org.cleave.model.internal.curvature;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.cleave.model.Call;
import org.cleave.model.Curvature;
import org.cleave.model.Expression;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.work.Work;

/** Sorts the terms of an objective into the parts of a {@link ConvexConcave}, with few axes. */
final class Splitter {
  /** A term with more variables than this is not analysed in each of them in turn. */
  private static final int MAX_TRIED_VARIABLES = 64;

  private final Expression objective;
  private final int maxAxes;
  private final Work work;
  private final Map<Variable, Variable> copies = new HashMap<>();
  private final Set<Variable> axes = new LinkedHashSet<>();
  private final Map<Variable, Integer> uses = new HashMap<>();
  private final Sum.Builder convex = Sum.builder();
  private final Sum.Builder mixed = Sum.builder();
  private final Sum.Builder concave = Sum.builder();

  Splitter(Expression objective, int maxAxes, Work work) {
    this.objective = objective;
    this.maxAxes = maxAxes;
    this.work = work;
  }

  ConvexConcave split() throws NoSplitException {
    Terms terms = Terms.of(objective);
    Map<Expression, Double> pending = new LinkedHashMap<>(terms.weights());
    Curvatures known = Curvatures.of(List.copyOf(pending.keySet()));
    takeQuadratic(pending, known);
    Map<Expression, Double> linear = new LinkedHashMap<>();
    Map<Expression, Double> unknown = new LinkedHashMap<>();
    for (Map.Entry<Expression, Double> term : pending.entrySet()) {
      double weight = term.getValue();
      switch (weight == 0 ? Curvature.CONVEX : known.curvature(weight, term.getKey())) {
        case AFFINE -> linear.put(term.getKey(), weight);
        case CONVEX -> convex.add(weight, term.getKey());
        case CONCAVE -> addConcave(term.getKey().times(weight));
        case UNKNOWN -> unknown.put(term.getKey(), weight);
      }
    }
    for (Expression term : unknown.keySet()) {
      work.step();
      for (Variable variable : term.variables()) {
        uses.merge(variable, 1, Integer::sum);
      }
    }
    for (Map.Entry<Expression, Double> term : unknown.entrySet()) {
      addUnknown(term.getValue(), term.getKey(), known);
    }
    for (Map.Entry<Expression, Double> term : linear.entrySet()) {
      (axes.contains(term.getKey()) ? concave : convex).add(term.getValue(), term.getKey());
    }
    List<Variable> y = new ArrayList<>();
    for (Variable axis : axes) {
      y.add(copyOf(axis));
    }
    return new ConvexConcave(
        List.copyOf(axes),
        List.copyOf(y),
        convex.add(terms.constant()).build(),
        mixed.build(),
        copied(concave.build()));
  }

  /** Keeps the quadratic terms together if only their sum has a curvature. */
  private void takeQuadratic(Map<Expression, Double> pending, Curvatures known)
      throws NoSplitException {
    Sum.Builder builder = Sum.builder();
    Set<Expression> taken = new HashSet<>();
    boolean needed = false;
    for (Map.Entry<Expression, Double> term : pending.entrySet()) {
      List<Expression> factors = Expressions.factorsOf(term.getKey());
      if (!factors.isEmpty()
          && known.curvature(factors.get(0)) == Curvature.AFFINE
          && known.curvature(factors.get(1)) == Curvature.AFFINE) {
        builder.add(term.getValue(), term.getKey());
        taken.add(term.getKey());
        needed |= known.curvature(term.getKey()) == Curvature.UNKNOWN;
      }
    }
    Expression quadratic = builder.build();
    Curvature curvature = needed ? quadratic.curvature() : Curvature.UNKNOWN;
    if (curvature.isConvex()) {
      convex.add(quadratic);
    } else if (curvature.isConcave()) {
      addConcave(quadratic);
    } else {
      return;
    }
    pending.keySet().removeAll(taken);
  }

  private void addConcave(Expression term) throws NoSplitException {
    work.step();
    concave.add(term);
    addAxes(term.variables());
  }

  private void addUnknown(double weight, Expression term, Curvatures known)
      throws NoSplitException {
    if (!known.ranges().isDefined(term)) {
      throw new NoSplitException(term + " is not proved to have a value within all the bounds");
    }
    boolean extremum = term instanceof Call call && call.function() instanceof Extremum;
    if (!extremum && (addBest(byOperand(weight, term)) || addBest(byVariable(weight, term)))) {
      return;
    }
    Optional<Difference> difference = Difference.of(term, known);
    if (difference.isEmpty()) {
      throw new NoSplitException(
          term + " is neither proved convex-concave nor a difference of convex functions");
    }
    Difference weighted = difference.get().times(weight);
    convex.add(weighted.g());
    addConcave(weighted.h().negated());
  }

  /** A term with some of its occurrences of variables replaced by their copies. */
  private record Candidate(Expression lifted, List<Variable> copied) {}

  private List<Candidate> byOperand(double weight, Expression term) {
    List<Expression> operands = term.operands();
    List<Candidate> candidates = new ArrayList<>();
    if (term instanceof Call call) {
      Curvature wanted = weight > 0 ? Curvature.CONCAVE : Curvature.CONVEX;
      candidates.add(lift(weight, term, i -> call.function().curvature(i) == wanted));
    }
    if (operands.size() == 2) {
      candidates.add(lift(weight, term, i -> i == 1));
      candidates.add(lift(weight, term, i -> i == 0));
    }
    return candidates;
  }

  private Candidate lift(double weight, Expression term, IntPredicate isConcave) {
    List<Expression> operands = new ArrayList<>(term.operands());
    List<Expression> chosen = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      if (isConcave.test(i)) {
        chosen.add(operands.get(i));
        operands.set(i, copied(operands.get(i)));
      }
    }
    Expression lifted = Expressions.withOperands(term, operands).times(weight);
    return new Candidate(lifted, Expressions.variables(chosen));
  }

  private List<Candidate> byVariable(double weight, Expression term) {
    List<Variable> variables = term.variables();
    if (variables.size() > MAX_TRIED_VARIABLES) {
      return List.of();
    }
    Map<Variable, Variable> chosen = new LinkedHashMap<>();
    for (Variable variable : variables) {
      work.step();
      if (!Curvatures.in(Set.of(variable), List.of(term)).curvature(weight, term).isConvex()) {
        chosen.put(variable, copyOf(variable));
      }
    }
    Expression lifted = Expressions.substitute(List.of(term), chosen).get(0).times(weight);
    return List.of(new Candidate(lifted, List.copyOf(chosen.keySet())));
  }

  /** Takes the convex-concave candidate whose new axes are fewest and serve the most terms. */
  private boolean addBest(List<Candidate> candidates) throws NoSplitException {
    Candidate best = null;
    double leastCost = Double.POSITIVE_INFINITY;
    for (Candidate candidate : candidates) {
      work.step();
      double cost = 0;
      for (Variable variable : candidate.copied) {
        cost += axes.contains(variable) ? 0 : 1.0 / uses.getOrDefault(variable, 1);
      }
      if (cost < leastCost && isConvexConcave(candidate)) {
        best = candidate;
        leastCost = cost;
      }
    }
    if (best != null) {
      mixed.add(best.lifted);
      addAxes(best.copied);
    }
    return best != null;
  }

  private boolean isConvexConcave(Candidate candidate) {
    Set<Variable> y = new HashSet<>();
    for (Variable variable : candidate.copied) {
      y.add(copyOf(variable));
    }
    Set<Variable> z = new HashSet<>(candidate.lifted.variables());
    z.removeAll(y);
    List<Expression> roots = List.of(candidate.lifted);
    return Curvatures.in(y, roots).curvature(candidate.lifted).isConcave()
        && Curvatures.in(z, roots).curvature(candidate.lifted).isConvex();
  }

  private void addAxes(List<Variable> variables) throws NoSplitException {
    axes.addAll(variables);
    if (axes.size() > maxAxes) {
      throw new NoSplitException("the concave part has more than " + maxAxes + " variables");
    }
  }

  private Expression copied(Expression expression) {
    Map<Variable, Variable> replacements = new HashMap<>();
    for (Variable variable : expression.variables()) {
      replacements.put(variable, copyOf(variable));
    }
    return Expressions.substitute(List.of(expression), replacements).get(0);
  }

  private Variable copyOf(Variable variable) {
    return copies.computeIfAbsent(variable, v -> Expressions.withBounds(v, v.lower(), v.upper()));
  }
}
