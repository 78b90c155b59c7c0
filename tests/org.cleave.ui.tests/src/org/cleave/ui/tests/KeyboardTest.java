package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.Stream;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.ui.internal.view.SummaryBar;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The editor, worked by key strokes. */
class KeyboardTest {
  /** The list of completions would open 10 ms after a letter. */
  private static final int PAUSE_MILLIS = 600;

  @RegisterExtension final Workbench workbench = new Workbench();

  @Test
  void enterAfterAWordOfDataStartsALineAndChangesNothing() throws Exception {
    String model = "set DEPOTS;\nset SHOPS;\ndata;\n";
    ITextViewer editor = typeAtEnd("a.mod", model, "set SHOPS := a b c d");
    Workbench.rest(PAUSE_MILLIS);
    assertEquals(List.of(), popUps().toList());
    Keys.type("\n;");
    awaitText(editor, model + "set SHOPS := a b c d\n;");
  }

  @Test
  void completionOffersTheDummyIndexInScope() throws Exception {
    String model =
        "set TOWNS;\nvar x{TOWNS};\nc: sum{tower in TOWNS} x[tower] <= 1;\nd{town in TOWNS}: x[";
    ITextViewer editor = typeAtEnd("a.mod", model, "to");
    openPopUp(editor, ' ', "town – dummy index");
    assertFalse(
        popUps()
            .flatMap(list -> Stream.of(list.getItems()))
            .anyMatch(row -> row.getText().startsWith("tower")));
    Keys.enterUnderPopUp(editor.getTextWidget());
    awaitText(editor, model + "town");
  }

  @Test
  void quickFixesCorrectASpellingAndAddASemicolon() throws Exception {
    String model = "var spend >= 0  # in euros\n\nminimize f: spned;\n";
    ITextViewer editor = typeAtEnd("a.mod", model, "");
    Workbench.awaitMarkers("a.mod:1", "a.mod:3");
    fix(editor, "spned", "Change to 'spend'");
    Workbench.awaitMarkers("a.mod:1");
    fix(editor, "0 ", "Add the semicolon");
    awaitText(editor, "var spend >= 0;  # in euros\n\nminimize f: spend;\n");
    Workbench.awaitMarkers();
  }

  @Test
  void theQuickOutlineGoesToANameThatIsTyped() throws Exception {
    ITextViewer editor = typeAtEnd("ship.mod", Workbench.SHIP, "");
    openPopUp(editor, 'o', "PLANTS");
    Keys.focus(
        Widgets.all(popUps().findFirst().orElseThrow().getShell(), Text.class)
            .findFirst()
            .orElseThrow());
    Keys.type("se");
    Workbench.await("the name", () -> firstEntries().toString().startsWith("[serve"));
    Keys.type("\n");
    Workbench.await(
        "the name",
        () -> editor.getSelectedRange().equals(new Point(Workbench.SHIP.indexOf("serve"), 5)));
  }

  @Test
  void typingMakesTheAnswerOutOfDateUntilItIsUndoneOrSolved() throws Exception {
    ITextViewer editor = typeAtEnd("wells.mod", Workbench.WELLS, "");
    Keys.press(SWT.NONE, SWT.F9);
    SummaryBar summary = workbench.awaitRun(0, "Optimal");
    assertEquals(Ink.BEST, summary.statusInk());
    Keys.focus(editor.getTextWidget());
    Keys.type("c: x >= 4;");
    Workbench.await("the colour to go", () -> summary.statusInk() == Ink.MUTED);
    assertEquals(
        "wells.mod has changed since run #" + workbench.view().shown().orElseThrow().number() + ".",
        workbench.view().notice().text());
    Keys.press(SWT.MOD1, 'z');
    Workbench.await("the colour to come back", () -> summary.statusInk() == Ink.BEST);
    Keys.type("c: x >= 4;");
    Keys.press(SWT.NONE, SWT.F9);
    assertEquals(Ink.CUT, workbench.awaitRun(1, "Infeasible").statusInk());
  }

  private ITextViewer typeAtEnd(String name, String text, String typed) throws CoreException {
    ITextViewer editor = workbench.edit(name, text);
    editor.setSelectedRange(text.length(), 0);
    Keys.focus(editor.getTextWidget());
    Keys.type(typed);
    awaitText(editor, text + typed);
    return editor;
  }

  /** Each check replaces the markers, and the fix of one that has just gone does nothing. */
  private static void fix(ITextViewer editor, String word, String label) {
    String before = editor.getDocument().get();
    Workbench.await(
        label,
        () -> {
          Workbench.await(
              "the mark",
              () ->
                  Workbench.annotated(editor, "org.eclipse.ui.workbench.texteditor.error")
                      .contains(word.strip()));
          editor.setSelectedRange(before.indexOf(word), 0);
          openPopUp(editor, '1', label);
          Keys.enterUnderPopUp(editor.getTextWidget());
          return !editor.getDocument().get().equals(before);
        });
  }

  /** Presses Ctrl and a key, and again while no list opens: a late change of focus closes one. */
  private static void openPopUp(ITextViewer editor, char key, String firstEntry) {
    Workbench.await(
        () -> firstEntry + ", but it is " + firstEntries(),
        () -> {
          if (popUps().findAny().isEmpty()) {
            Keys.focus(editor.getTextWidget());
            Keys.press(SWT.MOD1, key);
            Workbench.rest(PAUSE_MILLIS);
          }
          return firstEntries().stream().anyMatch(entry -> entry.startsWith(firstEntry));
        });
  }

  private static List<String> firstEntries() {
    return popUps()
        .filter(list -> list.getItemCount() > 0)
        .map(list -> list.getItem(0).getText())
        .toList();
  }

  private static void awaitText(ITextViewer editor, String text) {
    IDocument document = editor.getDocument();
    Workbench.await(
        () -> text + ", but it is " + document.get(), () -> document.get().equals(text));
  }

  private static Stream<Table> popUps() {
    return Stream.of(Display.getCurrent().getShells())
        .filter(shell -> shell.getParent() != null)
        .flatMap(shell -> Widgets.all(shell, Table.class));
  }
}
