package org.cleave.engine.internal.presolve;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.AxisPlan;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Tape;

/**
 * The axes of a saved search, each as a variable of the presolved problem. An axis that is not one
 * already gets a new variable and a defining row.
 */
public final class KeptAxes {
  private static final int NO_VARIABLE = -1;

  private final List<Expression> given;
  private final Map<Variable, Expression> definitions = new LinkedHashMap<>();
  private final Problem problem;
  private final int[] positions;

  private KeptAxes(Problem base, List<Expression> given, List<Expression> images) {
    this.given = List.copyOf(given);
    Map<Variable, Integer> known = Expressions.positions(base.variables());
    Set<String> taken = new HashSet<>();
    known.keySet().forEach(variable -> taken.add(variable.name()));
    positions = new int[images.size()];
    for (int k = 0; k < positions.length; k++) {
      Expression image = images.get(k);
      if (image instanceof Variable || image instanceof Constant) {
        positions[k] = known.getOrDefault(image, NO_VARIABLE);
      } else {
        String name = "saved axis " + (k + 1);
        while (!taken.add(name)) {
          name += "'";
        }
        positions[k] = known.size() + definitions.size();
        definitions.put(Variable.free(name), image);
      }
    }
    problem = definitions.isEmpty() ? base : withDefinitions(base);
  }

  /** Takes axes in the user's variables, and a finished draft with its problem. */
  static KeptAxes of(List<Expression> axes, Draft draft, Problem problem) {
    return new KeptAxes(problem, axes, draft.imagesOf(axes));
  }

  private Problem withDefinitions(Problem base) {
    Problem.Builder builder =
        Problem.minimize(base.objective())
            .variables(base.variables())
            .variables(List.copyOf(definitions.keySet()))
            .subjectTo(base.constraints())
            .startAt(base.start());
    definitions.forEach((axis, value) -> builder.subjectTo(value.equalTo(axis).named(axis.name())));
    return builder.build();
  }

  Problem problem() {
    return problem;
  }

  /** Returns the axes in the user's variables. */
  public List<Expression> given() {
    return given;
  }

  /** Returns the positions of the variables that stand for axes, in rising order. */
  public int[] variables() {
    return Arrays.stream(positions).filter(j -> j != NO_VARIABLE).sorted().distinct().toArray();
  }

  /** Returns the position of each axis among those of a plan, or −1 if it has none. */
  public int[] among(AxisPlan plan) {
    List<Expression> axes = plan.axes();
    return Arrays.stream(positions)
        .map(j -> j == NO_VARIABLE ? -1 : axes.indexOf(problem.variables().get(j)))
        .toArray();
  }

  /** Declines a plan in whose regions the saved boxes cannot be stated. */
  public void requireAmongAxesOf(Plan plan) {
    Set<Expression> missing = new HashSet<>();
    Arrays.stream(variables()).forEach(j -> missing.add(problem.variables().get(j)));
    if (plan instanceof RelaxatorPlan spelled) {
      spelled.axes().forEach(missing::remove);
      if (missing.isEmpty()) {
        return;
      }
    }
    throw new UnsupportedProblemException("it cannot keep the axes of the saved search");
  }

  /** Replaces the new variables by what they stand for. */
  public List<Expression> spelledOut(List<Expression> expressions) {
    return definitions.isEmpty() ? expressions : Expressions.substitute(expressions, definitions);
  }

  /** Appends the new variables' values to a point of the others. */
  double[] completed(double[] point) {
    if (definitions.isEmpty()) {
      return point;
    }
    Tape tape =
        Tape.of(problem.variables().subList(0, point.length), List.copyOf(definitions.values()));
    Tape.Evaluator values = tape.evaluator().at(point);
    double[] whole = new double[problem.variables().size()];
    Arrays.setAll(whole, j -> j < point.length ? point[j] : values.value(j - point.length));
    return whole;
  }
}
