package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.cleave.report.internal.text.Figure;
import org.cleave.ui.internal.editor.Completion;
import org.cleave.ui.internal.editor.Occurrences;
import org.cleave.ui.internal.help.ManualView;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.templates.TemplateProposal;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.ltk.core.refactoring.RefactoringCore;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.keys.IBindingService;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Finding one's way in a model and changing it: outline, links, occurrences, rename and the like.
 */
class EditingTest {
  @RegisterExtension final Workbench workbench = new Workbench();

  @Test
  void theOutlineFollowsTheTextAndMovesTheCaret() throws Exception {
    ITextViewer editor = workbench.edit("ship.mod", Workbench.SHIP);
    ContentOutline view =
        (ContentOutline)
            workbench.page().showView(IPageLayout.ID_OUTLINE, null, IWorkbenchPage.VIEW_VISIBLE);
    Workbench.await(
        "the outline",
        () -> view.getCurrentPage().getControl() instanceof Tree tree && tree.getItemCount() == 8);
    Tree tree = (Tree) view.getCurrentPage().getControl();
    assertEquals("ship {PLANTS, TOWNS}  variable", tree.getItem(4).getText());
    view.setSelection(new StructuredSelection(tree.getItem(4).getData()));
    assertEquals(new Point(Workbench.SHIP.indexOf("ship{"), 4), editor.getSelectedRange());
    editor.getDocument().replace(0, 0, "node hub: net_in = 0;\n");
    Workbench.await("the new entry", () -> tree.getItem(0).getText().equals("hub node"));
  }

  @Test
  void aNameInTheDataLeadsToItsDeclaration() throws Exception {
    workbench.file("ship.mod", Workbench.SHIP);
    ITextViewer data = workbench.edit("winter.dat", Workbench.SHIP_DATA);
    data.setSelectedRange(Workbench.SHIP_DATA.indexOf("need") + 1, 0);
    workbench.press("org.eclipse.ui.edit.text.open.hyperlink");
    IEditorPart model = workbench.page().getActiveEditor();
    assertEquals("ship.mod", model.getTitle());
    assertEquals(
        new Point(Workbench.SHIP.indexOf("need"), 4),
        model.getAdapter(ITextViewer.class).getSelectedRange());
  }

  @Test
  void theOccurrencesOfADummyEndWithItsScope() throws Exception {
    ITextViewer editor = workbench.edit("ship.mod", Workbench.SHIP);
    ITextEditor part = (ITextEditor) workbench.page().getActiveEditor();
    part.selectAndReveal(Workbench.SHIP.indexOf("t in TOWNS}:"), 0);
    Workbench.await(
        "the marks",
        () -> Workbench.annotated(editor, Occurrences.TYPE).equals(List.of("t", "t", "t")));
  }

  @Test
  void aRenameReachesTheDataAndCanBeUndone() throws Exception {
    IFile data = workbench.file("ship.dat", Workbench.SHIP_DATA);
    ITextViewer editor = workbench.edit("ship.mod", Workbench.SHIP + "# need\n");
    editor.setSelectedRange(Workbench.SHIP.indexOf("need"), 0);
    Widgets.answer(
        () -> workbench.press("org.cleave.ui.rename"),
        dialog -> {
          Widgets.field(dialog, "New name").setText("price");
          assertFalse(Widgets.button(dialog, "OK").isEnabled());
          Widgets.field(dialog, "New name").setText("demand");
          Widgets.click(dialog, "OK");
        });
    assertEquals(Workbench.SHIP.replace("need", "demand") + "# need\n", editor.getDocument().get());
    assertEquals(Workbench.SHIP_DATA.replace("need", "demand"), data.readString());
    Widgets.answer(
        () -> {
          RefactoringCore.getUndoManager().performUndo(null, null);
          return null;
        },
        dialog -> Widgets.click(dialog, "OK"));
    assertEquals(Workbench.SHIP + "# need\n", editor.getDocument().get());
    assertEquals(Workbench.SHIP_DATA, data.readString());
  }

  @Test
  void commentsAreToggledByAKeyThatOnlyModelsHave() throws Exception {
    String text = "var x;\n\n  # Why.\nvar y;\n";
    ITextViewer editor = workbench.edit("a.mod", text);
    IBindingService keys = PlatformUI.getWorkbench().getService(IBindingService.class);
    Workbench.await("the key", () -> keys.getActiveBindingsFor("org.cleave.ui.comment").length > 0);
    editor.setSelectedRange(0, text.indexOf("var y"));
    workbench.press("org.cleave.ui.comment");
    assertEquals("# var x;\n\n#   # Why.\nvar y;\n", editor.getDocument().get());
    workbench.press("org.cleave.ui.comment");
    assertEquals(text, editor.getDocument().get());
    workbench.edit("b.lp", "");
    Workbench.await(
        "the key to go", () -> keys.getActiveBindingsFor("org.cleave.ui.comment").length == 0);
  }

  @Test
  void aTemplateIsInsertedWithItsFirstBlankSelected() throws Exception {
    ITextViewer editor = workbench.edit("a.mod", "subj");
    editor.setSelectedRange(4, 0);
    TemplateProposal template =
        Stream.of(new Completion().computeCompletionProposals(editor, 4))
            .filter(TemplateProposal.class::isInstance)
            .map(TemplateProposal.class::cast)
            .findFirst()
            .orElseThrow();
    template.apply(editor, '\0', 0, 4);
    assertEquals("subject to name{i in SET}: body <= limit;", editor.getDocument().get());
    assertEquals(new Point(11, 4), template.getSelection(editor.getDocument()));
  }

  @Test
  void theWizardMakesAModelWithDataThatSolves() throws Exception {
    IWorkbench platform = PlatformUI.getWorkbench();
    IWorkbenchWizard wizard =
        platform.getNewWizardRegistry().findWizard("org.cleave.ui.newModel").createWizard();
    wizard.init(platform, new StructuredSelection(workbench.project()));
    Widgets.answer(
        new WizardDialog(workbench.page().getWorkbenchWindow().getShell(), wizard)::open,
        dialog -> {
          Widgets.field(dialog, "File name").setText("buy");
          Widgets.click(dialog, "Keep the data");
          Widgets.click(dialog, "Finish");
        });
    assertTrue(workbench.project().getFile("buy.dat").exists());
    String best = workbench.solveUntil("Optimal").text(Figure.BEST_VALUE);
    assertEquals(9 * Math.sqrt(40) + 7 * Math.sqrt(60), Double.parseDouble(best), 0.02);
  }

  @Test
  void helpOpensTheManualAtTheLanguageAndSearchesIt() throws Exception {
    workbench.edit("a.mod", "var x;");
    workbench.press("org.cleave.ui.help");
    ManualView manual = (ManualView) workbench.page().getActivePart();
    assertTrue(manual.text().getLine(0).contains("language"), manual.text().getLine(0));
    PlatformUI.getWorkbench().getHelpSystem().displayHelp();
    assertEquals("Cleave in Eclipse", manual.text().getLine(0));
    assertFalse(manual.text().getText().contains("|---"));
    manual.search().setText("--CHECKPOINT-every");
    manual.search().notifyListeners(SWT.DefaultSelection, new Event());
    assertEquals("--checkpoint-every", manual.text().getSelectionText());
    workbench.page().hideView(manual);
  }
}
