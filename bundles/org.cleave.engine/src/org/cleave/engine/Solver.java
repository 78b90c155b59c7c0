package org.cleave.engine;

import java.util.List;
import org.cleave.engine.internal.catalog.Registry;
import org.cleave.engine.internal.solve.BranchAndBound;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.Problem;

/**
 * Finds and proves global optima. In OSGi it is a service; elsewhere call {@link #create()}.
 *
 * <p>A solver keeps nothing from one solve to the next, and any number may run at once.
 *
 * <p>Only Cleave implements this, and later releases may add methods.
 */
public interface Solver {
  /** Returns a solver with the functions and objective types on the context class path. */
  static Solver create() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return create(context == null ? Solver.class.getClassLoader() : context);
  }

  /**
   * Returns a solver with what {@link java.util.ServiceLoader} finds through a class loader.
   *
   * @throws ContributorException if a listed service cannot be loaded
   */
  static Solver create(ClassLoader loader) {
    return new BranchAndBound(Registry.loadedBy(loader));
  }

  /** Returns a solver with these objective types alone. */
  static Solver of(ObjectiveType... types) {
    return new BranchAndBound(Registry.of(List.of(types)));
  }

  /** Solves with the default options, as {@link #solve(Problem, Options, SolveListener)} does. */
  default Result solve(Problem problem) {
    return solve(problem, Options.defaults());
  }

  /** Solves unwatched, as {@link #solve(Problem, Options, SolveListener)} does. */
  default Result solve(Problem problem, Options options) {
    return solve(problem, options, new SolveListener() {});
  }

  /**
   * Searches until the problem is settled or a limit is met. Interrupting the calling thread ends
   * the search as {@link Status#INTERRUPTED}, and leaves the thread's flag set.
   *
   * @throws UnsupportedProblemException if the method is unknown or does not apply
   * @throws CheckpointException if the search cannot be resumed from the file given, or saving it
   *     would replace a file that is no checkpoint
   * @throws ClusterException if the cluster given cannot be used, or the problem cannot travel
   * @throws ContributorException if a function or an objective type fails
   */
  Result solve(Problem problem, Options options, SolveListener listener);

  /**
   * Says how a problem would be solved, without searching.
   *
   * @throws UnsupportedProblemException if the method is unknown or does not apply
   * @throws ContributorException if a function or an objective type fails
   * @throws java.util.concurrent.CancellationException if the time limit passes first, or the
   *     thread is interrupted
   */
  Explanation explain(Problem problem, Options options);

  /** Returns the functions and objective types that this solver knows. */
  Catalog catalog();
}
