package org.cleave.core.tests;

import static org.cleave.core.tests.Equinox.await;
import static org.cleave.core.tests.Equinox.function;
import static org.cleave.core.tests.Equinox.read;
import static org.cleave.core.tests.Equinox.solver;
import static org.cleave.core.tests.Equinox.type;
import static org.cleave.core.tests.Example.CONTRIBUTION;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.cleave.engine.Contribution;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.io.ModelException;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LogReaderService;

/** Installs, uses, stops, updates and removes the example's function and objective type. */
class ContributionTest {
  /** Concave, so least at an end: x = 3. */
  private static final String SOFTPLUS_MODEL =
      "var x >= -2, <= 3; minimize cost: 0.5 * x - softplus(x);";

  private static final double SOFTPLUS_OPTIMUM = 1.5 - Math.log(1 + Math.exp(3));

  private static final String FUNCTION_ELEMENT =
      "<function class=\"org.cleave.example.contribution.Softplus\"/>";

  @AfterEach
  void removeTheExample() throws Exception {
    CONTRIBUTION.uninstall();
    await("softplus to go", () -> function("softplus").isEmpty());
  }

  @Test
  void aFunctionComesByExtensionPointAndGoesWithItsBundle() throws Exception {
    assertSoftplusIsMissing();
    install();
    assertEquals(CONTRIBUTION.symbolicName(), function("softplus").orElseThrow().provider());
    assertSoftplusSolves();

    removeTheExample();
    assertSoftplusIsMissing();
  }

  @Test
  void anObjectiveTypeComesByServiceAndGoesWithItsBundle() throws Exception {
    RandomProduct product = RandomProduct.small(1);
    install();
    assertEquals(CONTRIBUTION.symbolicName(), type("product").orElseThrow().provider());
    assertEquals("product", solver().solve(product.problem()).method());

    removeTheExample();
    Options named = Options.builder().method("product").build();
    Exception refusal =
        assertThrows(
            UnsupportedProblemException.class, () -> solver().solve(product.problem(), named));
    assertTrue(refusal.toString().contains("product"), refusal.toString());
  }

  @Test
  void theObjectiveTypeAgreesWithTheBestCorner() throws Exception {
    install();
    for (int seed = 0; seed < 100; seed++) {
      RandomProduct product = RandomProduct.small(seed);
      Result result =
          solver().solve(product.problem(), Options.builder().method("product").build());
      assertEquals(Status.OPTIMAL, result.status(), "seed " + seed);
      product.assertEnclosedBy(result);
    }
  }

  @Test
  void stoppingWithdrawsBothAndStartingRestoresThem() throws Exception {
    Bundle bundle = install();
    bundle.stop();
    assertTrue(type("product").isEmpty());
    await("softplus to go", () -> function("softplus").isEmpty());

    bundle.start();
    assertTrue(type("product").isPresent());
    await("softplus to return", () -> function("softplus").isPresent());
    assertSoftplusSolves();
  }

  @Test
  void anUpdateReplacesBoth() throws Exception {
    Bundle bundle = install();
    Contribution<MathFunction> oldFunction = function("softplus").orElseThrow();
    Contribution<ObjectiveType> oldType = type("product").orElseThrow();

    bundle.update(CONTRIBUTION.jar(xml -> xml.replace("/>", " serviceRanking=\"7\"/>")));
    await("the new softplus", () -> softplusHasRanking(7));
    assertFalse(oldFunction.isAvailable());
    assertFalse(oldType.isAvailable());
    assertSoftplusSolves();
    assertEquals("product", solver().solve(RandomProduct.small(1).problem()).method());
  }

  @Test
  void removalDuringASolveEndsItWithAValidBound() throws Exception {
    install();
    assertInterruptedBy(CONTRIBUTION::uninstall);

    RandomProduct product = RandomProduct.small(1);
    Result next = solver().solve(product.problem(), Options.builder().nodeLimit(50).build());
    assertNotEquals("product", next.method());
    product.assertEnclosedBy(next);
  }

  @Test
  void anUpdateDuringASolveEndsItAndServesTheNext() throws Exception {
    Bundle bundle = install();
    assertInterruptedBy(() -> bundle.update(CONTRIBUTION.jar(UnaryOperator.identity())));

    RandomProduct product = RandomProduct.small(1);
    Result next = solver().solve(product.problem());
    assertEquals("product", next.method());
    assertEquals(Status.OPTIMAL, next.status());
    product.assertEnclosedBy(next);
  }

  @Test
  void installingDuringASolveLeavesItAlone() throws Exception {
    Problem problem = read("var x >= -2, <= 3; minimize cost: x^4 - 4 * x^2;");
    Result result = solveDisturbed(problem, ContributionTest::install);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(-4, result.value(problem.objective()), 1e-3);
  }

  @Test
  void anObjectiveTypeComesByExtensionPointToo() throws Exception {
    String extension =
        """
        <extension point="org.cleave.extensions.objectiveTypes">
          <objectiveType class="org.cleave.example.contribution.ProductType"/>
        </extension></plugin>
        """;
    CONTRIBUTION.start(xml -> xml.replace("</plugin>", extension));
    String filter = "(" + Contribution.PROVIDER_PROPERTY + "=" + CONTRIBUTION.symbolicName() + ")";
    await("the type's service", () -> Equinox.has(ObjectiveType.class, filter));
  }

  @Test
  void faultyExtensionsAreLoggedByNameAndHarmNoOther() throws Exception {
    String faulty =
        """
        <function class="org.cleave.example.contribution.Missing"/>
        <function class="org.cleave.example.contribution.ProductType"/>
        <function class="org.cleave.example.contribution.Softplus" serviceRanking="high"/>
        """;
    List<String> log = new CopyOnWriteArrayList<>();
    LogListener listener = entry -> log.add(String.valueOf(entry.getMessage()));
    LogReaderService reader = Equinox.service(LogReaderService.class);
    reader.addLogListener(listener);
    try {
      CONTRIBUTION.start(xml -> xml.replace(FUNCTION_ELEMENT, faulty + FUNCTION_ELEMENT));
      String blame = CONTRIBUTION.symbolicName() + " contributes";
      for (String cause : List.of("Missing", "does not implement", "no whole number: high")) {
        await(cause, () -> log.stream().anyMatch(m -> m.contains(blame) && m.contains(cause)));
      }
    } finally {
      reader.removeLogListener(listener);
    }
    await("softplus", () -> function("softplus").isPresent());
    assertSoftplusSolves();
  }

  private static Bundle install() throws Exception {
    Bundle bundle = CONTRIBUTION.start();
    await("softplus", () -> function("softplus").isPresent());
    return bundle;
  }

  /** Solves, and makes a change when the search has found its first point. */
  private static Result solveDisturbed(Problem problem, Executable change) {
    AtomicBoolean changed = new AtomicBoolean();
    SolveListener listener =
        new SolveListener() {
          @Override
          public void improved(Incumbent incumbent) {
            if (!changed.getAndSet(true)) {
              assertDoesNotThrow(change);
            }
          }
        };
    Result result = solver().solve(problem, Options.builder().threads(1).build(), listener);
    assertTrue(changed.get());
    return result;
  }

  private static boolean softplusHasRanking(int ranking) {
    return Equinox.has(MathFunction.class, "(" + Constants.SERVICE_RANKING + "=" + ranking + ")")
        && function("softplus").isPresent();
  }

  private static void assertInterruptedBy(Executable change) {
    RandomProduct product = RandomProduct.endless();
    Result result = solveDisturbed(product.problem(), change);
    product.assertEnclosedBy(result);
    assertEquals(Status.INTERRUPTED, result.status());
    assertTrue(result.message().contains(CONTRIBUTION.symbolicName()), result.message());
  }

  private static void assertSoftplusSolves() throws ModelException {
    Problem problem = read(SOFTPLUS_MODEL);
    Result result = solver().solve(problem);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(SOFTPLUS_OPTIMUM, result.value(problem.objective()), 2e-4);
  }

  private static void assertSoftplusIsMissing() {
    ModelException refusal = assertThrows(ModelException.class, () -> read(SOFTPLUS_MODEL));
    assertTrue(refusal.reason().contains("softplus"), refusal.getMessage());
  }
}
