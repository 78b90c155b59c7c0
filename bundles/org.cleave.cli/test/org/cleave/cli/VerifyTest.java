package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code cleave verify}. The rules themselves are tested with the checker. */
class VerifyTest {
  private static final String MODEL =
      "var x >= 0, <= 3; minimize cost: 2 * x - x^2; subject to least: x >= 1;";
  private static final String PROOF =
      "cleave-proof 1\nbound -3.25\npoint 3\nclose : 1 o 1 lx0 ux0\nend\n";

  @TempDir Path folder;

  @Test
  void aSolveWritesWhatVerifyAcceptsAndLogicIsSaidToBeLowered() throws IOException {
    String model = folder.resolve("a.nl").toString();
    Outcome.of("convert", file("a.mod", MODEL + "subject to gap: x <= 1.5 or x >= 4;"), model);
    String proof = folder.resolve("a.proof").toString();
    assertEquals(0, Outcome.of("solve", model, "--proof", proof).code());
    Outcome outcome = Outcome.of("verify", model, proof, "--json");
    assertEquals(0.75, Double.parseDouble(outcome.field("bound")), 1e-4);
    assertEquals("true", outcome.field("lowered"));
  }

  @Test
  void aSolveRefusesWhatHasNoRuleAtOnceAndSaysWhenItHasNoProof() throws IOException {
    String proof = folder.resolve("a.proof").toString();
    Outcome refused =
        Outcome.of("solve", file("a.mod", "var x; minimize cost: erf(x);"), "--proof", proof);
    assertEquals(2, refused.code());
    assertEquals("", refused.out());
    assertTrue(refused.err().contains("no rule for the function 'erf'"), refused.err());
    Outcome unbounded =
        Outcome.of("solve", file("b.mod", "var x; minimize cost: x;"), "--proof", proof);
    assertEquals(3, unbounded.code());
    assertTrue(unbounded.err().contains("no rule for an unbounded problem"), unbounded.err());
  }

  @Test
  void aConvertedModelIsSaidToBeTrusted() throws IOException {
    Outcome outcome = Outcome.of("verify", file("a.mod", MODEL), file("a.proof", PROOF));
    assertEquals(0, outcome.code(), outcome.toString());
    assertTrue(
        outcome
            .out()
            .startsWith("verified: no point that meets the model has a value below -3.25"));
    assertTrue(outcome.out().contains("that step is trusted"), outcome.out());
  }

  @Test
  void aTextNlFileIsReadAsItIs() throws IOException {
    String model = folder.resolve("a.nl.gz").toString();
    assertEquals(0, Outcome.of("convert", file("a.mod", MODEL), model).code());
    Outcome outcome = Outcome.of("verify", model, file("a.proof", PROOF), "--json");
    assertEquals(0, outcome.code(), outcome.toString());
    assertEquals(
        "{\"verified\": true, \"bound\": -3.25, \"infeasible\": false, \"objective\": -3.0,"
            + " \"miss\": 0.0, \"converted\": false, \"lowered\": false, \"steps\": 2, \"message\":"
            + " \"no point that meets the model has a value below -3.25\"}",
        outcome.out().strip());
  }

  @Test
  void infeasibilityHasNoBound() throws IOException {
    String model = file("a.mod", MODEL.replace("x >= 1", "x >= 4"));
    String proof = file("a.proof", "cleave-proof 1\ninfeasible\nclose : 1 lr0\nend");
    Outcome outcome = Outcome.of("verify", model, proof, "--json");
    assertEquals("true", outcome.field("infeasible"));
    assertEquals("null", outcome.field("bound"));
  }

  @Test
  void aProofForAnotherModelFailsAtItsStep() throws IOException {
    String model = file("a.mod", MODEL.replace("x^2", "x^2 - 0.5"));
    Outcome outcome = Outcome.of("verify", model, file("a.proof", PROOF), "--json");
    assertEquals(3, outcome.code());
    assertEquals("false", outcome.field("verified"));
    assertEquals("null", outcome.field("bound"));
    assertTrue(outcome.field("message").endsWith("a.proof:4: close: the sum falls short by 0.25"));
  }

  @Test
  void aFunctionWithoutARuleAndAMissingFileAreBadInput() throws IOException {
    String model = file("a.mod", "var x; minimize cost: erf(x);");
    Outcome outcome = Outcome.of("verify", model, file("a.proof", PROOF));
    assertEquals(2, outcome.code());
    assertTrue(outcome.out().contains("no rule for the function 'erf'"), outcome.toString());
    assertEquals(2, Outcome.of("verify", model, folder.resolve("none").toString()).code());
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
