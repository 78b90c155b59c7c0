package org.cleave.example.contribution;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.cleave.engine.Structure;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Search;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Variable;
import org.osgi.service.component.annotations.Component;

/** Recognizes the least product of positive affine factors over a box. */
@Component
public final class ProductType implements ObjectiveType {
  @Override
  public String name() {
    return "product";
  }

  @Override
  public String description() {
    return "A product of positive affine factors over a box";
  }

  @Override
  public Plan plan(Problem problem, Budget budget) {
    if (!(problem.objective() instanceof Product) || !problem.constraints().isEmpty()) {
      throw new UnsupportedProblemException(
          "the method product needs a product to minimize, and no constraints but bounds");
    }
    List<Variable> variables = problem.variables();
    for (Variable x : variables) {
      if (!Interval.of(x.lower(), x.upper()).isBounded()) {
        throw new UnsupportedProblemException("the method product needs bounds on " + x.name());
      }
    }
    List<Affine> factors = new ArrayList<>();
    List<String> axes = new ArrayList<>();
    for (Expression factor : factorsOf(problem.objective(), budget)) {
      Affine form = Affine.of(factor, variables, budget);
      if (!form.range().isBounded() || form.range().lower() <= 0) {
        throw new UnsupportedProblemException(
            "the method product needs " + factor + " to be positive and finite on the box");
      }
      factors.add(form);
      axes.add(factor.toString());
    }
    return new ProductPlan(
        Structure.of("the logarithm of the objective is concave in its factors", axes),
        variables,
        factors);
  }

  private static List<Expression> factorsOf(Expression product, Budget budget) {
    List<Expression> factors = new ArrayList<>();
    Deque<Expression> pending = new ArrayDeque<>(List.of(product));
    while (!pending.isEmpty()) {
      budget.check();
      Expression next = pending.pop();
      if (next instanceof Product pair) {
        pending.push(pair.right());
        pending.push(pair.left());
      } else {
        factors.add(next);
      }
    }
    return factors;
  }

  /** One axis for each factor, however many variables there are. */
  private record ProductPlan(Structure structure, List<Variable> variables, List<Affine> factors)
      implements Plan {
    @Override
    public Bounder newBounder(Search search) {
      return new SecantBounder(variables, factors, search);
    }

    @Override
    public double[] coordinates(double[] point) {
      return factors.stream().mapToDouble(factor -> factor.valueAt(point)).toArray();
    }
  }
}
