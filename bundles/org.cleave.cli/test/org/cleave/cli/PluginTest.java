package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.cleave.model.MathFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A function from a jar that is not on the class path. */
class PluginTest {
  private static final String SOURCE =
      """
      import org.cleave.model.*;
      public class Fee implements MathFunction {
        public String name() { return "fee"; }
        public boolean accepts(int count) { return count == 1; }
        public double value(double[] x) { return %s; }
        public double[] subgradient(double[] x) { return new double[] {-2 * x[0]}; }
        public Curvature curvature(int argument) { return Curvature.CONCAVE; }
      }
      """;

  @TempDir Path folder;

  private Outcome solveWith(String value, String service) throws IOException {
    JavaSources.compile(folder, "Fee", SOURCE.formatted(value));
    Path file = folder.resolve("fees.jar");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + MathFunction.class.getName()));
      jar.write(service.getBytes(StandardCharsets.UTF_8));
      jar.putNextEntry(new JarEntry("Fee.class"));
      jar.write(Files.readAllBytes(folder.resolve("Fee.class")));
    }
    Path model = folder.resolve("fee.mod");
    Files.writeString(model, "var x >= -1, <= 2; minimize f: fee(x) + x / 2;");
    return Outcome.of("solve", model.toString(), "--json", "--plugins=" + folder);
  }

  @Test
  void aModelCallsIt() throws IOException {
    assertEquals(-3, solveWith("-x[0] * x[0]", "Fee").number("objective"), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x[1]", "Double.NaN", "x[0] * x[0]"})
  void aFaultNamesItsJar(String value) throws IOException {
    Outcome outcome = solveWith(value, "Fee");
    assertEquals(1, outcome.code(), outcome.toString());
    assertTrue(outcome.err().contains("the function fee from fees.jar"), outcome.err());
  }

  @Test
  void aMissingClassIsNamed() throws IOException {
    Outcome outcome = solveWith("0", "Fees");
    assertEquals(1, outcome.code());
    assertTrue(outcome.err().contains("Fees not found"), outcome.err());
  }
}
