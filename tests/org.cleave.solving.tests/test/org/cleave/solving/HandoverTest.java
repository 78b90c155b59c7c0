package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.Options;
import org.cleave.engine.Progress;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Status;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search that stops gaining says so, and hands over to the next method. */
class HandoverTest {
  /** The secants span the whole box, of which the rows allow only a corner. */
  private static final Problem CAPPED =
      Texts.read(
          "var a{1..8} in [0,3]; var b in [0,1]; maximize f: sum{i in 1..8} a[i]^2;"
              + " s.t. cap{i in 1..8}: a[i]^2 + b <= 1;");

  private final List<String> warnings = new ArrayList<>();
  private final List<Progress> reports = new ArrayList<>();

  private final SolveListener listener =
      new SolveListener() {
        @Override
        public void warned(String message) {
          warnings.add(message);
        }

        @Override
        public void progressed(Progress progress) {
          reports.add(progress);
        }
      };

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theNextMethodFinishesWithThePointAndTheBound(int threads) {
    Options options = Options.builder().threads(threads).nodeLimit(200_000).build();
    Result result = Texts.SOLVER.solve(CAPPED, options, listener);
    Texts.assertProves(8, CAPPED, result);
    String first = Texts.SOLVER.explain(CAPPED, options).method();
    assertTrue(
        warnings.contains(first + " has stopped gaining, so " + result.method() + " takes over"));
    for (int i = 1; i < reports.size(); i++) {
      assertTrue(reports.get(i).nodes() >= reports.get(i - 1).nodes());
    }
  }

  @Test
  void aSearchOverIntegersChangesItsMethodToo() {
    Problem switched =
        Texts.read(
            """
            var a{1..18} in [0,3]; var y binary;
            maximize f: sum{i in 1..8} a[i]^2 + y / 2 - sum{i in 9..18} a[i];
            s.t. cap: sum{i in 1..8} a[i]^2 + y <= 8;
            s.t. rest: sum{i in 9..18} a[i]^2 + y <= 4;
            s.t. some: sum{i in 9..18} a[i] + a[1] + y >= 1;
            """);
    Options options = Options.builder().threads(1).nodeLimit(200_000).build();

    Result result = Texts.SOLVER.solve(switched, options, listener);

    Texts.assertProves(8, switched, result);
    assertTrue(
        warnings.contains("dc has stopped gaining, so " + result.method() + " takes over"),
        warnings::toString);
  }

  @Test
  void aMethodThatGainsSteadilyYieldsToAFasterOne() {
    Problem spread =
        Texts.read(
            """
      var x{1..3} in [0,1]; var y{1..3} in [0,1];
      maximize o: sum{i in 1..3, j in i+1..3} sqrt((x[i] - x[j])^2 + (y[i] - y[j])^2);
      s.t. disc{i in 1..3}: (x[i] - 0.5)^2 + (y[i] - 0.5)^2 <= 0.25;
      """);
    Options options = Options.builder().threads(1).nodeLimit(18_000).build();

    Texts.assertProves(1.5 * Math.sqrt(3), spread, Texts.SOLVER.solve(spread, options, listener));
  }

  @Test
  void aNamedMethodIsNeverReplaced() {
    Result result =
        Texts.SOLVER.solve(
            CAPPED, Options.builder().method("dc").threads(1).nodeLimit(9000).build());
    assertEquals(Status.NODE_LIMIT, result.status());
    assertEquals("dc", result.method());
  }

  @Test
  void checkpointsOnEitherSideOfAHandoverResume(@TempDir Path scratch) {
    Path file = scratch.resolve("search");
    Options.Builder options = Options.builder().threads(1).checkpoint(file);
    assertEquals(
        Status.NODE_LIMIT, Texts.SOLVER.solve(CAPPED, options.nodeLimit(50).build()).status());
    Result handed = Texts.SOLVER.solve(CAPPED, options.resume(file).nodeLimit(200_000).build());
    assertNotEquals("dc", handed.method());

    Result again = Texts.SOLVER.solve(CAPPED, options.nodeLimit(0).build(), listener);
    Texts.assertProves(8, CAPPED, again);
    assertEquals(handed.method(), again.method());
    assertEquals(handed.nodes(), again.nodes());
    assertEquals(List.of(), warnings);
  }

  @Test
  void aBoundThatStaysInfiniteNamesTheVariable() {
    Problem wide =
        Texts.read("var b in [0,1]; var far; minimize f: far*(sin(b)^2 + cos(b)^2 - 1);");
    Texts.SOLVER.solve(wide, Options.builder().threads(1).nodeLimit(2100).build(), listener);
    assertEquals(1, warnings.size(), warnings::toString);
    assertTrue(
        warnings.get(0).matches("the bound is still infinite; give far finite bounds"),
        warnings::toString);
  }
}
