package org.cleave.report.internal.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.report.internal.Runs;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.text.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The web page of a run. */
class HtmlReportTest {
  @Test
  void thePageHoldsTheSummaryAndFourPicturesAndLoadsNothing(@TempDir Path folder)
      throws IOException {
    Run run = Runs.solveBowl();
    HtmlReport.write(run, Runs.ORIGIN, folder.resolve("run.html"));
    String page = Files.readString(folder.resolve("run.html"));
    assertTrue(page.contains("<dd>Optimal</dd>"));
    assertTrue(page.contains("<dt>Nodes</dt><dd>" + Numbers.count(run.latest().nodes())));
    assertEquals(4, Pattern.compile("<svg ").matcher(page).results().count());
    Stream.of("<script", "href=", "src=", "url(", "NaN", "Infinity")
        .forEach(part -> assertFalse(page.contains(part), part));
  }

  @Test
  void namesStayText() {
    Variable x = Variable.of("<script>\"&", 0, 4);
    Variable y = Variable.of("</svg><img>", 0, 4);
    String page = Runs.page(Runs.solve(Problem.minimize(x.times(y)).build(), 2, 8, 20));
    assertFalse(page.contains("<script>") || page.contains("<img>"));
    assertTrue(page.contains("<td>&lt;script&gt;&quot;&amp;</td>"));
    assertTrue(page.contains(">&lt;/svg&gt;&lt;img&gt;</text>"));
  }

  @Test
  void anInfeasibleProblemGetsAPageToo() {
    Problem problem = Problem.minimize(Variable.of("x", 1, 0)).build();
    String page = Runs.page(Runs.solve(problem, 1, 1, 10));
    assertTrue(page.contains("<dd>Infeasible</dd>"));
    assertTrue(page.contains("There is no point to show."));
    assertTrue(page.contains("--verdict: var(--cut)"));
    assertFalse(page.contains("<svg"));
  }

  @Test
  void aRunThatSplitNothingHasNoPlotAndSaysHowItWasMade() {
    String page = Runs.page(Runs.solve(Runs.bowl(), 2, 8, 1));
    assertFalse(page.contains("<svg"));
    Stream.of(
            "2030-01-02 03:04 +01:00",
            "Cleave 9.8.7",
            "gap 0.0001",
            "node limit 7",
            "&lt;b&gt;mine")
        .forEach(part -> assertTrue(page.contains(part), part));
  }

  @Test
  void theTreeNamesItsSplitsAndTheSearchHasStatistics() {
    Run run = Runs.solve(Runs.bowl(), 2, 8, 3);
    String page = Runs.page(run);
    assertTrue(page.contains(">x = 2</text>"));
    assertTrue(page.contains("<dt>Open nodes</dt><dd>2</dd>"));
    assertTrue(page.contains("<dt>Depth</dt><dd>1</dd>"));
  }
}
