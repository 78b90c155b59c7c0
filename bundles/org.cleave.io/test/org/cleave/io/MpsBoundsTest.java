package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several bounds on one column of an MPS file. */
class MpsBoundsTest {
  private static final List<String> BOUNDS =
      List.of(
          "UP 0", "UP 1", "UP 5", "UI 3", "LO -3", "LO 0", "LO 1", "LI 2", "FX 0", "FX 1", "FX 2",
          "FR", "MI", "PL", "BV");

  private static String file(String... bounds) {
    StringBuilder text = new StringBuilder("ROWS\n N f\nCOLUMNS\n x f 1\nBOUNDS\n");
    for (String bound : bounds) {
      text.append(' ').append(bound, 0, 2).append(" b x").append(bound.substring(2)).append('\n');
    }
    return text + "ENDATA\n";
  }

  private static Variable column(String... bounds) throws ModelException {
    return Models.read("mps", file(bounds)).variables().get(0);
  }

  @Test
  void noOrderOfTwoLosesEither() throws ModelException {
    int read = 0;
    for (String first : BOUNDS) {
      for (String second : BOUNDS) {
        Variable both;
        try {
          both = column(first, second);
        } catch (ModelException refusal) {
          assertTrue(refusal.reason().contains("undoes an earlier bound"), refusal.reason());
          continue;
        }
        read++;
        for (String bound : List.of(first, second)) {
          Variable alone = column(bound);
          boolean statesLower = !bound.startsWith("U") && !bound.equals("PL");
          assertTrue(
              (!statesLower || both.lower() >= alone.lower())
                  && both.upper() <= alone.upper()
                  && (both.isInteger() || !alone.isInteger()),
              first + ", " + second);
        }
      }
    }
    assertTrue(read > BOUNDS.size() * BOUNDS.size() / 2);
  }

  @ParameterizedTest
  @CsvSource({
    "FX 0, BV, 0, 0, 1",
    "BV, FX 1, 1, 1, 1",
    "LO 1, BV, 1, 1, 1",
    "UP 0, BV, 0, 0, 1",
    "UP 5, BV, 0, 1, 0",
    "MI, BV, 0, 1, 0",
    "BV, UP 1, 0, 1, 0",
    "FR, UP 3, -Infinity, 3, 1",
    "UP 4, SC, 0, 4, 0",
    "UP 4, SI 0, 0, 4, 0"
  })
  void bothHold(String first, String second, double lower, double upper, int warnings)
      throws ModelException {
    Variable x = column(first, second);
    assertEquals(List.of(lower, upper), List.of(x.lower(), x.upper()));
    assertEquals(warnings, Models.warnings("mps", file(first, second)).size());
  }

  @ParameterizedTest
  @CsvSource({
    "BV, UP 5",
    "BV, MI",
    "FX 2, BV",
    "UP 3, PL",
    "UP 3, UP 5",
    "FX 1, FX 0",
    "UP 5, SC 9"
  })
  void aBoundThatUndoesAnotherIsRefused(String first, String second) {
    Models.assertRefused("mps", file(first, second), "7:2: this undoes an earlier bound of 'x'");
  }
}
