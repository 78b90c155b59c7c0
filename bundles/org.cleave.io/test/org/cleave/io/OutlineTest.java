package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cleave.io.internal.outline.FileText;
import org.cleave.io.internal.outline.Mention;
import org.cleave.io.internal.outline.ModelText;
import org.cleave.io.internal.outline.Outline;
import org.cleave.io.internal.outline.Remark;
import org.cleave.io.internal.outline.Token;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an editor is told about a text. */
class OutlineTest {
  private static final Path MODEL = Path.of("a.mod").toAbsolutePath();
  private static final Path DATA = Path.of("a.dat").toAbsolutePath();
  private static final String TEXT =
      "set I := 1..2;\r\nparam p{i in I} := i + 1;\r\nvar x{I};\r\nvar d = exp(x[2]);\r\nminimize f: sum{i in I} (x[i] - p[i])^2;\r\nc: x[1] <= 1;\r\n";

  private static Outline outline(String text) {
    return outline(new ModelText(MODEL, null, file -> text));
  }

  private static Outline outline(ModelText text) {
    return new Outline(text, List.of(new Twice()), () -> false);
  }

  private static ModelText withData(String model, String data) {
    return new ModelText(MODEL, DATA, Map.of(MODEL, model, DATA, data)::get);
  }

  private static String hover(String text, String at) {
    return outline(text).expressionsAt(MODEL, text.indexOf(at)).toString();
  }

  private static List<String> marked(Outline outline, Remark.Kind kind) {
    return outline.remarks().stream()
        .filter(remark -> remark.kind() == kind)
        .map(r -> outline.text().file(r.file()).orElseThrow().text().substring(r.start(), r.end()))
        .toList();
  }

  private static List<String> errors(String text) {
    return marked(outline(text), Remark.Kind.ERROR);
  }

  /** Writes in capitals each name that means the same as the one at a piece of the text. */
  private static String occurrences(String text, String at) {
    FileText file = new FileText(MODEL, text);
    StringBuilder shown = new StringBuilder(text);
    for (Token token : file.occurrences(file.mentionAt(text.indexOf(at)).orElseThrow())) {
      shown.replace(token.start(), token.end(), token.text().toUpperCase(Locale.ROOT));
    }
    return shown.toString();
  }

  @Test
  void findsEveryInstanceOfTheSmallestExpressionAtAnOffset() {
    assertEquals("[(x[1] - 2)^2, (x[2] - 3)^2]", hover(TEXT, "^"));
    assertEquals("[x[1] - 2, x[2] - 3]", hover(TEXT, "p[i])"));
    assertEquals("[(x[1] - 2)^2 + (x[2] - 3)^2]", hover(TEXT, "f:"));
    assertEquals("[exp(x[2])]", hover(TEXT, "exp"));
    assertEquals("[]", hover(TEXT, "set"));
    assertEquals(hover(TEXT, "^"), hover("var y >= ;" + TEXT, "^"));
  }

  @Test
  void outlinesDeclarationsDataAndIncludedFiles() {
    String more =
        "var y >= 0;\nnode n: net_in = 0;\narc a from n;\ninclude b-1.mod\ndata;\nset I := 1;";
    assertEquals(
        "[set I, parameter p, variable x, defined variable d, objective f, constraint c,"
            + " variable y, node n, arc a, include b-1.mod, data I]",
        new FileText(MODEL, TEXT + more)
            .statements().stream()
                .filter(statement -> !statement.names().isEmpty())
                .map(statement -> statement.kind().label() + " " + statement.name().text())
                .toList()
                .toString());
  }

  @Test
  void reportsEveryErrorAndNoneThatFollowsFromAnother() {
    assertEquals(
        List.of(";", "zed", "wye", "q"),
        errors("param q;\nvar x >= ;\nminimize f: x + zed;\nc: x <= wye;\nd: q * x <= 1;"));
    assertEquals(List.of("0", "z"), errors("var x >= 0\r\nvar y;\r\nminimize f: x + y + z;"));
    assertEquals(List.of("vr"), errors("vr x;\nminimize f: x;\nc: x <= 1;"));
    assertEquals(List.of("J"), errors("var x{J};\nvar y;\nminimize f: y + x[1];"));
    assertEquals(List.of(";"), errors("param n := 2 +;\nvar x{1..n};\nminimize f: x[1];"));
    assertEquals(
        List.of("z"), errors("var x;\nfor {i in 1..2} { let x := z; let x := i; }\nc: x <= 1;"));
    assertEquals(List.of(), errors("# Nothing yet.\n"));
  }

  @Test
  void placesAnErrorOfTheDataInTheDataFile() {
    String model = "param a;\nparam b;\nvar x;\nminimize f: a * x + b;";
    Outline outline = outline(withData(model, "param a := one;\nparam b := 2;\nparam c := 3;"));
    assertEquals(List.of("one", "c"), marked(outline, Remark.Kind.ERROR));
    assertTrue(outline.remarks().stream().allMatch(remark -> remark.file().equals(DATA)));
  }

  @Test
  void followsIncludedFilesAndReadsTheirDataOnce(@TempDir Path folder) throws IOException {
    Path data = Files.writeString(folder.resolve("a.dat"), "param p := 1;");
    Files.writeString(folder.resolve("part.mod"), "param p;\nvar x >= nought;");
    Path model =
        Files.writeString(
            folder.resolve("a.mod"), "include part.mod\nminimize f: p * x;\ndata a.dat;");
    Outline outline = outline(new ModelText(model, data, file -> null));
    assertEquals(List.of("nought"), marked(outline, Remark.Kind.ERROR));
    assertEquals(
        folder.resolve("part.mod"), outline.text().declarationOf("x").orElseThrow().in().file());
  }

  @Test
  void survivesEveryCutOfAText() {
    String text = TEXT + "/* a */ data; param: I: p := 'a' 1;";
    for (int cut = 1; cut < text.length(); cut++) {
      for (String part : List.of(text.substring(0, cut), text.substring(cut))) {
        for (Remark remark : outline(part).remarks()) {
          assertTrue(remark.start() < remark.end() && remark.end() <= part.length(), part);
        }
      }
    }
  }

  @Test
  void marksTheTermsThatCurveTheWrongWay() {
    String box = "var x >= 1, <= 2;\nvar y >= 1, <= 2;\n";
    Outline mixed = outline(box + "minimize f: sum{i in -1..2: i != 0} i * exp(x) + 3 * x * y;");
    assertEquals(List.of("i * exp(x)", "3 * x * y"), marked(mixed, Remark.Kind.NONCONVEX));
    assertTrue(mixed.remarks().get(0).message().endsWith("in 1 of its 3 instances."));
    String rows = "a: x^2 + y^2 <= 4;\nb: x^4 + log(y) >= 2;\nc: sqrt(x) = y;";
    assertEquals(
        List.of("x^4", "sqrt(x)"),
        marked(outline(box + "minimize f: x^2 + x * y + y^2;\n" + rows), Remark.Kind.NONCONVEX));
  }

  @Test
  void asksForABoundOnlyWhereTheRowsGiveNone() {
    String model = "var x >= 0;\nvar y >= 0;\nvar z;\nminimize f: z^2 - x * y;\n";
    assertEquals(List.of("x", "y"), marked(outline(model), Remark.Kind.NO_UPPER_BOUND));
    assertEquals(List.of("y"), marked(outline(model + "c: x <= 4;"), Remark.Kind.NO_UPPER_BOUND));
    for (String rows : List.of("c: y <= 2 * x;\nd: x <= 4;", "c: x^2 + y^2 <= 1;")) {
      assertEquals(List.of(), marked(outline(model + rows), Remark.Kind.NO_UPPER_BOUND));
    }
  }

  @Test
  void tellsDummiesApartByTheirScopes() {
    String sums = "param i; c: sum{i in S} -x[i] * i + i + sum{i in T} y[i] <= i; # i";
    assertEquals(
        "param i; c: sum{I in S} -x[I] * I + i + sum{i in T} y[i] <= i; # i",
        occurrences(sums, "i in S"));
    assertEquals(
        "param I; c: sum{i in S} -x[i] * i + I + sum{i in T} y[i] <= I; # i",
        occurrences(sums, "i;"));
    assertEquals(
        "c{K in N}: sum{(K,j) in A} x[K,j] = sum{(j,K) in A: j in B} x[j,K];",
        occurrences("c{k in N}: sum{(k,j) in A} x[k,j] = sum{(j,k) in A: j in B} x[j,k];", "k"));
    assertEquals(
        "c: sum{(i,J) in A: J in B} x[J] = sum{(j,k) in A} x[j];",
        occurrences("c: sum{(i,j) in A: j in B} x[j] = sum{(j,k) in A} x[j];", "j"));
  }

  @Test
  void tellsNamesInDataFromMembers() {
    assertEquals(
        "param P; data; set S := p; param q: p := p 1; param: S: P r := p 1 2;",
        occurrences("param p; data; set S := p; param q: p := p 1; param: S: p r := p 1 2;", "p;"));
  }

  @Test
  void refusesANewNameThatWouldChangeTheMeaning() {
    ModelText text = withData(TEXT, "");
    FileText file = text.files().get(0);
    Mention x = file.mentionAt(TEXT.indexOf("x{")).orElseThrow();
    for (String name : List.of("p", "i", "sum", "2x", "a b", "")) {
      assertTrue(text.objectionTo(name, file, x).isPresent(), name);
    }
    assertEquals(Optional.empty(), text.objectionTo("größe", file, x));
  }

  @Test
  void aMissingSemicolonIsMarkedWhereItBelongs() {
    assertEquals(List.of("1"), errors("var x >= 1 # why\n\nvar y;\nc: x <= y;"));
    assertEquals(List.of("2", "zed"), errors("var x;\nc: x <= 2\nd: x >= zed;"));
    assertEquals(List.of("2"), errors("var x;\nc: x <= 2\nd{i in 1..3}: x >= i;"));
    assertEquals(List.of("I"), errors("set I\nparam p{I};\nvar x;"));
    assertEquals(
        List.of("b"), errors("set I; param p; var x;\ndata;\nset I := a b\nparam p := 1;"));
    assertEquals(
        List.of("7"), errors("param p; param q; var x;\ndata;\nparam p := 7\nparam q := 1;"));
    assertEquals(List.of("sum"), errors("var x;\nc: x\n  sum{i in 1..2} x >= 1;"));
  }

  @Test
  void theDummiesAtAPlaceAreThoseInScope() {
    String text = "set I;\nc{i in I}: sum{j in I} (1 + j) + sum{k in I} ";
    FileText file = new FileText(MODEL, text);
    assertEquals(
        List.of("j", "i"), file.dummiesAt(text.indexOf("j)")).stream().map(Token::text).toList());
    assertEquals(
        List.of("k", "i"), file.dummiesAt(text.length()).stream().map(Token::text).toList());
  }
}
