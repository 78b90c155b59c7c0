package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cleave.engine.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The calls that AMPL, Pyomo and JuMP make, and the converter that prepares their files here. */
class AmplProtocolTest {
  private static final String CONCAVE =
      "var x in [0, 3]; var y in [0, 2]; minimize f: -x^2 - 2*y^2; c: x + y <= 4;";

  @TempDir Path folder;

  private String stubOf(String model) throws IOException {
    Path file = Files.writeString(folder.resolve("m.mod"), model);
    String stub = folder.resolve("a stub").toString();
    assertEquals(new Outcome(0, "", ""), Outcome.of("convert", file.toString(), stub + ".nl"));
    return stub;
  }

  private List<String> answer(String... call) throws IOException {
    Outcome outcome = Outcome.of(call);
    assertEquals(0, outcome.code(), outcome.err());
    return Files.readAllLines(folder.resolve("a stub.sol"));
  }

  private static String codeOf(List<String> lines) {
    return lines.stream().filter(line -> line.startsWith("objno ")).findFirst().orElseThrow();
  }

  /** Returns a suffix's values, in the order of the file. */
  private static double[] suffix(int kind, String name, List<String> lines) {
    for (int k = 0; k + 1 < lines.size(); k++) {
      if (lines.get(k).startsWith("suffix " + kind) && lines.get(k + 1).equals(name)) {
        int count = Integer.parseInt(lines.get(k).split(" ", -1)[2]);
        assertEquals("suffix %d %d %d 0 0".formatted(kind, count, name.length() + 1), lines.get(k));
        return lines.subList(k + 2, k + 2 + count).stream()
            .mapToDouble(line -> Double.parseDouble(line.split(" ", -1)[1]))
            .toArray();
      }
    }
    throw new AssertionError("no " + name + " in " + lines);
  }

  @Test
  void suffixesHoldTheBoundTheReducedCostsAndFurtherSolutions() throws IOException {
    List<String> lines = answer(stubOf(CONCAVE), "-AMPL", "solutions=3");
    assertArrayEquals(new double[] {-12}, suffix(6, "bestbound", lines), 2e-3);
    assertArrayEquals(new double[] {0, -4}, suffix(4, "rc", lines), 1e-6);
    assertArrayEquals(new double[] {2}, suffix(6, "nsol", lines));
    assertArrayEquals(new double[] {3, 1}, suffix(4, "solution2", lines), 1e-6);
    assertArrayEquals(new double[] {-11}, suffix(6, "solution2", lines), 1e-6);
  }

  @Test
  void aNearMissNamesTheToleranceThatTakesIt() throws IOException {
    String stub = stubOf(CONCAVE + "d: x >= 3.0000003;");
    List<String> lines = answer(stub, "-AMPL", "relax=1");
    assertEquals("objno 0 200", codeOf(lines));
    assertTrue(
        lines.get(1).endsWith("3e-7; if the data are rounded, try the option tolerance=1e-6"),
        lines.get(1));
    assertEquals("  d by 3e-7", lines.get(3));
    lines = answer(stub, "-AMPL", "tolerance=1e-6");
    assertEquals("objno 0 0", codeOf(lines));
    assertTrue(lines.get(1).startsWith("each row is widened by 1e-6"), lines.get(1));
  }

  @Test
  void anOptimumComesWithItsDualsAndItsPoint() throws IOException {
    List<String> lines = answer(stubOf(CONCAVE), "-AMPL", "gap=1e-8", "threads=1");
    assertTrue(lines.get(0).startsWith(Version.title() + ": optimal; objective -1"), lines.get(0));
    assertEquals(
        List.of("", "Options", "3", "1", "1", "0", "1", "1", "2", "2"), lines.subList(1, 11));
    assertEquals(-4, Double.parseDouble(lines.get(11)), 1e-6);
    assertEquals(2, Double.parseDouble(lines.get(12)), 1e-6);
    assertEquals(2, Double.parseDouble(lines.get(13)), 1e-6);
    assertEquals("objno 0 0", lines.get(14));
  }

  @Test
  void everyOtherOutcomeHasItsCodeAndExitsWithZero() throws IOException {
    assertEquals(
        "objno 0 200", codeOf(answer(stubOf(CONCAVE + "d: x + y >= 4.5;") + ".nl", "-AMPL")));
    assertEquals("objno 0 470", codeOf(answer(stubOf(CONCAVE), "-AMPL", "time_limit=0")));
    Path file = Path.of(stubOf(CONCAVE) + ".nl");
    Files.writeString(file, Files.readString(file).replace("0 0 0 0 0\t# discrete", "0 0 1 0 0 #"));
    assertEquals("objno 0 0", codeOf(answer(file.toString(), "-AMPL")));
    List<String> refusal = answer(file.toString(), "-AMPL", "method=muu-oettli");
    assertTrue(refusal.get(0).contains("no integer variables, and y is one"), refusal.get(0));
    assertEquals("objno 0 500", codeOf(refusal));
  }

  @Test
  void aTimeLimitIsWordedForJumpAndMayBeInfinite() throws IOException {
    String stub = stubOf(CONCAVE + "let x := 1;");
    List<String> lines = answer(stub, "-AMPL", "time_limit=Inf", "duals=0");
    assertEquals(List.of("0", "objno 0 0"), List.of(lines.get(8), codeOf(lines)));
    assertEquals("time limit, feasible solution", AmplCommand.verdict(Status.TIME_LIMIT, true));
  }

  @Test
  void aConflictIsNamedInTheMessage() throws IOException {
    List<String> lines = answer(stubOf(CONCAVE + "d: x + y >= 4.5;"), "-AMPL", "conflict=1");
    assertEquals("conflict: c, d", lines.get(1));
  }

  @Test
  void theCallOverridesTheEnvironment() {
    assertEquals(
        List.of(
            "-AMPL",
            "--gap=0.1",
            "--time-limit=5",
            "--plugins=my jars",
            "--gap=0.2",
            "--resume=a b",
            "--threads=1",
            "--",
            "s.nl"),
        AmplKeywords.toArguments(
            List.of("s", "-AMPL", "gap=0.2", "resume=a b", "threads", "1"),
            " gap = 0.1 Time-Limit 5 wantsol=1 plugins=\"my jars\""));
  }

  @Test
  void aMistakenCallWritesNoAnswer() throws IOException {
    String stub = stubOf(CONCAVE);
    for (String option : List.of("gapp=1", "gap", "gap=wide")) {
      Outcome outcome = Outcome.of(stub, "-AMPL", option);
      assertEquals(2, outcome.code());
      assertTrue(outcome.err().contains("gap"), outcome.err());
    }
    assertEquals(2, Outcome.of(stub + "2", "-AMPL").code());
    assertFalse(Files.exists(Path.of(stub + ".sol")));
  }

  @Test
  void aConvertedModelHasTheSameOptimumAndItsSourceIsKept() throws IOException {
    String source = Files.writeString(folder.resolve("m.mod"), CONCAVE).toString();
    for (String name : List.of("m.lp", "m.mps.gz")) {
      String target = folder.resolve(name).toString();
      assertEquals(0, Outcome.of("convert", source, target).code());
      assertEquals(-12, Outcome.of("solve", target, "--json").number("objective"), 2e-3);
    }
    assertEquals(2, Outcome.of("convert", source, source).code());
    assertEquals(2, Outcome.of("convert", source, folder.resolve("none/m.lp").toString()).code());
    assertEquals(CONCAVE, Files.readString(Path.of(source)));
  }
}
