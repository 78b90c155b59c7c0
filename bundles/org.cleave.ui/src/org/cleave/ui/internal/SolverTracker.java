package org.cleave.ui.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cleave.engine.Contribution;
import org.cleave.engine.Solver;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.MathFunction;
import org.eclipse.core.runtime.ListenerList;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/** Follows the solver service, and tells listeners when it or its catalog changes. */
public final class SolverTracker extends ServiceTracker<Solver, Solver> {
  private final ListenerList<Runnable> listeners = new ListenerList<>();
  private final Runnable relay = this::changed;
  private final List<Solver> present = new CopyOnWriteArrayList<>();

  SolverTracker(BundleContext context) {
    super(context, Solver.class, null);
  }

  public Optional<Solver> find() {
    return present.stream().findFirst();
  }

  public List<Contribution<MathFunction>> functions() {
    return find().map(solver -> solver.catalog().functions()).orElse(List.of());
  }

  public List<MathFunction> mathFunctions() {
    return functions().stream().map(Contribution::get).toList();
  }

  public List<Contribution<ObjectiveType>> objectiveTypes() {
    return find().map(solver -> solver.catalog().objectiveTypes()).orElse(List.of());
  }

  /** Adds a listener, which runs on whichever thread made the change. */
  public void addListener(Runnable listener) {
    listeners.add(listener);
  }

  public void removeListener(Runnable listener) {
    listeners.remove(listener);
  }

  @Override
  public @Nullable Solver addingService(ServiceReference<Solver> reference) {
    Solver solver = super.addingService(reference);
    if (solver != null) {
      solver.catalog().addListener(relay);
      present.add(solver);
      changed();
    }
    return solver;
  }

  @Override
  public void removedService(ServiceReference<Solver> reference, Solver solver) {
    solver.catalog().removeListener(relay);
    present.remove(solver);
    super.removedService(reference, solver);
    changed();
  }

  private void changed() {
    listeners.forEach(Runnable::run);
  }
}
