package org.cleave.core.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.cleave.engine.Catalog;
import org.cleave.engine.Contribution;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.io.ModelException;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;

/** What is built in arrives as services, just as it does on a plain class path. */
class BuiltInServicesTest {
  /** A model and its optimum. Each type takes only some. */
  private record Sample(String model, double optimum) {}

  private static final List<Sample> SAMPLES =
      List.of(
          new Sample(
              """
              var x >= 0, <= 4; var y >= 0, <= 4; var z >= 0, <= 4;
              minimize cost: (x - 1)^2 - (y - 1)^2 - 2 * (z - 1.5)^2;
              subject to budget: x + y + z <= 6;
              """,
              -13.5),
          new Sample(
              """
              var x >= 0, <= 1; var y >= 0, <= 1;
              maximize distance: sum {k in 1..9} sqrt((x - 3 * k)^2 + (y - 4 * k)^2) / 45;
              """,
              5),
          new Sample(
              """
              var x {1..8} >= 0, <= 1;
              maximize changesAndOnes: sum {i in 1..7} (x[i] - x[i + 1])^2 + sum {i in 1..8} x[i]^2;
              """,
              11));

  private final Catalog catalog = Equinox.service(Catalog.class);

  @Test
  void everyListedFunctionIsAService() throws IOException {
    assertEquals(listed(MathFunction.class), registered(catalog.functions()));
    assertEquals("org.cleave.model", Equinox.function("exp").orElseThrow().provider());
  }

  @Test
  void everyListedObjectiveTypeIsAService() throws IOException {
    assertEquals(listed(ObjectiveType.class), registered(catalog.objectiveTypes()));
  }

  /** A package that a manifest fails to import shows only when its code runs in OSGi. */
  @Test
  void everyObjectiveTypeSolves() throws Exception {
    assertFalse(catalog.objectiveTypes().isEmpty());
    for (Contribution<ObjectiveType> type : catalog.objectiveTypes()) {
      assertSolvesASample(type.name());
    }
  }

  @Test
  void objectiveTypesGoAndComeWithTheirBundle() throws Exception {
    Bundle dc = Platform.getBundle("org.cleave.dc");
    dc.stop(Bundle.STOP_TRANSIENT);
    try {
      assertTrue(Equinox.type("dc").isEmpty());
    } finally {
      dc.start(Bundle.START_TRANSIENT);
    }
    assertEquals("org.cleave.dc", Equinox.type("dc").orElseThrow().provider());
  }

  @Test
  void theExampleClientGetsTheSolver() throws Exception {
    Example.CLIENT.start();
    try {
      DoubleUnaryOperator cost = Equinox.service(DoubleUnaryOperator.class);
      assertEquals(2.5 * 64, cost.applyAsDouble(64), 0.02);
      assertEquals(30 * 10 + 2.5 * 50, cost.applyAsDouble(150), 0.05);
      assertThrows(IllegalArgumentException.class, () -> cost.applyAsDouble(201));
    } finally {
      Example.CLIENT.uninstall();
    }
  }

  private static void assertSolvesASample(String method) throws ModelException {
    List<String> refusals = new ArrayList<>();
    for (Sample sample : SAMPLES) {
      Problem problem = Equinox.read(sample.model());
      try {
        Result result = Equinox.solver().solve(problem, Options.builder().method(method).build());
        assertEquals(Status.OPTIMAL, result.status(), method);
        assertEquals(sample.optimum(), result.value(problem.objective()), 1e-2, method);
        return;
      } catch (UnsupportedProblemException refusal) {
        refusals.add(refusal.toString());
      }
    }
    fail("no sample suits " + method + ": " + refusals);
  }

  /** Returns the classes that the bundles list for {@link java.util.ServiceLoader}. */
  private static Set<String> listed(Class<?> service) throws IOException {
    Set<String> classes = new TreeSet<>();
    for (Bundle bundle : Equinox.context().getBundles()) {
      URL list = bundle.getEntry("META-INF/services/" + service.getName());
      if (list != null) {
        try (InputStream in = list.openStream()) {
          new String(in.readAllBytes(), UTF_8).lines().forEach(classes::add);
        }
      }
    }
    return classes;
  }

  private static <T> Set<String> registered(List<Contribution<T>> entries) {
    Set<String> classes = new TreeSet<>();
    entries.forEach(entry -> classes.add(entry.get().getClass().getName()));
    return classes;
  }
}
