package org.cleave.ui.internal.editor;

import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.solve.ModelFile;
import org.eclipse.core.expressions.EvaluationResult;
import org.eclipse.core.expressions.Expression;
import org.eclipse.core.expressions.ExpressionInfo;
import org.eclipse.core.expressions.IEvaluationContext;
import org.eclipse.ui.ISources;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.texteditor.ITextEditor;

/** Switches the editor's key bindings on while an AMPL file is being edited, and only then. */
public final class EditorKeys extends Expression {
  private static final String CONTEXT = "org.cleave.ui.editing";

  private EditorKeys() {}

  /** Call it once, on the UI thread. */
  public static void install() {
    PlatformUI.getWorkbench()
        .getService(IContextService.class)
        .activateContext(CONTEXT, new EditorKeys());
  }

  @Override
  public EvaluationResult evaluate(IEvaluationContext context) {
    return EvaluationResult.valueOf(
        context.getVariable(ISources.ACTIVE_PART_NAME) instanceof ITextEditor editor
            && OpenFiles.pathOf(editor.getEditorInput()).filter(ModelFile::isAmplText).isPresent());
  }

  @Override
  public void collectExpressionInfo(ExpressionInfo info) {
    info.addVariableNameAccess(ISources.ACTIVE_PART_NAME);
  }
}
