package org.cleave.io;

import static org.cleave.io.Models.assertRefused;
import static org.cleave.io.Models.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is long or deep is read within the stack, and what is past a limit is refused. */
class SizeTest {
  private static final int MILLION = 1_000_000;

  @Test
  void aSumOfAMillionTermsIsOneSum() throws ModelException {
    String terms = "x" + " + x".repeat(MILLION - 1);
    assertEquals(
        MILLION, read("mod", "var x; minimize f: " + terms + ";").objective().operands().size());
    assertEquals(MILLION, read("lp", "min " + terms + "\nend").objective().operands().size());
    String chain = "o0\n".repeat(MILLION - 1) + "v0\n".repeat(MILLION);
    Expression body =
        read("nl", Samples.NL.replace("o2\nv2\nv2\n", chain)).constraints().get(0).body();
    assertEquals(MILLION, body.operands().get(0).operands().size());
  }

  @Test
  void aDeepExpressionSurvivesBothGeneralFormats(@TempDir Path folder) throws Exception {
    Problem deep = read("nl", Samples.NL.replace("o44", "o15\n".repeat(50_000) + "o44"));
    for (String name : List.of("deep.mod", "deep.nl")) {
      ModelWriter.create().write(deep, folder.resolve(name));
      assertEquals(
          0.5, ModelReader.create().read(folder.resolve(name)).objective().valueAt(x -> 0));
    }
  }

  @Test
  void definitionsChainInEitherDirection() throws ModelException {
    String text =
        """
        param n := 50000;
        param up{i in 1..n} := if i = 1 then 1 else up[i - 1] + 1;
        param down{i in 1..n} := if i = n then 1 else down[i + 1] + 2;
        var x <= up[n] + down[1];
        """;
    assertEquals(149_999, read("mod", text).variables().get(0).upper());
  }

  @Test
  void slicesAndProductsOfLargeSetsAreNotEnumerated() throws ModelException {
    String text =
        """
        set V := 1..50000;
        set E within V cross V := setof{i in V} (i, i mod 7 + 1);
        var x{E};
        out{i in V}: sum{(i, j) in E} x[i, j] <= 1;
        """;
    assertEquals("x[50000,7] <= 1", read("mod", text).constraints().get(49_999).toString());
  }

  @Test
  void nestingUpToTheLimitIsRead() throws ModelException {
    String nested = "abs(".repeat(390) + "x" + ")".repeat(390);
    assertEquals(2, read("mod", "var x; minimize f: " + nested + ";").objective().valueAt(x -> -2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"(", "-", "abs(", "sum{i in 1..1} ", "2^", "1 mod ", "if 1 then ", "{", "{("})
  void deeperNestingIsRefused(String level) {
    assertRefused("mod", "var x; minimize f: " + level.repeat(100_000) + "x;", "levels of nesting");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var x{1..1e9};",
        "var x{i in 1..1e4, j in 1..1e4: i < j};",
        "var x{1..1e5, 1..1e5};",
        "var x; c{1..Infinity}: x >= 0;",
        "var x; minimize f: sum{i in 1..1e4, j in 1..1e4} x;",
        "var x; minimize f: card({i in 1..1e18: i < 0});",
        "param s{i in 0..99} symbolic := if i = 0 then 'a' else s[i-1] & s[i-1]; var x{{s[99]}};"
      })
  void hugeExpansionsAreRefused(String text) {
    assertRefused("mod", text, "which is the limit");
  }

  @Test
  void aHugeFileIsRefusedUnread(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("huge.mps");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((256 << 20) + 1);
    }
    assertEquals(
        "more than 256 MB in a file, which is the limit",
        assertThrows(ModelException.class, () -> ModelReader.create().read(file)).reason());
  }

  @Test
  void decodingCanBeCancelled() {
    int[] polls = {0};
    ModelReader reader = ModelReader.create().withCancellation(() -> ++polls[0] > 3);
    String oneComment = "#" + "é".repeat(5 * MILLION);
    assertThrows(CancellationException.class, () -> reader.read("m.mod", oneComment));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mod", "nl", "lp", "mps"})
  void readingCanBeCancelled(String format) {
    int[] polls = {0};
    ModelReader reader = ModelReader.create().withCancellation(() -> ++polls[0] > 3);
    String text =
        switch (format) {
          case "mod" -> "var x; minimize f: sum{i in 1..4e7} 1;";
          case "nl" -> Samples.NL_HEADER + "C0\n" + "o16\n".repeat(10_000);
          case "lp" -> "min" + " + x".repeat(10_000);
          default -> "* comment\n".repeat(10_000);
        };
    assertThrows(CancellationException.class, () -> reader.read("m." + format, text));
  }
}
