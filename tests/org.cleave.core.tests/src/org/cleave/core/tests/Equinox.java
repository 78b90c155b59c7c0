package org.cleave.core.tests;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.cleave.engine.Contribution;
import org.cleave.engine.Solver;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;

/** The running framework, as the tests use it. */
final class Equinox {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration PAUSE = Duration.ofMillis(10);

  private Equinox() {}

  static BundleContext context() {
    return FrameworkUtil.getBundle(Equinox.class).getBundleContext();
  }

  static <T> T service(Class<T> type) {
    ServiceReference<T> reference = context().getServiceReference(type);
    assertNotNull(reference, "no service " + type.getName());
    return context().getService(reference);
  }

  static boolean has(Class<?> service, String filter) {
    return !assertDoesNotThrow(() -> context().getServiceReferences(service, filter)).isEmpty();
  }

  static Solver solver() {
    return service(Solver.class);
  }

  static Optional<Contribution<MathFunction>> function(String name) {
    return named(name, solver().catalog().functions());
  }

  static Optional<Contribution<ObjectiveType>> type(String name) {
    return named(name, solver().catalog().objectiveTypes());
  }

  static Problem read(String model) throws ModelException {
    return ModelReader.create()
        .withFunctions(solver().catalog().mathFunctions())
        .read("test.mod", model);
  }

  /** Waits for something that the extension registry tells on a thread of its own. */
  static void await(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      assertTrue(System.nanoTime() - start < PATIENCE.toNanos(), "waited in vain for " + what);
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  private static <T> Optional<Contribution<T>> named(String name, List<Contribution<T>> entries) {
    return entries.stream().filter(entry -> entry.name().equals(name)).findFirst();
  }
}
