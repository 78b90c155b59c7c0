package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.zip.GZIPInputStream;
import org.cleave.check.internal.Verdict;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;
import org.cleave.proof.ProofException;
import org.cleave.proof.Proofs;
import org.cleave.proof.internal.CheckedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of bound is written with its own rule, verified, and refused for a better model. */
class ProofsTest {
  private static final Options OPTIONS = Options.builder().threads(1).build();
  private static final String DENSE =
      """
      var x {1..9} >= 0, <= 1;
      minimize cost: sum {i in 1..9, j in 1..i} ((7 * i * j + i) mod 11 - 5) * x[i] * x[j] + sum {i in 1..9} (i mod 3 - 1) * x[i];
      subject to budget: sum {i in 1..9} (1 + i mod 4) * x[i] <= 11.3;
      subject to pair: x[1] + x[2] + x[5] = 1.1;
      """;

  private static final String WAVES =
      "var x {1..4} >= 0, <= 9; minimize cost: sum {i in 1..4, j in 1..4: i != j} (sin(x[i] - x[j] + i * i * j) + cos(x[i] - x[j] + i * i * j));";

  @TempDir Path folder;

  @Test
  void integersAreCutBySplitsOfWholeForms() throws Exception {
    String proof =
        provedOptimum(
            """
        var n {1..12} integer >= 0, <= 3; var s >= 0;
        maximize gain: sum {j in 1..12} (30.5 + 17 * j mod 13) * n[j] - 2 * s;
        subject to weight {i in 1..4}: sum {j in 1..12} (9 + (i * j * j + i) mod 17) * n[j] <= 151 + s / 3;
        """,
            OPTIONS);
    assertTrue(proof.contains("split y"));
  }

  @Test
  void productsAndQuotientsUseTheirBounds() throws Exception {
    provedOptimum(
        """
        var x >= 0.5, <= 4; var y >= 0.5, <= 4; var z >= 0, <= 3;
        minimize cost: x * y * z - 3 * x / (y + z) - z^2;
        subject to link: x * y + z = 3.3;
        """,
        OPTIONS);
  }

  @Test
  void curvesAreBoundedAsWholes() throws Exception {
    String proof =
        provedOptimum(
            "var x >= 0, <= 6; var y >= -2, <= 2; minimize cost: sin(3 * x) + x * log(x) + y^4 - 2 * y^2 + x * y;",
            OPTIONS);
    assertTrue(proof.contains("curve "), proof);
  }

  @Test
  void aConvexFormNeedsNoBounds() throws Exception {
    provedOptimum(
        "var x; var y; var z; minimize cost: x^2 + 1.1 * x * y + y^2 - y * z + 0.7 * z^2 + x - z;",
        OPTIONS);
  }

  @Test
  void equationsLendCurvatureToAConcaveSquare() throws Exception {
    String proof =
        provedOptimum(
            """
        var x {1..12} >= -1, <= 1; var y {1..3};
        minimize cost: sum {j in 1..12} 9 * (x[j] - sin(j) / 2)^2 - sum {k in 1..3} y[k]^2 + 1;
        subject to link {k in 1..3}: y[k] = 0.3 + sum {j in 1..12} cos(j * k) * x[j];
        """,
            OPTIONS);
    assertEquals(1, count("close", proof), proof);
  }

  @Test
  void aFormMayBeConvexOnlyWithinItsEquationsAndRangedRows() throws Exception {
    String proof =
        provedOptimum(
            """
        var x {1..5};
        minimize cost: 1 + sum {i in 1..5} x[i] * (x[i] + i / 9 - sum {j in 1..5} x[j]);
        subject to total: sum {j in 1..5} x[j] = 0.7;
        subject to span {j in 1..5}: -1 <= 2 * x[j] <= 3;
        """,
            OPTIONS);
    assertEquals(1, count("close", proof), proof);
  }

  @Test
  void aProductThatARowCancelsIsNotMultipliedOut() throws Exception {
    String product = "(x[1] + x[2] - 0.1) * (x[1] + 1.2 * x[2] + 0.1) + (x[1] - 2 * x[2])^2";
    String proof =
        provedOptimum(
            "var x {1..2} >= -1, <= 1; var y >= 0, <= 1; minimize cost: 2 + y + "
                + product
                + "; subject to least: y + "
                + product
                + " >= 1.5;",
            OPTIONS);
    assertEquals(0, count("expand", proof), proof);
  }

  @Test
  void leastSquaresSpareCurvatureForTheirKinks() throws Exception {
    String proof =
        provedOptimum(
            """
        var b {1..8} >= -5, <= 5;
        minimize cost: sum {i in 1..20} (sum {k in 1..8} sin(i * k * k + k) * b[k] - cos(i) - sin(i + 1))^2 + 3 * sum {k in 1..8} min(abs(b[k]), 0.3);
        """,
            OPTIONS);
    assertTrue(count("close", proof) < 20, proof);
  }

  @Test
  void fewVariablesAreSplitBeforeTheirManyForms() throws Exception {
    String proof =
        provedOptimum(
            """
        var c {1..2} >= 0, <= 10;
        minimize cost: sum {i in 1..12} min((c[1] - 7 * i mod 10.3)^2, (c[2] - 7 * i mod 10.3)^2);
        """,
            OPTIONS);
    assertTrue(count("split x0 ", proof) > 0 && count("split x1 ", proof) > 0, proof);
  }

  @Test
  void theSemidefiniteBoundTakesFixedBinariesAndAnObjectiveVariable() throws Exception {
    String proof =
        provedOptimum(
            """
        var x {1..14} binary; var t;
        minimize cost: t;
        subject to defined: 2 * t = sum {i in 1..14, j in 1..i} ((7 * i * j + i) mod 11 - 4.7) * x[i] * x[j];
        subject to first: x[1] + x[2] >= 2;
        subject to half: sum {i in 1..14} x[i] = 7;
        """,
            OPTIONS.toBuilder().method("quadratic").build());
    assertTrue(proof.contains(" [ ") && count("close", proof) < 20, proof);
  }

  @Test
  void aNormHasItsOwnRule() throws Exception {
    String proof =
        provedOptimum(
            "var x >= -9, <= 9; var y >= -9, <= 9; minimize cost: sum {k in 1..5} sqrt((x - k)^2 + (y - k^2 mod 7)^2);",
            OPTIONS);
    assertTrue(proof.contains("norm f"), proof);
  }

  @Test
  void theSemidefiniteBoundIsASumOfSquares() throws Exception {
    String proof = provedOptimum(DENSE, OPTIONS.toBuilder().method("quadratic").build());
    assertTrue(proof.contains(" [ ") && !proof.contains("sum "), proof);
  }

  @Test
  void logicIsProvedAsLowered() throws Exception {
    provedOptimum(
        "var x >= 0; var y >= 0, <= 5; minimize cost: x + 2 * y; subject to either: x >= 3 or y >= 2;",
        OPTIONS);
  }

  @Test
  void infeasibilityIsProved() throws Exception {
    Problem problem =
        read(
            "var x; var y; minimize cost: x; subject to a: x^2 + y^2 <= 1; subject to b: x * y >= 0.51;");
    assertEquals(
        Double.POSITIVE_INFINITY,
        Proofs.write(problem, Solver.create().solve(problem, OPTIONS), OPTIONS, proof()));
    Verdict verdict = verify(problem);
    assertTrue(verdict.isVerified() && verdict.bound().isEmpty(), verdict.text());
  }

  @Test
  void aStoppedSearchProvesTheBoundThatItReached() throws Exception {
    Problem problem =
        read(
            "var x {1..6} >= 0, <= 9; minimize cost: sum {i in 1..6, j in 1..i} sin(x[i] - x[j] + i * j);");
    Options options = OPTIONS.toBuilder().nodeLimit(1).build();
    Result result = Solver.create().solve(problem, options);
    assertEquals(Status.NODE_LIMIT, result.status());
    Proofs.write(problem, result, options, proof());
    assertEquals(result.bound(), verify(problem).bound().orElseThrow(), 1e-6);
  }

  @Test
  void aStoppedSearchWithNoTimeLeftProvesTheRangeOfItsObjective() throws Exception {
    Problem problem = read(WAVES);
    Result result = stopped(problem);
    assertTrue(result.bound() > -20, result::toString);
    double bound =
        Proofs.write(
            problem, result, OPTIONS.toBuilder().timeLimit(Duration.ZERO).build(), proof());
    assertEquals(-24, bound, 1e-3);
    assertEquals(bound, verify(problem).bound().orElseThrow(), 1e-12);
  }

  @Test
  void aMinimumIsNoLessThanTheLeastOfItsArguments() throws Exception {
    String proof =
        provedOptimum(
            """
        var x {1..3} >= -9, <= 9;
        minimize cost: 1 + sum {i in 1..3} min {k in 1..3} (x[k] - i)^2 - max(-x[1]^2, -(x[2] - 2)^2);
        """,
            OPTIONS);
    assertEquals(1, count("close", proof), proof);
  }

  @Test
  void aBoundOutOfReachIsApproachedFromBelow() throws Exception {
    Problem problem = read(WAVES);
    Result tooHigh =
        stopped(
            Problem.minimize(problem.objective().plus(21)).variables(problem.variables()).build());
    assertTrue(tooHigh.bound() > 0, tooHigh::toString);
    double bound = Proofs.write(problem, tooHigh, OPTIONS, proof());
    assertTrue(
        bound > -20 && bound < tooHigh.objective().orElseThrow() - 21,
        "the range starts at -24: " + bound);
    assertEquals(bound, verify(problem).bound().orElseThrow(), 1e-12);
  }

  @Test
  void whatHasNoRuleIsNamedAndLeavesTheFile() throws Exception {
    Files.writeString(proof(), "earlier");
    Problem problem = read("var x >= 0, <= 1; minimize cost: erf(x);");
    Result result = Solver.create().solve(problem, OPTIONS);
    String message =
        assertThrows(ProofException.class, () -> Proofs.write(problem, result, OPTIONS, proof()))
            .getMessage();
    assertEquals("there is no rule for the function 'erf'", message);
    assertEquals("earlier", Files.readString(proof()));
  }

  @Test
  void aFalseResultGetsNoProof() throws Exception {
    Result other = Solver.create().solve(read("var x >= 1, <= 0; minimize cost: x;"), OPTIONS);
    Problem problem =
        read("var n integer >= 0, <= 3; minimize cost: n; subject to least: 2 * n >= 3;");
    assertThrows(ProofException.class, () -> Proofs.write(problem, other, OPTIONS, proof()));
    try (var files = Files.list(folder)) {
      assertEquals(0, files.count());
    }
  }

  private static Result stopped(Problem problem) {
    Result result = Solver.create().solve(problem, OPTIONS.toBuilder().nodeLimit(1).build());
    assertEquals(Status.NODE_LIMIT, result.status());
    return result;
  }

  private static long count(String rule, String proof) {
    return proof.lines().filter(line -> line.startsWith(rule)).count();
  }

  private String provedOptimum(String model, Options options) throws Exception {
    Problem problem = read(model);
    Result result = Solver.create().solve(problem, options);
    double value = result.objective().orElseThrow();
    double bound = Proofs.write(problem, result, options, proof());
    Verdict verdict = verify(problem);
    assertTrue(verdict.isVerified(), verdict.text());
    assertEquals(bound, verdict.bound().orElseThrow(), 1e-12);
    assertEquals(value, bound, 1e-4 * Math.abs(value));
    assertEquals(value, verdict.witness().orElseThrow().objective(), 1e-9);
    assertFalse(
        verify(read(model.replace("cost: ", "cost: -0.1 + ").replace("gain: ", "gain: 0.1 + ")))
            .isVerified());
    try (InputStream text = new GZIPInputStream(Files.newInputStream(proof()))) {
      return new String(text.readAllBytes(), StandardCharsets.US_ASCII);
    }
  }

  private Verdict verify(Problem problem) throws IOException, ModelException {
    try (CheckedModel model = CheckedModel.converted(problem)) {
      return model.verify("model", proof());
    }
  }

  private Path proof() {
    return folder.resolve("model.proof");
  }

  private static Problem read(String text) throws ModelException {
    return ModelReader.create().read("model.mod", text);
  }
}
