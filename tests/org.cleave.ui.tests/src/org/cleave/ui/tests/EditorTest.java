package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.cleave.model.MathFunction;
import org.cleave.ui.internal.editor.Completion;
import org.cleave.ui.internal.editor.CurvatureHover;
import org.cleave.ui.internal.editor.Findings;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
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

  @RegisterExtension final Workbench workbench = new Workbench();

  @Test
  void aMarkerComesAndGoesWhileTyping() throws Exception {
    IDocument text = workbench.edit("wells.mod", Workbench.WELLS).getDocument();
    assertEquals(
        "org.eclipse.ui.genericeditor.GenericEditor",
        workbench.page().getActiveEditor().getSite().getId());
    int offset = text.get().indexOf("y^2");
    text.replace(offset, 1, "zed");
    Workbench.await("a marker", () -> markers().length == 1);
    IMarker marker = markers()[0];
    assertEquals(3, marker.getAttribute(IMarker.LINE_NUMBER));
    assertEquals(offset, marker.getAttribute(IMarker.CHAR_START));
    assertEquals(offset + 3, marker.getAttribute(IMarker.CHAR_END));
    assertTrue(marker.getAttribute(IMarker.MESSAGE, "").contains("zed"));
    text.replace(offset, 3, "y");
    Workbench.await("the marker to go", () -> markers().length == 0);
  }

  @Test
  void markersGoWithTheEditor() throws Exception {
    workbench.edit("broken.lp", "Minimize\n obj: x +\nSubject To\n c: >= >=\nEnd\n");
    Workbench.await("a marker", () -> markers().length == 1);
    workbench.page().closeAllEditors(false);
    Workbench.await("the marker to go", () -> markers().length == 0);
  }

  @Test
  void aMarkerGoesWhenTheMissingFunctionOrDataArrives() throws Exception {
    workbench.edit("cubic.mod", CUBIC);
    Workbench.await("a marker", () -> markers().length == 1);
    workbench.contribute(MathFunction.class, new Cube());
    Workbench.await("the marker to go", () -> markers().length == 0);
    workbench.edit("plant.mod", "param c;\nvar x >= 0;\nminimize cost: c * x;\n");
    Workbench.await("a marker", () -> markers().length == 1);
    workbench.file("plant.dat", "param c := 2;\n");
    Workbench.await("the marker to go", () -> markers().length == 0);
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
    Function<String, String> hover =
        piece ->
            String.valueOf(
                new CurvatureHover().getHoverInfo2(editor, new Region(model.indexOf(piece), 0)));
    assertTrue(hover.apply("exp").startsWith("Convex in y"));
    assertTrue(hover.apply("log").startsWith("Concave in x"));
    assertTrue(hover.apply("*").startsWith("Not proved convex or concave in x, y"));
  }

  private static IMarker[] markers() {
    try {
      IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
      return root.findMarkers(Findings.MARKER, false, IResource.DEPTH_INFINITE);
    } catch (CoreException e) {
      throw new AssertionError(e);
    }
  }
}
