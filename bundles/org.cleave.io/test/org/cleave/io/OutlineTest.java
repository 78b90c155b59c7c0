package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cleave.io.internal.outline.Outline;
import org.junit.jupiter.api.Test;

/** What an editor is told about a text. */
class OutlineTest {
  private static final String TEXT =
      "set I := 1..2;\r\nparam p{i in I} := i + 1;\r\nvar x{I};\r\nvar d = exp(x[2]);\r\nminimize f: sum{i in I} (x[i] - p[i])^2;\r\nc: x[1] <= 1;\r\n";

  private static Outline outline(String text) {
    return new Outline(text, null, List.of(new Twice()), () -> false);
  }

  private static String hover(String text, String at) {
    return outline(text).expressionAt(text.indexOf(at)).orElseThrow().toString();
  }

  @Test
  void findsTheSmallestExpressionAtAnOffset() {
    assertEquals("(x[1] - 2)^2", hover(TEXT, "^"));
    assertEquals("x[1] - 2", hover(TEXT, "p[i])"));
    assertEquals("(x[1] - 2)^2 + (x[2] - 3)^2", hover(TEXT, "f:"));
    assertEquals("exp(x[2])", hover(TEXT, "exp"));
    assertTrue(outline(TEXT).expressionAt(0).isEmpty());
  }

  @Test
  void keepsWhatComesBeforeAnError() {
    String broken = TEXT + "var y >= ;";
    assertEquals(
        "{I=set, p=parameter, x=variable, d=defined variable, f=objective, c=constraint, y=variable}",
        outline(broken).declarations().toString());
    assertEquals(hover(TEXT, "^"), hover(broken, "^"));
  }

  @Test
  void listsWordsToComplete() {
    assertTrue(outline(TEXT).functionNames().containsAll(List.of("twice", "sqrt", "card")));
    assertTrue(Outline.keywords().containsAll(List.of("minimize", "sum", "within")));
  }
}
