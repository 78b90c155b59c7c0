package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.cleave.io.internal.nl.NlOrder;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is written reads back as the same problem. */
class RoundTripTest {
  private static final double ROUNDING = 1e-9;

  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("cleave");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  @Property(tries = 200, seed = "1989")
  void anyProblemThroughModAndNl(@ForAll long seed) throws Exception {
    Problem problem = new RandomProblems(seed).problem(false);
    for (String name : List.of("m.mod", "m.nl")) {
      Problem copy = assertSameAfter(name, problem);
      assertEquals(List.copyOf(problem.start().values()), List.copyOf(copy.start().values()));
      assertEquals(problem.constraints().size(), copy.constraints().size());
    }
    assertEquals(
        NlOrder.arrange(problem).variables().toString(),
        assertSameAfter("m.nl.gz", problem).variables().toString());
  }

  @Property(tries = 200, seed = "1989")
  void aQuadraticProblemThroughEveryFormat(@ForAll long seed) throws Exception {
    Problem problem = new RandomProblems(seed).problem(true);
    for (String name : List.of("m.lp", "m.mps", "m.mod.gz", "m.nl")) {
      assertSameAfter(name, problem);
    }
  }

  @Property(tries = 5000, seed = "1989")
  void aNumberIsExact(@ForAll long seed) throws ModelException {
    Random random = new Random(seed);
    String digits =
        BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(25))
            .toPlainString();
    assertEquals(
        Double.parseDouble(digits),
        Models.read("mod", "var x >= " + digits + ";").variables().get(0).lower());
  }

  @Test
  void aRefusalLeavesTheEarlierFileAndNoOther(@TempDir Path place) throws IOException {
    Path file = Files.writeString(place.resolve("m.lp"), "earlier");
    Variable x = Variable.free("x");
    Problem cubic = Problem.minimize(x).subjectTo(x.pow(3).atMost(1).named("cube")).build();
    assertTrue(
        assertThrows(ModelException.class, () -> ModelWriter.create().write(cubic, file))
            .reason()
            .startsWith("the constraint cube is not quadratic"));
    Problem far = Problem.minimize(Variable.of("y", -1e25, 0)).build();
    assertTrue(
        assertThrows(ModelException.class, () -> ModelWriter.create().write(far, file))
            .reason()
            .contains("would be read as infinite"));
    assertEquals("earlier", Files.readString(file));
    assertArrayEquals(new String[] {"m.lp"}, place.toFile().list());
  }

  private Problem assertSameAfter(String name, Problem given) throws Exception {
    ModelWriter.create().write(given, folder.resolve(name));
    Problem problem = name.contains(".nl") ? NlOrder.arrange(given) : given;
    Problem copy =
        ModelReader.create().withFunctions(List.of(new Twice())).read(folder.resolve(name));
    assertEquals(problem.sense(), copy.sense());
    assertEquals(bounds(problem), bounds(copy), name);
    List<Double> expected = values(problem);
    List<Double> actual = values(copy);
    assertEquals(expected.size(), actual.size(), name);
    for (int k = 0; k < expected.size(); k++) {
      assertEquals(
          expected.get(k), actual.get(k), ROUNDING * Math.max(1, Math.abs(expected.get(k))), name);
    }
    return copy;
  }

  private static List<List<Object>> bounds(Problem problem) {
    return problem.variables().stream()
        .map(
            x ->
                x.isInteger()
                    ? List.<Object>of(Math.ceil(x.lower()) + 0.0, Math.floor(x.upper()) + 0.0, true)
                    : List.<Object>of(x.lower(), x.upper(), false))
        .toList();
  }

  /** The objective and the slack of each finite side, at a point that tells the variables apart. */
  private static List<Double> values(Problem problem) {
    ToDoubleFunction<Variable> point = x -> Math.sin(1 + problem.variables().indexOf(x));
    List<Double> values = new ArrayList<>(List.of(problem.objective().valueAt(point)));
    for (Constraint row : problem.constraints()) {
      double body = row.body().valueAt(point);
      values.addAll(List.of(body - row.lower(), row.upper() - body));
    }
    values.removeIf(value -> value == Double.POSITIVE_INFINITY);
    return values;
  }
}
