package org.cleave.check.internal;

import static org.cleave.check.internal.Texts.nl;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a model means to the checker, seen through its values at points. */
class NlReaderTest {
  /** Maximize v4 + x2 with v4 = 2 · x0 + x1², where x1 is an integer and x3 a binary. */
  private static final String FULL =
      """
      g3 1 1 0 # a comment
       4 1 1 1 0
       1 1
       0 0
       2 2 2
       0 0 0 1
       1 0 1 0 0
       1 1
       0 0
       1 0 0 0 0
      S0 1 priority
      1 7
      V4 1 0
      0 2
      o5
      v1
      n2
      C0
      v4
      O0 1
      v4
      x1
      0 1.5
      r
      0 1 20
      b
      0 -Infinity 3
      3
      2 0
      0 -4 4
      k3
      0
      0
      1
      J0 1
      2 0.5
      G0 1
      2 1
      """;

  @ParameterizedTest
  @CsvSource({
    "o1 v0 o16 v1, 2.5",
    "o3 o0 v0 v1 o1 v1 n0.75, 2",
    "o5 o0 v0 v1 n3, 15.625",
    "o5 v1 n-2, 0.25",
    "o5 v1 n70, 1180591620717411303424",
    "o5 o2 n4 v1 o3 n1 n3, 2",
    "o5 n4 v0, 2",
    "o5 v0 v1, 0.25",
    "o5 v0 n0, 1",
    "o77 o76 v1 n3, 64",
    "o78 n9 v0, 3",
    "o11 3 v1 n7 v0, 0.5",
    "o12 3 v0 v1 n1, 2",
    "o15 o1 v0 v1, 1.5",
    "o37 v0, 0.46211715726001",
    "o38 v0, 0.54630248984379",
    "o39 v0, 0.70710678118655",
    "o40 v0, 0.52109530549375",
    "o41 v0, 0.47942553860420",
    "o42 v0, -0.30102999566398",
    "o43 v0, -0.69314718055995",
    "o44 v0, 1.64872127070013",
    "o45 v0, 1.12762596520638",
    "o46 v0, 0.87758256189037",
    "o47 v0, 0.54930614433405",
    "o49 v0, 0.46364760900081",
    "o50 v0, 0.48121182505960",
    "o51 v0, 0.52359877559830",
    "o52 v1, 1.31695789692482",
    "o53 v0, 1.04719755119660"
  })
  void eachOperatorHasItsValue(String expression, double value) {
    assertEquals(value, at(nl("0 0.1 1,3", 0, expression), "0.5 2").objective(), 1e-13);
  }

  @ParameterizedTest
  @CsvSource({
    "1 2 3 1, 9, 0, ''",
    "1 4 6 1, 24, 1, row 0",
    "0 0 0 0, 0, 1, row 0",
    "3.5 0 0 0, 7, 0.5, a bound of x0",
    "1 0.25 0 0, 2.0625, 0.25, a whole value of x1",
    "1 0 0.25 0.5, 2.25, 0.5, a whole value of x3",
    "1 0 0 2, 2, 1, a bound of x3"
  })
  void aPointsMissIsNamed(String point, double value, double miss, String missed) {
    Verdict.Witness expected = new Verdict.Witness(value, miss, missed);
    assertEquals(expected, at(FULL, point));
    assertEquals(expected, at("\ufeff" + FULL.replace("\n", " \r\n"), point));
  }

  @Test
  void aPointOutsideADomainMissesIt() {
    assertEquals(
        new Verdict.Witness(0, 0.25, "the domain of x1"), at(nl("3", 0, "o39 v0"), "-0.25"));
  }

  @Test
  void aMaximumIsBoundedFromAbove() {
    String model = nl("0 0 1", 0, "v0").replace("O0 0", "O0 1");
    Verdict verdict = Texts.verify(model, Texts.proof("bound 1.2", "close : 1 o"));
    assertEquals("no point that meets the model has a value above 1.2", verdict.message());
    assertEquals(Math.nextUp(1.2), verdict.bound().orElseThrow());
    assertFalse(Texts.verify(model, Texts.proof("bound -1", "close : 1 o")).isVerified());
  }

  @ParameterizedTest
  @CsvSource({
    "o13 v0, floor",
    "o35 o22 v0 n1 n2 n3, if-then-else",
    "o48 v0 v0, atan2",
    "o5 v0 v0, a variable power",
    "o3 v0 n0, divided by zero",
    "v7, no variable 7",
    "nNaN, expected a number"
  })
  void anExpressionWithoutARuleIsRefusedByName(String expression, String cause) {
    assertRefused(nl("0 0 1", 0, expression), cause);
  }

  @Test
  void otherPartsWithoutARuleAreRefusedByName() {
    assertRefused(FULL.replace("priority", "sosno"), "special ordered sets");
    assertRefused(
        FULL.replace("S0 1", "F0 0 -1 huber\nS0 1"),
        "model:11: there is no rule for the function 'huber'");
    assertRefused(FULL.replace("0 1 20", "5 1 2"), "complementarity");
    assertRefused(FULL.replace("4 1 1 1 0", "4 1 1 1 0 1"), "logical constraints");
    assertRefused(FULL.replace("4 1 1 1 0", "4 1 2 1 0"), "several objectives");
    assertRefused(FULL.replace("v4", "v0"), "not used");
    assertRefused(FULL.replace("g3", "b3"), "not the text form");
    assertRefused(FULL + "C0\nn1\n", "given twice");
  }

  @Test
  void aFileThatIsCutShortIsRefused() {
    for (int end = FULL.indexOf('\n'); end < FULL.length() - 1; end = FULL.indexOf('\n', end + 1)) {
      assertRefused(FULL.substring(0, end), "");
    }
  }

  @Test
  void sumsMayNestDeeply() {
    assertEquals(50_000, at(nl("3", 0, "o0 v0 ".repeat(99_999) + "v0"), "0.5").objective());
  }

  private static Verdict.Witness at(String model, String point) {
    List<Constant> coordinates = Arrays.stream(point.split(" ")).map(Texts::number).toList();
    return Point.judge(Texts.read(model), coordinates);
  }

  private static void assertRefused(String model, String cause) {
    Verdict verdict = Texts.verify(model, "");
    assertEquals(Verdict.Outcome.BAD_INPUT, verdict.outcome(), model);
    assertTrue(verdict.message().contains(cause), verdict.message());
  }
}
