package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the manual's Java samples that leave out their imports. */
class ManualSamplesTest {
  private static final String IMPORTS =
      "import java.util.*; import org.cleave.engine.*; import org.cleave.model.*;\n";

  @Test
  void theGuidesFunctionIsSolvedOver(@TempDir Path folder) throws Exception {
    JavaSources.compile(folder, "Huber", IMPORTS + sampleOf("docs/contributing-types.md"));
    try (URLClassLoader loader = loaderOf(folder)) {
      var huber = (MathFunction) loader.loadClass("Huber").getConstructor().newInstance();
      Variable x = Variable.of("x", -3, 2);
      Result result = Solver.create().solve(Problem.maximize(huber.of(x)).build());
      assertEquals(Status.OPTIMAL, result.status());
      assertEquals(2.5, result.objective().orElseThrow(), 1e-3);
    }
  }

  /** The least x²√y with x + y ≥ 5 is at x = 1, y = 4. */
  @Test
  void thePapersProblemIsSolvedAsStated(@TempDir Path folder) throws Exception {
    assertSampleSolves(2, "docs/method.md", folder);
  }

  @Test
  void theReadmesProblemIsSolved(@TempDir Path folder) throws Exception {
    assertSampleSolves(17, "README.md", folder);
  }

  private static void assertSampleSolves(double optimum, String page, Path folder)
      throws Exception {
    String program = "public class Page { public static Result run() {\n%s\nreturn result; }}";
    JavaSources.compile(folder, "Page", IMPORTS + program.formatted(sampleOf(page)));
    try (URLClassLoader loader = loaderOf(folder)) {
      var result = (Result) loader.loadClass("Page").getMethod("run").invoke(null);
      assertEquals(Status.OPTIMAL, result.status());
      assertEquals(optimum, result.objective().orElseThrow(), 1e-3);
    }
  }

  private static String sampleOf(String page) throws Exception {
    return String.join("", JavaSources.blocks(page, "java"));
  }

  private static URLClassLoader loaderOf(Path folder) throws Exception {
    return new URLClassLoader(
        new URL[] {folder.toUri().toURL()}, ManualSamplesTest.class.getClassLoader());
  }
}
