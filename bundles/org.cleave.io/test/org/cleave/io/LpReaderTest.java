package org.cleave.io;

import static org.cleave.io.Models.assertRefused;
import static org.cleave.io.Models.listing;
import static org.cleave.io.Models.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sections and spellings of LP files. */
class LpReaderTest {
  @Test
  void halvesOnlyTheObjectivesBrackets() throws ModelException {
    assertEquals(
        """
        0 <= crème <= 9
        -1 <= y <= 4
        z >= -Infinity
        max 3*crème - 2*y + 0.5*crème^2 - 2*crème*y + 7
        cap: crème + 2.5*y + z <= 14
        disc: -z + y^2 >= -3
        c3: crème - y = 0.5
        """,
        listing(read("lp", Samples.LP)));
  }

  @Test
  void readsTheSpellingsOfBothDialects() throws ModelException {
    String text =
        """
        MINIMISE -[2x[1,-2]^2+4x[1,-2]*y(a/b)]/2+2d1 - -1e1bin
        such that
         r: -2 <= d1
           + y(a/b) <= 1e30
         end: 2 d1 + 1 =< 5 next: d1 > -inf
         empty: >= 0
        LAZY CONSTRAINTS
         0 >= -5
         - d1 => -7
        bound
         bin = 3
         5 >= d1 >= -Infinity
         -1e20 <= y(a/b)
        generals
        semi-continuous
        END
        """;
    assertEquals(
        """
        x[1,-2] >= 0
        y(a/b) >= -Infinity
        d1 <= 5
        bin = 3
        min -x[1,-2]^2 - 2*x[1,-2]*y(a/b) + 2*d1 + 10*bin
        r: d1 + y(a/b) >= -2
        end: 2*d1 + 1 <= 5
        next: d1 >= -Infinity
        empty: 0 >= 0
        c5: 0 >= -5
        c6: -d1 >= -7
        """,
        listing(read("lp", text)));
  }

  @Test
  void aNegativeUpperBoundKeepsTheLowerOneAndWarns() throws ModelException {
    String text = "min x\nbounds\n x <= -1\nend";
    assertEquals(0, read("lp", text).variables().get(0).lower());
    assertTrue(
        Models.warnings("lp", text).get(0).startsWith("m.lp:3:2: x has a negative upper bound"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          min x|st|x >= 1 @ ends without End
          min x|pwlobj| x: (0, 0) (1, 1)|end @ the section 'pwlobj' is not supported
          min x|st|b = 1 -> x <= 1|end @ indicator
          min [ x^2 ]|end @ expected '/ 2'
          min [ x^3 ]/2|end @ the exponent 2
          min [ x ]/2|end @ every term in brackets is quadratic
          min x * y|end @ must stand in brackets
          min x y|end @ but found 'y'
          min x + nan y|end @ expected a variable
          min 2,5 x|end @ decimal comma
          min x|st|x <= 2,5|+ x >= 1|end @ decimal comma
          min x|st|x <= 2 y|+ x >= 1|end @ a new line
          min x|st|x <= y|end @ variables belong on the left
          min x|st|1 <= x >= 0|end @ a second <=
          max: 3x; @ expected Minimize or Maximize
          """)
  void namesThePlaceAndTheCause(String lines, String words) {
    assertRefused("lp", lines.replace('|', '\n'), words);
  }
}
