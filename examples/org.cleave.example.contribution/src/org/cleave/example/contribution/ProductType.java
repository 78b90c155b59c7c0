package org.cleave.example.contribution;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.Structure;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Search;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.osgi.service.component.annotations.Component;

/** Recognizes the least product of positive affine factors over a polytope. */
@Component
public final class ProductType implements ObjectiveType {
  @Override
  public String name() {
    return "product";
  }

  @Override
  public String description() {
    return "A product of positive affine factors over a polytope";
  }

  @Override
  public Plan plan(Problem problem, Budget budget) {
    List<Expression> factors = new ArrayList<>(List.of(problem.objective()));
    for (int i = 0; i < factors.size(); i++) {
      while (factors.get(i) instanceof Product pair) {
        budget.check();
        factors.set(i, pair.left());
        factors.add(i + 1, pair.right());
      }
    }
    if (factors.size() < 2
        || !problem.constraints().stream().allMatch(row -> isAffine(row.body()))
        || !factors.stream()
            .allMatch(y -> isAffine(y) && y.range().isBounded() && y.range().lower() > 0)) {
      throw new UnsupportedProblemException(
          "the method product needs affine factors, positive and bounded, and linear rows");
    }
    List<String> axes = factors.stream().map(Expression::toString).toList();
    return new ProductPlan(
        Structure.of("the objective's logarithm is concave in its factors", axes),
        problem,
        factors);
  }

  private static boolean isAffine(Expression formula) {
    return formula.affineForm(formula.variables()).isPresent();
  }

  /** One axis for each factor, however many variables there are. */
  record ProductPlan(Structure structure, Problem problem, List<Expression> factors)
      implements Plan {
    @Override
    public Bounder newBounder(Search search) {
      return new SecantBounder(this, search);
    }

    @Override
    public double[] coordinates(double[] point) {
      return factors.stream().mapToDouble(y -> y.valueAt(problem.variables(), point)).toArray();
    }
  }
}
