package org.cleave.io;

import static org.cleave.io.Models.assertRefused;
import static org.cleave.io.Models.listing;
import static org.cleave.io.Models.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cleave.model.Constraint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sections and layouts of MPS files. */
class MpsReaderTest {
  private static final String TWO_COLUMNS = "NAME|ROWS| N f| L r|COLUMNS| x r 1| y r 1|";

  private static String file(String sections) {
    return (TWO_COLUMNS + sections + "|ENDATA|").replace('|', '\n');
  }

  @Test
  void agreesWithTheSameModelAsAnLpFile() throws ModelException {
    assertEquals(listing(read("lp", Samples.LP)), listing(read("mps", Samples.MPS)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          QUADOBJ| x x 2| y x 3 @ min x^2 + 3*y*x
          qmatrix| x x 2| x y 3| y x 3 @ min x^2 + 3*x*y
          QSECTION f| x x 2| x y 3 @ min x^2 + 3*x*y
          QSECTION r| x x 2| x y 3 @ r: x + y + x^2 + 3*x*y <= 0
          QCMATRIX r| x x 2| x y 3| y x 3 @ r: x + y + 2*x^2 + 6*x*y <= 0
          QCMATRIX r| x y 1| y x 1| y x 2| x y 2 @ r: x + y + 6*x*y <= 0
          QUADOBJ| x x 2| x x 4 @ min 3*x^2
          y r 0| z r 0 r 2| z r 0 @ r: x + y + 2*z <= 0
          M 'MARKER' 'INTORG' note| n r 1| M 'MARKER' 'INTEND'|BOUNDS| UP b n 4 @ 0 <= n <= 4 integer
          S2 s 'MARKER' 'SOSORG'| c r 1| b r 1| a r 1| e 'MARKER' 'SOSEND'| d r 1 @ s: sos2(c, b, a)
          s 'MARKER' 'SOSORG'| a r 1| b r 1| e 'MARKER' 'SOSEND' @ s: sos1(a, b)
          BOUNDS| UP b z 1|SOS| S2 s| x 1| z 2| y 3 @ s: sos2(x, z, y)
          RANGES r 1|SOS| S1 s| x| RANGES| y @ s: sos1(x, RANGES, y)
          RANGES r 1|SOS|S1 s|x 2|RANGES 1 @ s: sos1(RANGES, x)
          BOUNDS| BV b z|INDICATORS| IF r z 1 @ r: (z != 1) or x + y <= 0
          OBJSENSE MAXIMIZE|RHS| f 2 @ max -2
          RHS|RHS r 1D1 $ ten @ r: x + y <= 10
          RHS| a r 1| b r 2 @ r: x + y <= 1
          RHS| r 1000000.3|RANGES| r 1000000.1 @ r: 0.2 <= x + y <= 1000000.3
          RHS| r 1e30 @ r: x + y >= -Infinity
          BOUNDS| UP b x 0 @ x = 0
          BOUNDS| UP b x -1 @ x <= -1
          BOUNDS| UP b x -1| LO b x -2 @ -2 <= x <= -1
          BOUNDS| LO b x 0| UP b x -1 @ 0 <= x <= -1
          BOUNDS| MI b x @ x >= -Infinity
          BOUNDS| FX x 2.5 @ x = 2.5
          BOUNDS| fr x| up x 3 @ x <= 3
          BOUNDS| PL b x 0| LO b x 1 @ x >= 1
          BOUNDS| LO b x -Inf| UP b x 1e20 @ x >= -Infinity
          """)
  void readsEachSection(String sections, String line) throws ModelException {
    String listing = listing(read("mps", file(sections)));
    assertTrue(listing.lines().anyMatch(line::equals), listing);
  }

  @ParameterizedTest
  @CsvSource({
    "G, 2, 5, 7",
    "G, -2, 5, 7",
    "L, 2, 3, 5",
    "L, -2, 3, 5",
    "E, 2, 5, 7",
    "E, -2, 3, 5",
    "L, 0, 5, 5"
  })
  void aRangeDependsOnItsRow(String type, String range, double lower, double upper)
      throws ModelException {
    Constraint row =
        read("mps", file("RHS| r 5|RANGES| r " + range).replace(" L r", " " + type + " r"))
            .constraints()
            .get(0);
    assertEquals(List.of(lower, upper), List.of(row.lower(), row.upper()));
  }

  @Test
  void aLazyRowMayHaveALevel() throws ModelException {
    String text = file("RHS| r 4").replace(" L r", "LAZYCONS\n L2 r");
    assertEquals("x + y <= 4", read("mps", text).constraints().get(0).toString());
    assertRefused("mps", text.replace("LAZYCONS\n", ""), "one of the row types");
  }

  @Test
  void aSenseThatIsOnlyACommentGetsAWarning() throws ModelException {
    String comment = "*SENSE:Maximize\n";
    assertTrue(Models.warnings("mps", comment + file("RHS")).get(0).contains("is minimized"));
    assertEquals(List.of(), Models.warnings("mps", comment + file("OBJSENSE MAX")));
  }

  @Test
  void fixedFieldsMayHoldBlanks() throws ModelException {
    String text =
        """
        NAME          OLD STYLE
        OBJNAME
            NET COST
        ROWS
         N  UNUSED
         N  NET COST
         G  ROW 1
        COLUMNS
            X 1       NET COST            2.   ROW 1               1.
            RHS       UNUSED              9.   ROW 1               3.
        RHS
                      ROW 1               4.
        BOUNDS
         UP MY SET    X 1                 8.
        ENDATA
        """;
    assertEquals(
        "0 <= X 1 <= 8\nRHS >= 0\nmin 2*X 1\nROW 1: X 1 + 3*RHS >= 4\n",
        listing(read("mps", text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          BOUNDS| UP b x -1 @ m.mps:9:2: x has a negative upper bound
          QMATRIX| x y 1 @ no equal mirror
          QUADOBJ| x y 1| x y 1 @ is repeated; they add up
          SOS| S1 s| x 1| z 2 @ z is in neither COLUMNS nor BOUNDS
          RHS| a r 1| b r 2 @ b is ignored
          """)
  void warnsWhereReadersDisagree(String sections, String words) throws ModelException {
    assertTrue(Models.warnings("mps", file(sections)).get(0).contains(words));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          BOUNDS| UP b z 3 @ expected a column from COLUMNS but found 'z'
          GENCONS| MAX g @ the section GENCONS is not supported
          RHS| rhs s 1 @ expected a row from ROWS but found 's'
          RHS| rhs r 1,5 @ decimal comma
          RHS| rhs r NaN @ expected a number
          RHS| rhs r 1 r 2 @ two entries
          y r 2 @ two entries
          M 'MARKER' 'INTOGR' @ expected 'INTORG', 'INTEND'
          S3 s 'MARKER' 'SOSORG' @ expected S1 or S2
          S2 'MARKER' 'SOSORG' @ type or its name
          SOS| S1 s| x 1| S3 t| y 1 @ expected S1 or S2
          x f 2 @ must stand together
          QUADOBJ| x y 1| y x 1 @ lists one triangle
          ENDATA|QUADOBJ| x x 1 @ after ENDATA
          ENDATA|quadobj| x x 1 @ after ENDATA
          """)
  void namesThePlaceAndTheCause(String sections, String words) {
    assertRefused("mps", file(sections), words);
  }
}
