package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cleave.model.MathFunction;
import org.cleave.ui.internal.editor.Completion;
import org.cleave.ui.internal.editor.Findings;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Markers, colours, completion and hovers in the generic editor. */
class EditorTest {
  private static final String CUBIC = "var x >= 0, <= 2;\nminimize cost: cube(x) - x;\n";

  private static final String MIXED =
      "var x >= 0, <= 1;  # the share\nminimize f: sum{w in {1, -3, 0.5}} w * exp(x);\n";

  @RegisterExtension final Workbench workbench = new Workbench();

  @Test
  void aMarkerComesAndGoesWhileTyping() throws Exception {
    IDocument text = workbench.edit("wells.mod", Workbench.WELLS).getDocument();
    assertEquals(
        "org.eclipse.ui.genericeditor.GenericEditor",
        workbench.page().getActiveEditor().getSite().getId());
    int offset = text.get().indexOf("y^2");
    text.replace(offset, 1, "zed");
    Workbench.await("a marker", () -> Workbench.markers().length == 1);
    IMarker marker = Workbench.markers()[0];
    assertEquals(3, marker.getAttribute(IMarker.LINE_NUMBER));
    assertEquals(offset, marker.getAttribute(IMarker.CHAR_START));
    assertEquals(offset + 3, marker.getAttribute(IMarker.CHAR_END));
    assertTrue(marker.getAttribute(IMarker.MESSAGE, "").contains("zed"));
    text.replace(offset, 3, "y");
    Workbench.await("the marker to go", () -> Workbench.markers().length == 0);
  }

  @Test
  void markersGoWithTheEditor() throws Exception {
    workbench.edit("broken.lp", "Minimize\n obj: x +\nSubject To\n c: >= >=\nEnd\n");
    Workbench.await("a marker", () -> Workbench.markers().length == 1);
    workbench.page().closeAllEditors(false);
    Workbench.await("the marker to go", () -> Workbench.markers().length == 0);
  }

  @Test
  void aMarkerGoesWhenTheMissingFunctionOrDataArrives() throws Exception {
    workbench.edit("cubic.mod", CUBIC);
    Workbench.await("a marker", () -> Workbench.markers().length == 1);
    workbench.contribute(MathFunction.class, new Cube());
    Workbench.await("the marker to go", () -> Workbench.markers().length == 0);
    workbench.edit("plant.mod", "param c;\nvar x >= 0;\nminimize cost: c * x;\n");
    Workbench.await("a marker", () -> Workbench.markers().length == 1);
    workbench.file("plant.dat", "param c := 2;\n");
    Workbench.await("the marker to go", () -> Workbench.markers().length == 0);
  }

  @Test
  void aFileOutsideTheWorkspaceGetsAnnotations(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("cubic.mod"), CUBIC);
    ITextEditor editor =
        (ITextEditor) IDE.openEditorOnFileStore(workbench.page(), EFS.getStore(file.toUri()));
    IAnnotationModel model =
        editor.getDocumentProvider().getAnnotationModel(editor.getEditorInput());
    Workbench.await(
        "an annotation",
        () -> {
          List<String> texts = new ArrayList<>();
          model.getAnnotationIterator().forEachRemaining(found -> texts.add(found.getText()));
          return texts.toString().contains("cube");
        });
  }

  @Test
  void keywordsAndCommentsAreColoured() throws Exception {
    StyledText text = workbench.edit("a.mod", "/* var\nvar */ var x; # var").getTextWidget();
    assertEquals(SWT.ITALIC, text.getStyleRangeAtOffset(7).fontStyle);
    assertEquals(SWT.BOLD, text.getStyleRangeAtOffset(14).fontStyle);
    assertEquals(SWT.ITALIC, text.getStyleRangeAtOffset(23).fontStyle);
  }

  @Test
  void completionOffersNamesAndContributedFunctions() throws Exception {
    workbench.contribute(MathFunction.class, new Cube());
    ITextViewer editor = workbench.edit("a.mod", "var cups >= 0;\nminimize cost: cu");
    ICompletionProposal[] proposals =
        new Completion().computeCompletionProposals(editor, editor.getDocument().getLength());
    assertEquals("cups – variable", proposals[0].getDisplayString());
    proposals[1].apply(editor.getDocument());
    assertTrue(editor.getDocument().get().endsWith("cost: cube()"));
  }

  @Test
  void theHoverGivesTheCurvature() throws Exception {
    String model = "var x >= 1;\nvar y;\nminimize cost: exp(y) + log(x) + x * y;\n";
    ITextViewer editor = workbench.edit("a.mod", model);

    assertTrue(Workbench.hover(editor, "exp").startsWith("Convex in y"));
    assertTrue(Workbench.hover(editor, "log").startsWith("Concave in x"));
    assertTrue(Workbench.hover(editor, "*").startsWith("Not proved convex or concave in x, y"));
  }

  @Test
  void aNameHoversItsDeclarationAndAnIndexedTermAllItsInstances() throws Exception {
    ITextViewer editor = workbench.edit("a.mod", MIXED);
    assertEquals("var x >= 0, <= 1;  # the share", Workbench.hover(editor, "x)"));
    assertTrue(
        Workbench.hover(editor, "* exp").startsWith("3 instances in x: 2 convex, 1 concave"));
  }

  @Test
  void nonconvexTermsAreMarked() throws Exception {
    ITextViewer editor = workbench.edit("a.mod", MIXED);
    Workbench.await(
        "the mark",
        () -> Workbench.annotated(editor, Findings.NONCONVEX).equals(List.of("w * exp(x)")));
    editor.getDocument().replace(MIXED.indexOf("-3"), 1, "");
    Workbench.await(
        "the mark to go", () -> Workbench.annotated(editor, Findings.NONCONVEX).isEmpty());
  }

  @Test
  void aQuickFixAddsAMissingBound() throws Exception {
    ITextViewer editor = workbench.edit("a.mod", "var x >= 0;\nminimize f: sin(x);\n");
    Workbench.awaitMarkers("a.mod:1");
    IMarker marker = Workbench.markers()[0];
    IDE.getMarkerHelpRegistry().getResolutions(marker)[0].run(marker);
    editor.getTextWidget().insert("7");
    assertTrue(editor.getDocument().get().startsWith("var x >= 0, <= 7;\n"));
    Workbench.awaitMarkers();
  }

  @Test
  void everyErrorIsMarkedInItsOwnFileAsThatIsTyped() throws Exception {
    workbench.file("a.dat", "param a := 1;\nparam b := two;\n");
    workbench.edit("a.mod", "param a;\nparam b;\nvar x >= ;\nminimize f: a * x + b;\nc: y <= 1;\n");
    Workbench.awaitMarkers("a.dat:2", "a.mod:3", "a.mod:5");
    ITextViewer data =
        IDE.openEditor(workbench.page(), workbench.project().getFile("a.dat"))
            .getAdapter(ITextViewer.class);
    assertEquals(SWT.BOLD, data.getTextWidget().getStyleRangeAtOffset(1).fontStyle);
    data.getDocument().set("param b := 2;\n");
    Workbench.awaitMarkers("a.mod:3", "a.mod:4", "a.mod:5");
  }
}
