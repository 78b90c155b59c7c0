package org.cleave.io;

import static org.cleave.io.Models.assertRefused;
import static org.cleave.io.Models.listing;
import static org.cleave.io.Models.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cleave.io.internal.nl.SolFile;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both forms of .nl, the lists of names, and the .sol file. */
class NlReaderTest {
  @TempDir Path folder;

  @Test
  void readsDefinedVariablesSuffixesAndTheStart() throws ModelException {
    Problem problem = read("nl", Samples.NL);
    assertEquals(
        """
        -1 <= v0 <= 2
        v1 >= -Infinity
        max -(exp(v0) + 3*v1) - v0^2 + 1.5 + 4*v0
        c0: (exp(v0) + 3*v1)*(exp(v0) + 3*v1) + v1 <= 40
        """,
        listing(problem));
    Product square = (Product) problem.constraints().get(0).body().operands().get(0);
    assertSame(square.left(), square.right());
    assertEquals(Map.of(problem.variables().get(1), 0.25), problem.start());
  }

  private static byte[] binary(ByteOrder order) {
    String arithmetic = order.equals(ByteOrder.LITTLE_ENDIAN) ? " 0 0 1 1" : " 0 0 2 1";
    ByteBuffer bytes = ByteBuffer.allocate(1000).order(order);
    bytes.put(
        ("b" + Samples.NL_HEADER.substring(1).replace(" 0 0 0 1\n", arithmetic + "\n"))
            .getBytes(StandardCharsets.UTF_8));
    Object[] fields = {
      'S', 4, 1, 2, 'a', 'b', 0, 2.5, 'V', 2, 1, 0, 1, 3.0, 'o', 44, 'v', 0, 'C', 0, 'o', 2, 'v', 2,
      'v', 2, 'O', 0, 1, 'o', 1, 'o', 16, 'v', 2, 'o', 0, 'o', 5, 'v', 0, 's', (short) 2, 'n', -1.5,
      'r', '1', 40.0, 'b', '0', -1.0, 2.0, '3', 'k', 1, 1, 'J', 0, 2, 0, 0.0, 1, 1.0, 'G', 0, 2, 0,
      4.0, 1, 0.0
    };
    for (Object field : fields) {
      if (field instanceof Character key) {
        bytes.put((byte) key.charValue());
      } else if (field instanceof Short small) {
        bytes.putShort(small);
      } else if (field instanceof Integer whole) {
        bytes.putInt(whole);
      } else {
        bytes.putDouble((Double) field);
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  @Test
  void readsTheBinaryFormInEitherByteOrderButNoPartOfIt() throws Exception {
    Path file = folder.resolve("m.nl");
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      byte[] whole = binary(order);
      assertEquals(
          listing(read("nl", Samples.NL)),
          listing(ModelReader.create().read(Files.write(file, whole))));
      for (int length = 0; length < whole.length; length++) {
        Files.write(file, Arrays.copyOf(whole, length));
        assertThrows(ModelException.class, () -> ModelReader.create().read(file));
      }
    }
  }

  @Test
  void takesNamesFromTheFilesBesideItIfTheyFit() throws Exception {
    Path file = Files.writeString(folder.resolve("m.nl"), Samples.NL);
    Files.writeString(folder.resolve("m.col"), "x['a b']\r\ny\r\n");
    Files.writeString(folder.resolve("m.row"), "cap\ngain\n");
    Problem named = ModelReader.create().read(file);
    assertEquals("[x['a b'], y] cap", named.variables() + " " + named.constraints().get(0).name());
    Files.writeString(folder.resolve("m.col"), "stale\n");
    List<String> warnings = new ArrayList<>();
    assertEquals(
        "[v0, v1]",
        ModelReader.create().withWarnings(warnings::add).read(file).variables().toString());
    assertEquals(1, warnings.size());
  }

  @ParameterizedTest
  @CsvSource({
    "o64|2|n1|n0.5|n3|v0, 5",
    "o6|v0|n0.5, 1.5",
    "o11|3|v0|n7|l1, 1",
    "o3|s3|v0, 1.5",
    "o76|v0|n3, 8",
    "o77|o1|v0|n5, 9",
    "o78|n3|v0, 9",
    "o60|4|n2|v0|n3|v1, 2",
    "o61|3|v0|n2|n3, 1",
    "o65|o75|3|v0|n1|v1|n7|n8, 7",
    "o35|o75|2|v0|n1|n7|n8, 8",
    "o35|o62|n2|o59|2|o24|v0|n2|o23|v1|n1|n7|n8, 8",
    "o56|o2|n-630|v0|n2, -1300",
    "o56|o1|v0|n2|n2, 0",
    "o54|3|v0|o16|o1|v0|n5|n1, 6"
  })
  void evaluatesOperators(String lines, double valueAtTwo) throws ModelException {
    Problem problem = read("nl", Samples.NL.replace("o2\nv2\nv2", lines.replace('|', '\n')));
    assertEquals(valueAtTwo + 2, problem.constraints().get(0).body().valueAt(variable -> 2));
  }

  @Test
  void anAngleIsRightInEveryQuadrantAndOnTheAxes() throws ModelException {
    for (int y = -2; y <= 2; y++) {
      for (int x = -2; x <= 2; x++) {
        double[] point = {y, x};
        for (String operands : List.of("v0|v1", "n" + y + "|v1", "v0|n" + x)) {
          String lines = ("o48|" + operands).replace('|', '\n');
          Problem problem = read("nl", Samples.NL.replace("o2\nv2\nv2", lines));
          Expression body = problem.constraints().get(0).body();
          assertEquals(
              Math.atan2(y, x) + x,
              body.valueAt(v -> point[problem.variables().indexOf(v)]),
              1e-14);
        }
      }
    }
  }

  /** Numbers from 16 on have AMPL's flags: 1 for type 2, and 2 for a variable that is no member. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          17 @ 17 @ 17 @ [sos2(v1, v0, v2)]
          32 @ 32 @ 34 @ [sos1(v1, v0)]
          2 @ 2 @ 2 @ [sos2(v1, v0, v2)]
          """)
  void readsTheSetsThatAmplMakes(int first, int second, int third, String sets)
      throws ModelException {
    String text =
        "g3 1 1 0|3 0 0 0 0|0 0|0 0|0 0 0|0 0 0 1|0 0 0 0 0|0 0|0 0|0 0 0 0 0|"
            + "S0 3 sos|0 %d|1 %d|2 %d|S4 2 sosref|1 -4|2 9|b|3|3|3|"
                .formatted(first, second, third);
    assertEquals(sets, read("nl", text.replace('|', '\n')).constraints().toString());
  }

  @Test
  void aNonlinearRowNeedsNoLinearPartButALinearOneDoes() throws ModelException {
    String header = "g3 1 1 0|2 2 1 0 0|1 0|0 0|2 2 0|0 0 0 1|0 0 0 0 0|4 %d|0 0|0 0 0 0 0|";
    String rows = "b|3|3|r|2 6|1 8|C0|o2|v0|v1|C1|n0|O0 0|n0|J1 2|0 1|1 1|";
    String text = (header.formatted(1) + rows + "G0 1|0 1|").replace('|', '\n');
    assertEquals("[v0*v1 >= 6, v0 + v1 <= 8]", read("nl", text).constraints().toString());
    assertEquals(List.of(), Models.warnings("nl", text));
    assertRefused("nl", text.replace("J1 2\n0 1\n1 1\n", ""), "2 entries of its J segments");
    String noObjective = (header.formatted(0) + rows).replace('|', '\n');
    assertEquals(1, Models.warnings("nl", noObjective).size());
    assertRefused("nl", noObjective.replace("J1", "k1\n2\nJ1"), "2 entries of its J segments");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          2 1 1 0 0 @ 2 1 1 0 0 1 @ without the segment L0
          2 1 1 0 0 @ 2000000000 1 1 0 0 @ which is the limit
          o44 @ o7 @ 15:1: the operator o7 is not supported
          `# exp|v0` @ `|v2` @ there is no variable 2
          n-1.5 @ n-1,5 @ decimal comma
          1 40 @ 1 40 50 @ expected the end of the line
          C0 @ C1 @ there is no constraint 1
          g3 @ x3 @ this is no .nl file
          """)
  void namesThePlaceAndTheCause(String sound, String faulty, String words) {
    assertRefused(
        "nl", Samples.NL.replace(sound.replace('|', '\n'), faulty.replace('|', '\n')), words);
  }

  @Test
  void answersWithTheOptionsAndCountsOfTheHeader() throws Exception {
    Path file = Files.writeString(folder.resolve("m.nl"), Samples.NL_HEADER);
    SolFile.answering(file).write("done\n\nwell", 400, new double[0], 0.1, -2);
    assertEquals(
        "done\n \nwell\n\nOptions\n3\n1\n1\n0\n1\n0\n2\n2\n0.1\n-2\nobjno 0 400\n",
        Files.readString(folder.resolve("m.sol")));
    Files.writeString(file, Samples.NL_HEADER.replace("g3 1 1 0", "g3 0 3 0 1e-9"));
    SolFile.answering(file).write("none", 200);
    assertEquals(
        "none\n\nOptions\n5\n0\n3\n0\n1\n0\n2\n0\n1.0e-9\nobjno 0 200\n",
        Files.readString(folder.resolve("m.sol")));
  }
}
