package org.cleave.engine.internal.solve;

import org.cleave.engine.Catalog;
import org.cleave.engine.Explanation;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Solver;
import org.cleave.model.Problem;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The solver service. All that a solve changes lives in its own {@link Solve}. */
@Component(service = Solver.class)
public final class BranchAndBound implements Solver {
  private final Catalog catalog;

  @Activate
  public BranchAndBound(@Reference Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public Result solve(Problem problem, Options options, SolveListener listener) {
    return new Solve(catalog, problem, options, listener).solve();
  }

  @Override
  public Explanation explain(Problem problem, Options options) {
    return new Solve(catalog, problem, options, new SolveListener() {}).explain();
  }

  @Override
  public Catalog catalog() {
    return catalog;
  }
}
