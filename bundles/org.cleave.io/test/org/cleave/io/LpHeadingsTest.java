package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Which words of an LP file open a section, and which are variables. */
class LpHeadingsTest {
  static List<String> keywords() {
    return List.of(
        ("min minimize maximum st s.t. bound bounds gen general generals int integer integers bin"
                + " bins binary binaries semi semis sos pwl scenario end")
            .split(" "));
  }

  private static String listing(String lines) throws ModelException {
    return Models.listing(Models.read("lp", lines.replace('|', '\n'))).replace('\n', '|');
  }

  private static void assertRefused(String lines, String words) {
    Models.assertRefused("lp", lines.replace('|', '\n'), words);
  }

  @ParameterizedTest
  @MethodSource("keywords")
  void anIndentedKeywordMayBeAVariableAnywhere(String word) throws ModelException {
    String text =
        "Maximize| @ + 3 y|Subject To| @ - y <= 7| c: y +| @ <= 9| d: y + 2| @| >= 1|Bounds| @ <= 8"
            + "|General| @| y|End";
    assertEquals(
        "0 <= @ <= 8 integer|y >= 0 integer|max @ + 3*y|c1: @ - y <= 7|c: y + @ <= 9|d: y + 2*@ >= 1|"
            .replace("@", word),
        listing(text.replace("@", word)));
  }

  @ParameterizedTest
  @MethodSource("keywords")
  void aKeywordThatNothingSetsApartFromAVariableIsRefused(String word) {
    String text =
        "Maximize|a + @ + y|Subject To|c: a + y <= 7|General|a|@|y|End".replace("@", word);
    assertRefused(text, "m.lp:");
    String alone = "Maximize| @|Subject To| c: y <= 7|End".replace("@", word);
    assertRefused(alone, "m.lp:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          max| bin + y|gen| y|bin| bin|end @ 0 <= bin <= 1 integer|y >= 0 integer|max bin + y|
          max end + y|end @ end >= 0|y >= 0|max end + y|
          max x|  st|  x <= 2|  gen|  x|  end @ x >= 0 integer|max x|c1: x <= 2|
          max x|Subject To:| x <= 2|end|Made by a script @ x >= 0|max x|c1: x <= 2|
          max x|Lazy Constraints 2| x + y <= 4|end @ x >= 0|y >= 0|max x|c1: x + y <= 4|
          max x|Lazy Constraints 3 c: x <= 4|end @ x >= 0|max x|c: x <= 4|
          max x|User Cuts -1| x <= 4|end @ x >= 0|max x|c1: x <= 4|
          max x|Lazy Constraints| 2 x <= 4|end @ x >= 0|max x|c1: 2*x <= 4|
          max x|bounds| 2 <= x <= 9|Semi integers| x|end @ 0 <= x <= 9 integer|max x|x.domain: x = 0 or (x >= 2 and x <= 9)|
          max x|bounds| 2 <= x <= 9|semi-integer x|end @ 0 <= x <= 9 integer|max x|x.domain: x = 0 or (x >= 2 and x <= 9)|
          max x|bounds| 2 <= x <= 9|Semi continuous| x|end @ 0 <= x <= 9|max x|x.domain: x = 0 or (x >= 2 and x <= 9)|
          max x|gen| spare|bounds| spare <= 2|end @ x >= 0|0 <= spare <= 2 integer|max x|
          max x|st| s: S1:: x:2 y:1| c: 3 x <= 4|end @ x >= 0|y >= 0|max x|c: 3*x <= 4|s: sos1(y, x)|
          max x|st| s: S1::| x:2| y:1| c: 1 <= x <= 4|end @ x >= 0|y >= 0|max x|c: 1 <= x <= 4|s: sos1(y, x)|
          """)
  void readsWhatHasOneReading(String lines, String expected) throws ModelException {
    assertEquals(expected, listing(lines));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          max a + bin|gen|a|bin|a|end @ 4:1: 'bin' may be a variable here, or open a section
          max|bin|st|c: bin <= 4|end @ 2:1: 'bin' may be a variable here
          max x + y|General| x|Binarys| y|End @ 4:1: 'Binarys' is in no objective, constraint or bound
          max x + y|General x Binary y|End @ 'Binary' is in no objective
          max x|Integer Variables| x|End @ 'Variables' is in no objective
          max steel|Binary| stele|End @ misspelt variable or heading
          max x|Lazy Constraints 2 x <= 4|end @ 2:18: this number may be the section's level
          max x|st| c: x <= 4|Bounds:| x >= -5|end @ 'Bounds:' may name a constraint
          max x|End|General| x @ 3:1: this comes after End
          max x|Partial integers| x 3|End @ the section 'Partial integers' is not supported
          max x|st| S1:: x:1| c: 3| x <= 4|end @ 'c' may be a member of the set
          """)
  void refusesWhatHasTwo(String lines, String words) {
    assertRefused(lines, words);
  }

  @ParameterizedTest
  @CsvSource({"General, X1", "Binary, z[2]", "Semi-Continuous, s"})
  void aListedNameThatCanBeNoHeadingGetsAWarning(String heading, String name)
      throws ModelException {
    String warning = Models.warnings("lp", "max x1\n%s\n %s\nend".formatted(heading, name)).get(0);
    assertTrue(warning.startsWith("m.lp:3:2: '" + name + "' is in no objective"), warning);
  }
}
