package org.cleave.dc.internal.vertex.location;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.dc.internal.vertex.SeparableQuadratic;
import org.cleave.model.Call;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.function.Min;
import org.cleave.model.internal.work.Work;
import org.jspecify.annotations.Nullable;

/**
 * An objective of location or clustering: linear terms, distances that attract or repel, and
 * distances to the nearest of several centres. It is immutable, and every variable is an axis.
 *
 * @param linear the constant and the linear terms
 */
public record Locations(SeparableQuadratic linear, List<Term> terms) {
  /** A weight times the least of some distances. The weight is negative only if there is one. */
  record Term(double weight, List<Distance> pieces) {}

  /** Returns an objective in this form, or null. */
  public static @Nullable Locations of(Terms objective, List<Variable> variables, Work work) {
    Map<Variable, Integer> positions = Expressions.positions(variables);
    List<SeparableQuadratic.Linear> linear = new ArrayList<>();
    List<Term> terms = new ArrayList<>();
    for (Map.Entry<Expression, Double> weighted : objective.weights().entrySet()) {
      work.step();
      Expression term = weighted.getKey();
      double weight = weighted.getValue();
      if (term instanceof Variable variable) {
        linear.add(
            new SeparableQuadratic.Linear(Objects.requireNonNull(positions.get(variable)), weight));
        continue;
      }
      boolean nearest = weight > 0 && term instanceof Call call && call.function() instanceof Min;
      List<Expression> operands = nearest ? term.operands() : List.of(term);
      List<Distance> pieces = new ArrayList<>();
      for (Expression operand : operands) {
        Distance piece = Distance.of(operand, positions);
        if (piece == null) {
          return null;
        }
        pieces.add(piece);
      }
      terms.add(new Term(weight, pieces));
    }
    return new Locations(new SeparableQuadratic(objective.constant(), linear, List.of()), terms);
  }

  /** Counts the terms that are not convex. */
  public int nonconvexCount() {
    int count = 0;
    for (Term term : terms) {
      count += term.weight < 0 || term.pieces.size() > 1 ? 1 : 0;
    }
    return count;
  }

  /** Returns the objective, and writes its gradient. */
  public double objective(double[] point, double[] slope) {
    double value = linearPart(point, slope);
    for (Term term : terms) {
      Distance nearest = term.pieces.get(0);
      for (int i = 1; i < term.pieces.size(); i++) {
        nearest =
            term.pieces.get(i).value(point) < nearest.value(point) ? term.pieces.get(i) : nearest;
      }
      value += nearest.accumulate(term.weight, point, slope);
    }
    return value;
  }

  double linearPart(double[] point, double[] slope) {
    Arrays.fill(slope, 0);
    double value = linear.constant();
    for (SeparableQuadratic.Linear term : linear.linear()) {
      slope[term.variable()] += term.coefficient();
      value += term.coefficient() * point[term.variable()];
    }
    return value;
  }

  /**
   * Returns variables that may be taken in rising order, over a box: the first coordinate of each
   * centre, if every term treats all centres alike. Renaming the centres then changes nothing.
   */
  public int[] interchangeable(double[] lower, double[] upper) {
    List<Distance> first = terms.get(0).pieces;
    int[] leaders = new int[first.size()];
    BitSet seen = new BitSet();
    boolean alike = linear.linear().isEmpty() && first.get(0).variables().length > 0;
    for (int i = 0; alike && i < first.size(); i++) {
      int[] own = first.get(i).variables();
      for (Term term : terms) {
        alike &=
            term.pieces.size() == first.size()
                && term.pieces.get(i).isLike(term.pieces.get(0))
                && Arrays.equals(term.pieces.get(i).variables(), own);
      }
      int[] model = first.get(0).variables();
      for (int k = 0; alike && k < own.length; k++) {
        alike =
            !seen.get(own[k])
                && lower[own[k]] == lower[model[k]]
                && upper[own[k]] == upper[model[k]];
        seen.set(own[k]);
        leaders[i] = own[0];
      }
    }
    return alike ? leaders : new int[0];
  }
}
