package org.cleave.check.internal;

import static org.cleave.check.internal.Texts.nl;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Steps that are wrong in a way that sampling would miss, and files that are damaged. */
class RefusalTest {
  /** x0 in [−1, 2], x1 free, x2 in [0, 1], x3 whole in [0, 5]; x1 ≥ 0.1 · x0. */
  private static final String MODEL = nl("0 -1 2,3,0 0 1,0 0 5", 1, "v1", "2 0: o1 v1 o2 n0.1 v0");

  private static final Sample VALID = Sample.all().get(1);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          define y0 log x0 | may be undefined
          define y0 log x2 | may be undefined
          define y0 pow x0 0.5 | may be undefined
          define y0 pow x2 -1 | may be undefined
          define y0 tan x0 | may be undefined
          define y0 atanh x2 | may be undefined
          define y0 acosh x0 | may be undefined
          define y0 : 1 y0 1 | the number of a defined column
          define y1 : 1 x0 | the next column is y0
          define y0 erf x0 | no function 'erf'
          sum f0 : 1 x1 -0.10000000000000001 x0 : 1 lr0 | falls short
          sum f0 : 1.00000000000000000001 x1 -0.1 x0 : 1 lr0 | falls short
          sum f0 : 1e-300 x1 5 | nothing bounds the leftover
          sum f0 : -1 x2 : -1 lx2 | negative weight
          sum f0 : -1e-400 x2 : -1e-400 lx2 | negative weight
          sum f0 : 1 x0 x2 : 1 x0 lx2 | only an equation
          sum f0 : 1 x1 : 1 lx1 | x1 has no lower bound
          sum f0 : 1 x1 : 1 ur0 | row 0 has no upper side
          sum f0 : 1 x0 : 1 f0 | no fact f0
          equal f0 : 1 x2 : 1 lx2 | only from equations
          equal f0 : 1e-400 x2 | not the same
          round f0 : 1 x3 -1 | falls short
          round f0 : 1 x2 -1 : 1 lx2 | not whole
          round f0 : 1 x3 -0.5 | not whole
          close : 1 lx2 1 ux2 | falls short
          close : 0 lx2 | falls short
          close | falls short
          split x2 <= 0;close : 1 ux2 | falls short
          curve f0 x0 : 1 x0 x0 -0.2 x0 0.009999999999999999 | not shown for x0
          curve f0 x1 : 1e300 -1e-300 x1 | not shown for x1
          define y0 abs x0;curve f0 x0 1 : 1 y0 0.5 x0 -0.1 | x0
          define y0 abs x0;curve f0 x0 : 1 y0 -0.5 | negative at x0 = 0.0
          define y0 : 1 x2 x2 1 x0;split y0 >= 0;define y1 pow y0 0.5;norm f0 y1 : 1 x2 | may be negative
          split x2 <= 0.5;sum f0 : 0.5 -1 x2;else;sum f1 : 1 : 1 f0 | no fact f0
          split x2 <= 0.5;sum f0 : 0.5 -1 x2;else;sum f0 : 1 x2;join;sum f1 : 1 : 1 f0 | no fact f0
          split x2 <= 0.5;else;sum f0 : 1 x2 -0.5;join;sum f1 : 1 : 1 f0 | no fact f0
          split x2 <= 2;define y0 : 1;sum f0 : 1 y0;else;join;define y0 : -1;close : 1 f0 | no fact f0
          split x2 <= 2;define y0 : 1;sum f0 : 1 : 1 dy0;else;join;define y0 : 2;equal f0 : 1 : 1 dy0 | not the same
          split x2 >= 1;define y0 log x2;else;define y0 log x2 | may be undefined
          split x2 >= 2 | not joined
          split x2 >= 2;join | no split awaits a join
          split x2 >= 2;else;else | no split awaits an else
          split x2 >= 2;else;join | without a contradiction
          split x2 <= 1 1 | expected the line's end
          curve f0 x0 : -1 x0 x0 3 | not shown for x0
          define y0 : 1 x2 x2;define y1 pow y0 0.5;norm f0 y1 : 1.001 x2 | too steep
          define y0 : 1 x1 x2;split y0 >= 0;narrow x1 : 1 ly0 -1 dy0;sum f0 : 1 x1 | nothing bounds
          split x2 <= 2;define y0 : 1;equal f0 : 1 y0 -1;else;join;define y0 : 2;equal f0 : 1 y0 -1 | not the same
          split x2 <= 2;define y0 exp x0;else;join;define y0 sin x0;define y1 exp x0;equal f0 : 1 y0 -1 y1 | not the same
          split x2 <= 0.5;else;sum f0 : 1 x2 -0.50001 | falls short
          split x3 >= 2.5;else;sum f0 : 1.9 -1 x3 | falls short
          curve f0 x3 : 1 x3 x3 -6 x3 8.5 | not shown for x3 in [3.0, 3.0]
          assume f0 : -1 | no such rule
          point 1 2 | each variable needs one value
          """)
  void aWrongStepIsRefusedWithItsCause(String steps, String cause) {
    Verdict verdict = Texts.verify(MODEL, Texts.proof("bound 0", steps.replace(';', '\n')));
    assertEquals(Verdict.Outcome.REJECTED, verdict.outcome());
    assertTrue(verdict.message().contains(cause), verdict.message());
    assertTrue(verdict.steps() >= steps.split(";").length - 1, verdict.message());
  }

  /** 1/x falls on both sides of its pole, so its value at the right end proves nothing. */
  @Test
  void aCurveIsNotFollowedAcrossAPole() {
    String model = nl("0 -1 2", 0, "o3 n1 v0");
    String proof = Texts.proof("bound -1", "curve f0 x0 : 1 x1\nclose : 1 o 1 f0");
    assertTrue(Texts.verify(model, proof).message().startsWith("proof:3: curve: it is not shown"));
  }

  /** In doubles, 0.1 + 0.2 is above 0.3. */
  @Test
  void aPointThatIsFeasibleInDecimalsIsNotLost() {
    String model = nl("4 0.1,4 0.2", 0, "n0", "1 0.3: o0 v0 v1");
    String proof = Texts.proof("infeasible", "narrow x0 x1 : 1 ur0\nclose : 1 ur0");
    assertFalse(Texts.verify(model, proof).isVerified());
    assertTrue(Texts.verify(model.replace("0.3", "0.29999999999999"), proof).isVerified());
  }

  @Test
  void theRestOfAClosedSideIsPassedOver() {
    String steps = "split x0 <= -1\nsplit x0 <= 3\nclose\nelse\nclose\njoin\nelse\n%sjoin";
    String proof = Texts.proof(VALID.claim(), steps.formatted(VALID.steps()));
    assertTrue(Texts.verify(VALID.model(), proof).isVerified());
  }

  @Test
  void aZippedProofMustBeWhole() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(bytes)) {
      Texts.stream(VALID.proof()).transferTo(zip);
    }
    byte[] whole = bytes.toByteArray();
    assertTrue(verify(new ByteArrayInputStream(whole)).isVerified());
    for (int length = 0; length < whole.length; length++) {
      Verdict verdict = verify(new ByteArrayInputStream(Arrays.copyOf(whole, length)));
      assertEquals(Verdict.Outcome.REJECTED, verdict.outcome());
    }
  }

  @ParameterizedTest
  @CsvSource({"0, a word is too long", "32, a line is too long"})
  void anEndlessFileIsRefused(int filler, String cause) {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return filler;
          }
        };
    assertEquals("proof:1: " + cause, verify(endless).message());
  }

  @Test
  void hugeStepsAreRefusedBeforeTheirWork() {
    String square = " [" + " 1 x0".repeat(500) + " ]";
    Verdict wide = verify(Texts.stream(Texts.proof("infeasible", "close : 1" + square + square)));
    assertEquals("proof:3: close: the products have too many terms", wide.message());
    Verdict deep =
        verify(Texts.stream(Texts.proof("infeasible", "split x0 <= 1\n".repeat(200_000))));
    assertTrue(deep.message().endsWith("nested too deeply"), deep.message());
  }

  private static Verdict verify(InputStream proof) {
    return Verifier.verify(Texts.stream(VALID.model()), "model", proof, "proof");
  }
}
