package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What an editor is told about a text. */
class OutlineTest {
  private static final String TEXT =
      "set I := 1..2;\r\nparam p{i in I} := i + 1;\r\nvar x{I};\r\nvar d = exp(x[2]);\r\nminimize f: sum{i in I} (x[i] - p[i])^2;\r\nc: x[1] <= 1;\r\n";

  private static String hover(String text, String at) {
    ExpressionSpan span =
        ModelReader.create().outline("m.mod", text).expressionAt(text.indexOf(at)).orElseThrow();
    return text.substring(span.offset(), span.offset() + span.length())
        + " is "
        + span.expression();
  }

  @Test
  void findsTheSmallestExpressionAtAnOffset() {
    assertEquals("(x[i] - p[i])^2 is (x[1] - 2)^2", hover(TEXT, "^"));
    assertEquals("x[i] - p[i] is x[1] - 2", hover(TEXT, "p[i])"));
    assertEquals("f is (x[1] - 2)^2 + (x[2] - 3)^2", hover(TEXT, "f:"));
    assertEquals("exp(x[2]) is exp(x[2])", hover(TEXT, "exp"));
    assertTrue(ModelReader.create().outline("m.mod", TEXT).expressionAt(0).isEmpty());
  }

  @Test
  void keepsWhatComesBeforeAnError() {
    String broken = TEXT + "var y >= ;";
    Outline outline = ModelReader.create().outline("m.mod", broken);
    assertEquals(7, outline.error().orElseThrow().line());
    assertEquals(10, outline.error().orElseThrow().column());
    assertEquals(
        List.of(
            "I SET",
            "p PARAMETER",
            "x VARIABLE",
            "d DEFINED_VARIABLE",
            "f OBJECTIVE",
            "c CONSTRAINT",
            "y VARIABLE"),
        outline.declarations().stream()
            .map(name -> broken.charAt(name.offset()) + " " + name.kind())
            .toList());
    assertEquals(hover(TEXT, "^"), hover(broken, "^"));
  }

  @Test
  void listsWordsToComplete() {
    Outline outline =
        ModelReader.create().withFunctions(List.of(new Twice())).outline("m.mod", TEXT);
    assertTrue(outline.error().isEmpty());
    assertTrue(outline.functionNames().containsAll(List.of("twice", "sqrt", "card")));
    assertTrue(Outline.keywords().containsAll(List.of("minimize", "sum", "within")));
  }
}
