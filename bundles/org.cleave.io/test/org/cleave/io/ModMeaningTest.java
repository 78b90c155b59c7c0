package org.cleave.io;

import static org.cleave.io.Models.read;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cleave.model.Constraint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the operators, suffixes and decimals of a model mean. */
class ModMeaningTest {
  /** Each condition is tried at x = (1, 1, 3). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          exactly 2 {i in 1..3} (x[i] = 1) @ true
          exactly 1 {i in 1..3} (x[i] = 1) @ false
          !exactly 1 {i in 1..3} (x[i] = 1) @ true
          atmost 1 {i in 1..3} x[i] <= 1 @ false
          atmost 3 - 1 {i in 1..3} (x[i] <= 1) and x[3] = 3 @ true
          atleast x[3] {i in 1..3} (x[i] >= 1) @ true
          atleast 2 (x[1] = 3, {i in 2..3} x[i] = 3) @ false
          count (x[1] = 1, x[3] = 3) = 2 @ true
          numberof 1 in ({i in 1..3} x[i]) = 2 @ true
          numberof x[1] + 2 in (x[2], x[3], 3) >= 3 @ false
          x[1] <= numberof 'a' in ('a', 'b') @ true
          alldiff ({i in 2..3} x[i], 2) @ true
          alldiff (x[1], x[2]) @ false
          max({i in 1..3} x[i], 2) = card {i in 1..9: i > 6} @ true
          x[3] mod 2 < 1 @ false
          x[1] / 2 + 0.1 * x[3] < 0.8 @ false
          x[1] / 2 + 0.1 * x[3] < 0.9 @ true
          x[1] = 2 ==> x[3] = 0 else x[1] = 1 ==> x[3] = 3 else x[3] = 9 @ true
          x[1] = 2 ==> x[3] = 0 else x[1] = 3 ==> x[3] = 3 else x[3] = 9 @ false
          x[3] / 10 in 0 .. 1 by 0.1 @ true
          """)
  void aConditionHoldsWhereItShould(String condition, boolean holds) throws ModelException {
    Constraint row = read("mod", "var x{1..3} integer; c: " + condition + ";").constraint("c");
    double value = row.body().valueAt(x -> x.name().equals("x[3]") ? 3 : 1);
    assertEquals(holds, row.lower() <= value && value <= row.upper());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          0.3 / 0.1 @ 3
          floor(0.29 * 100) @ 29
          1 / 49 * 49 @ 1
          floor(1e6 - 1e-9) @ 999999
          if 1 + 1e-14 > 1 then 1 @ 1
          ceil((1 - 0.95) * 20) @ 1
          if 100.3 mod 1 >= 0.3 then 1 @ 1
          0.3 div 0.1 @ 3
          1 mod 0.1 @ 0
          10000.3 mod 1 @ 0.3
          5230.1 - 5229.7 @ 0.4
          5230.1 less 5229.7 @ 0.4
          0.1 + 0.2 - 0.3 @ 0
          sum{1..10} 0.1 @ 1
          1e16 + 1 - 1e16 @ 1
          if 0.1 + 0.2 <= 0.3 then 1 @ 1
          if 2^53 - 1 < 2^53 then 1 @ 1
          ceil(4000000000000001 / 1e15) @ 5
          1e-20 + 0.5 - 0.5 @ 1e-20
          """)
  void arithmeticOnDataKeepsDecimalsAndWholeNumbers(String formula, double value)
      throws ModelException {
    assertEquals(value, read("mod", "var x <= " + formula + ";").variable("x").upper(), 0);
  }

  @Test
  void aConstraintMayHaveTheNameOfACommand() throws ModelException {
    String text =
        "var x; exit{i in 1..1}: x <= i; load{i in 1..1}: x <= i; table{i in 1..1}: x <= i;";
    assertEquals(3, read("mod", text).constraints().size());
  }

  @Test
  void aRangeOfValuesEndsAtItsDecimal() throws ModelException {
    assertEquals(0.3, read("mod", "var x in 0 .. 1 by 0.1, <= 0.3;").variable("x").upper());
  }

  @Test
  void relaxMakesAVariableContinuous() throws ModelException {
    String text =
        "suffix relax IN; var x{1..2} binary; var y in {1, 4} suffix relax 1; var z: logical; let x[2].relax := 1;";
    assertEquals(
        "0 <= x[1] <= 1 integer\n0 <= x[2] <= 1\n1 <= y <= 4\n0 <= z <= 1 integer\nmin 0\n",
        Models.listing(read("mod", text)));
  }

  @Test
  void theFirstObjectiveThatIsNotDroppedCounts() throws ModelException {
    String model =
        "suffix block; var x; maximize a: x suffix block 1; minimize b{i in 2..3}: i * x; c: x <= 1, suffix block 2; ";
    assertEquals("2*x", read("mod", model + "drop a;").objective().toString());
    assertEquals("3*x", read("mod", model + "drop a; drop b[2];").objective().toString());
    assertEquals("x", read("mod", model + "objective b[3]; restore a;").objective().toString());
    assertEquals("0", read("mod", model + "drop a; drop b;").objective().toString());
  }

  @Test
  void aChainOfElseIfMayHaveAnyLength() throws ModelException {
    assertEquals(
        1999,
        read("mod", "var x <= " + chain("if 1999 = # then # else ") + "0;").variable("x").upper());
    assertEquals(
        1999,
        read("mod", "var x; " + chain("if 1999 = # then fix x := #; else ") + "fix x;")
            .variable("x")
            .upper());
    assertEquals(
        1500,
        read("mod", "var x; minimize f: " + chain("if x <= # then # else ") + "0;")
            .objective()
            .valueAt(x -> 1499.5));
    assertEquals(
        "x <= 1999",
        read("mod", "var x; c: " + chain("1999 = # ==> x <= # else ") + "x = 0;")
            .constraint("c")
            .toString());
  }

  private static String chain(String link) {
    return IntStream.rangeClosed(1, 2000)
        .mapToObj(k -> link.replace("#", Integer.toString(k)))
        .collect(Collectors.joining());
  }
}
