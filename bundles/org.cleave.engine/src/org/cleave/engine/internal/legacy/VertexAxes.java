package org.cleave.engine.internal.legacy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cleave.engine.internal.legacy.algebra.Terms;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Call;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.curvature.ConvexConcave;
import org.cleave.model.internal.curvature.NoSplitException;
import org.cleave.model.internal.function.Extremum;

/** Lists the plans that the method vertex may have made. The file's digest tells which it was. */
final class VertexAxes {
  private static final String LAYOUT = "vertex 1";
  private static final int MAX_AXES = 12;

  private VertexAxes() {}

  /**
   * Distances were searched on all variables, perhaps with interchangeable centres kept in order.
   */
  static List<Axes> ofLocations(Problem problem) {
    List<Variable> variables = problem.variables();
    List<Integer> leaders = new ArrayList<>();
    for (Expression term : Terms.of(problem.objective()).weights().keySet()) {
      if (leaders.isEmpty() && term instanceof Call call && call.function() instanceof Extremum) {
        call.operands()
            .forEach(
                piece ->
                    leaders.add(
                        piece.variables().stream().mapToInt(variables::indexOf).min().orElse(0)));
      }
    }
    List<List<Integer>> orders = new ArrayList<>(List.of(List.of(), leaders));
    IntStream.range(0, Math.min(MAX_AXES, variables.size())).forEach(j -> orders.add(List.of(j)));
    return orders.stream().map(order -> on(variables, LAYOUT + " rising " + order)).toList();
  }

  /** A saddle was searched on its concave variables, which the rules find within these ranges. */
  static Optional<Axes> ofSaddle(Problem problem, List<Interval> ranges, Budget budget) {
    Map<Variable, Variable> bounded = new HashMap<>();
    for (Variable x : problem.variables()) {
      Interval range = ranges.get(bounded.size());
      bounded.put(
          x,
          Variable.of(
              x.name(),
              Double.isFinite(x.lower()) ? x.lower() : range.lower(),
              Double.isFinite(x.upper()) ? x.upper() : range.upper()));
    }
    try {
      Expression objective = Expressions.substitute(List.of(problem.objective()), bounded).get(0);
      return Optional.of(on(ConvexConcave.of(objective, MAX_AXES, budget::check).axes(), LAYOUT));
    } catch (NoSplitException none) {
      return Optional.empty();
    }
  }

  private static Axes on(List<Variable> variables, String fingerprint) {
    List<String> words = new ArrayList<>(variables.stream().map(Variable::name).toList());
    words.add(fingerprint);
    return new Axes(List.copyOf(variables), words);
  }
}
