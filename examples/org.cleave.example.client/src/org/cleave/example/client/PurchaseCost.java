package org.cleave.example.client;

import static org.cleave.model.Functions.sqrt;

import java.util.function.DoubleUnaryOperator;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The least cost of some tonnes from two suppliers, one of which gives a discount for volume. */
@Component
public final class PurchaseCost implements DoubleUnaryOperator {
  private final Solver solver;

  /** Called by Declarative Services once there is a solver. */
  @Activate
  public PurchaseCost(@Reference Solver solver) {
    this.solver = solver;
  }

  @Override
  public double applyAsDouble(double tonnes) {
    Variable bulk = Variable.of("bulk", 0, 100);
    Variable spot = Variable.of("spot", 0, 100);
    Problem problem =
        Problem.minimize(sqrt(bulk).times(30).plus(spot.times(2.5)))
            .subjectTo(bulk.plus(spot).atLeast(tonnes))
            .build();
    Result result = solver.solve(problem);
    if (result.status() != Status.OPTIMAL) {
      throw new IllegalArgumentException(tonnes + " tonnes: " + result.status().label());
    }
    return result.value(problem.objective());
  }
}
